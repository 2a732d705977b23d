# `debug`, the callers of a failure under `-g`, and the errors of text and comparisons.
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

# fails_with LINES ARGUMENT...: under `-g` a.seax prints just those, however it is compiled and run.
fails_with() {
    local wanted=$1 options
    shift
    for options in '' -O0 --stress; do
        # shellcheck disable=SC2086
        CFLAGS='-Wall -Wextra -Werror' seax build -g $options a.seax
        exits 1 ./a "$@"
        [[ $(<"$err") == "$wanted" ]] || fail "wanted other callers with: -g $options"
    done
}

test_a_failure_lists_inlined_and_tail_calls() {
    cat >a.seax <<'END'
proc inner(n : int) : int = 10 / n
proc count(n : int) : int = if n > 0 then count(n - 1) else inner(n) + 1
proc outer(n : int) : int = count(n)
proc main(n : int) : int = outer(n) * 2
END
    fails_with 'a.seax:1:32: error: division by zero
  in inner at a.seax:1
  called from count at a.seax:2
  called from outer at a.seax:3
  called from main at a.seax:4' 1000000
    refuses 1 'division by zero' seax run a.seax 1
}

test_a_deep_recursion_is_listed_once() {
    cat >a.seax <<'END'
proc depth(n : int) : int =
  if n == 0 then abort("bottom")
  else 1 + depth(n - 1)
proc main(n : int) : int = depth(n)
END
    fails_with 'a.seax:2:18: error: bottom
  in depth at a.seax:2
  called from depth at a.seax:3
  called from main at a.seax:4' 200000
}

test_a_misuse_of_the_library_fails_at_its_own_call() {
    cat >a.seax <<'END'
import std.grid
proc main(r : int, c : int) : int =
  shift(g) := freeze(new(2, c, 0));
  at(g, r, 0)
    + at(g, 0, r)
END
    local how
    for how in run eval; do
        refuses 1 'a.seax:3:22: error: a grid cannot have' seax "$how" a.seax 0 -1
        refuses 1 'a.seax:4:3: error: row 2 is out of range' seax "$how" a.seax 2 1
        refuses 1 'a.seax:5:7: error: column 1 is out of range' seax "$how" a.seax 1 1
    done
}

test_a_failure_is_followed_from_a_future_to_its_reader() {
    cat >a.seax <<'END'
import std.array
proc last(xs : frozen[int], i : int) : int = if at(xs, i) < 0 then i else last(xs, i + 1)
proc sum(n : int) : int = if n == 0 then 0 else n + sum(n - 1)
proc both(n : int) : int =
  found <- last(freeze(new(n, 0)), 0);
  total := sum(n);
  total + found
proc main(n : int) : int = both(n)
END
    fails_with 'a.seax:2:49: error: index 100000 is out of range for an array of length 100000
  in last at a.seax:2
  called from both at a.seax:5
  read in both at a.seax:7
  called from main at a.seax:8' 100000
}

test_a_failure_names_the_cut_that_delayed_it() {
    cat >a.seax <<'END'
proc down_to(n : int) : int = if n > 0 then down_to(n - 1) else 1 / n
proc main(n : int) : +{'some : int} =
  late <~ down_to(n);
  'some(late)
END
    fails_with 'a.seax:1:67: error: division by zero
  in down_to at a.seax:1
  called from main at a.seax:3' 5
}

test_tail_calls_take_no_space_under_g() {
    cat >a.seax <<'END'
// memory: 30
// run: 20000000 => true
proc even(n : int) : bool = if n == 0 then true else odd(n - 1)
proc odd(n : int) : bool = if n == 0 then false else even(n - 1)
proc main(n : int) : bool = even(n)
END
    exits 0 seax test -g -O0 --workers 1 a.seax
}
