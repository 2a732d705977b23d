# `debug`, and the errors of text and comparisons.
# shellcheck shell=bash disable=SC2016,SC2154 # the backquotes are those of messages

# debugs RESULT LINES: a.seax prints the result, and those lines on standard error, however it is run.
debugs() {
    local command
    for command in eval run 'run -O0'; do
        # shellcheck disable=SC2086
        exits 0 seax $command a.seax
        [[ $(<"$out") == "$1" && $(<"$err") == "$2" ]] || fail "wanted other output from: $command"
    done
}

test_debug_prints_its_place_and_gives_the_value_back() {
    cat >a.seax <<'END'
proc main() : int =
  _ := debug("as it is: \(1)");
  _ := debug(('some("quoted"), 0.5, fun (x : int) => x));
  debug(20) + 1
END
    debugs 21 "a.seax:2:8: as it is: 1
a.seax:3:8: ('some(\"quoted\"), 0.5, <cont>)
a.seax:4:3: 20"
}

test_debug_gives_linear_data_back() {
    cat >a.seax <<'END'
import std.array
import std.list
default lin
proc main(io : io) : io =
  next : int -o int := fun n => n + 1;
  (xs, s /\ a, f, (), io) := debug((range(1, 3), "s" /\ new(2, 7), next, (), io));
  println(io, "\(xs) \(s) \(a) \(f(1))")
END
    debugs "'cons(1, 'cons(2, 'nil)) s [7, 7] 2" \
        "a.seax:6:30: ('cons(1, 'cons(2, 'nil)), (shift(\"s\"), [7, 7]), <cont>, (), <io>)"
}

test_debug_is_not_optimised_away() {
    cat >a.seax <<'END'
proc count(n : int) : int = if debug(n) == 0 then 0 else 1 + count(n - 1)
proc main() : int = unread := count(2); 0
END
    debugs 0 $'a.seax:1:32: 2\na.seax:1:32: 1\na.seax:1:32: 0'
}

test_what_is_not_data_is_reported_at_the_call() {
    cat >a.seax <<'END'
proc quote[A](x : A) : string = "<\(x)>"
proc main() : string = quote((1, fun (n : int) => n))
END
    exits 1 seax check a.seax
    err_has 'a.seax:2:24: error[type]: a value of type `int * (int -o int)` cannot be put in text'
    err_has 'it holds a function, of type `int -o int'
    err_has '`quote` takes it for `A`, and it is put in text here'
}

test_ordering_data_hints_at_compare() {
    echo 'proc main() : bool = (1, 2) < (1, 3)' >a.seax
    exits 1 seax check a.seax
    err_has '`compare(a, b)` orders data'
}
