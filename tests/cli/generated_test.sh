# The C that `emit-c` writes: how it reads, how it builds, and what a debugger learns from it.
# shellcheck shell=bash disable=SC2154

awkward_output=$'*/ ??/ \\ "é" %s\n-22 231'

# strictly COMPILER ARGUMENT...
strictly() {
    exits 0 "$1" -std=c11 -Wall -Wextra -Werror -I "$checkout/include" "${@:2}"
}

# The lines from the comment with that signature to the end of its function.
process_in() {
    awk -v head="// $2" '$0 == head { found = 1 } found { print } found && /^}/ { exit }' "$1"
}

test_the_fast_fib_reads_like_its_source_and_comes_first() {
    use fib
    seax emit-c fib.seax -o fib.c
    diff - <(process_in fib.c 'proc fib(n : int) : int') <<'EOF'
// proc fib(n : int) : int
// It calls itself as fib_inline1, a copy that is compiled in line.
static SEAX_NOINLINE int64_t fib_fast(int64_t n) {
    seax_assume_running();
    if (n < 2)
        return n;
    if (seax_poll())
        return seax_save(&fib_at_poll, n);
    int64_t a = fib_inline1(n - 1);
    if (seax_unwinding())
        return seax_save(&fib_after_a, n);
    int64_t b = fib_inline1(n - 2);
    if (seax_unwinding())
        return seax_save(&fib_after_b, seax_wrap_number(a, SEAX_LINEAR));
    return seax_add(a, b);
}
EOF
    [[ $(grep -m 1 '^[a-zA-Z].*) {$' fib.c) == *fib_fast* ]]
    lacks fib.c '#line'
}

test_a_loop_over_an_array_has_plain_rounds() {
    cat >collatz.seax <<'END'
import std.array

proc step(a : array[int], i : int, n : int) : array[int] =
  if i >= n then a
  else
    x /\ a := get(a, i);
    step(if x % 2 == 0 then set(a, i, x / 2) else set(a, i, 3 * x + 1), i + 1, n)

proc main(n : int) : array[int] = step(new(n, n), 0, n)
END
    seax emit-c collatz.seax -o collatz.c
    diff - <(process_in collatz.c 'proc step(a : array[int], i : int, n : int) : array[int]' |
        sed -n '/ rounds = /,/^            }/p') <<'EOF'
            int64_t rounds = seax_rounds_within(i, a_length, seax_rounds_until(i, n, 4096));
            // As below, but these rounds need no poll and keep within the arrays.
            SEAX_INDEPENDENT
            while (rounds-- > 0) {
                int64_t x = seax_ints(a, a_start)[i];
                if (seax_remainder(x, 2) == 0) {
                    seax_ints(a, a_start)[i] = seax_divide(x, 2);
                } else {
                    seax_ints(a, a_start)[i] = seax_add(seax_multiply(3, x), 1);
                }
                i = i + 1;
                continue;
            }
EOF
    [[ $(sed '/^.. ---- Points/q' collatz.c | grep -c '!seax_below(i, a_length)') == 1 ]]
}

# Products of complex numbers invite fused multiply-adds, and a sum of floats invites regrouping.
test_native_code_gives_the_same_bits() {
    cat >complex.seax <<'END'
import std.array

proc main(n : int) : frozen[float * float] * float =
  zs := freeze(tabulate(n, fun i => (0.1 * to_float(i), 1.0 / to_float(i + 3))));
  ws := freeze(tabulate(n, fun i =>
    (a, b) := zs[i];
    (c, d) := zs[n - 1 - i];
    (a * c - b * d, a * d + b * c)));
  vs := freeze(tabulate(n, fun i =>
    (a, b) := zs[i];
    (c, d) := ws[i];
    (a * c - b, b * d + a)));
  (vs, fold(ws, 0.0, fun w sum => (a, b) := w; sum + a * b))
END
    local wanted compiler
    wanted=$(seax eval complex.seax 100)
    for compiler in gcc clang; do
        prints "$wanted" seax run --native --cc "$compiler" complex.seax 100
    done
}

test_a_loop_that_compares_strings_polls_in_every_round() {
    cat >count.seax <<'END'
import std.array

proc count(xs : frozen[string], key : string, i : int, n : int) : int =
  if i >= size(xs) then n else count(xs, key, i + 1, if at(xs, i) == key then n + 1 else n)

proc main(a : string, b : string) : int = count(freeze(new(9, a)), b, 0, 0)
END
    exits 0 seax emit-c count.seax
    out_has 'seax_save(&count_at_poll'
    lacks "$out" rounds
}

test_labels_have_names_and_joins_need_no_goto() {
    seax emit-c "$checkout/benchmarks/queens/queens.seax" -o queens.c
    exits 0 sed '/^.. ---- Points/q' queens.c
    out_has 'if (placed == Nil)'
    out_has 'SeaxWord rest = seax_fields(Cons, placed)[1];'
    out_has 'if (other == column || other == seax_add(column, distance) ||'
    lacks "$out" goto
}

test_the_first_comment_builds_it_whatever_the_source_is_called() {
    use awkward
    local name=$'-a */ ??/\\\nb\xff\xe2\x80\xae $(touch x)\\'
    mkdir -p "./$name"
    mv awkward.seax "./$name/; \\.seax"
    seax emit-c "./$name/; \\.seax" -o program.c
    exits 0 bash -c "$(sed -n 's|^//     cc |cc -Wall -Wextra -Werror |p' program.c)"
    prints "$awkward_output" ./program 7
    seax emit-c -g "./$name/; \\.seax" -o placed.c
    strictly gcc -c placed.c
    strictly clang -c placed.c
}

test_names_and_strings_of_any_script_stay_as_they_are() {
    use awkward
    exits 0 seax emit-c awkward.seax
    out_has 'int64_t длина_fast(SeaxWord список, int64_t while_)'
    out_has '\"é\"'
    CFLAGS='-Wall -Wextra -Werror' prints "$awkward_output" seax run --cc clang -O0 awkward.seax 7
}

slow_test_it_is_the_same_every_time_and_draws_no_warning() {
    local source name
    for source in "$checkout"/examples/*.seax "$checkout"/benchmarks/*/*.seax; do
        [[ $source != */noise.seax ]] || continue # a module without `main`
        name=$(basename "$source" .seax)
        seax emit-c "$source" -o "$name.c"
        MALLOC_PERTURB_=85 MALLOC_TOP_PAD_=12345678 seax emit-c "$source" | cmp - "$name.c"
    done
    strictly gcc -fsyntax-only ./*.c
    strictly clang -fsyntax-only ./*.c
}

test_processes_of_two_modules_may_share_a_name() {
    local count='proc count(n : int) : int = if n == 0 then 0 else m <- count(n - 1); m +'
    echo "$count 1" >ones.seax
    echo "import ones $count 10 proc main(n : int) : int = count(n) + ones.count(n)" >tens.seax
    prints 33 seax run -O0 tens.seax 3
    exits 0 seax emit-c tens.seax
    [[ $(grep -o 'Processes of .*\|^static.* count.*_fast(.*{' "$out" | grep -o '[a-z]*\.seax\|count[_0-9]*_fast' |
        paste -sd ' ') == 'tens.seax count_fast ones.seax count_2_fast' ]]
}

test_a_debug_build_puts_the_code_at_its_lines() {
    printf '%s\n' 'proc halvings(n : int) : int =' '  if n < 2 then 0' '  else' '    half := n / 2;' \
        '    rest <- halvings(half);' '    rest + 1' 'proc main(n : int) : int = halvings(n)' >log.seax
    seax emit-c -g log.seax | cc -E -I "$checkout/include" - |
        awk '/^# [0-9]+ "/ { line = $2; file = $3; next } { print file ":" line++ ":" $0 }' >placed
    grep -q '^"log.seax":4: *int64_t half = ' placed
    grep -q '^"log.seax":5: *int64_t rest = ' placed
    grep -q '^"<generated>":[0-9]*:int main' placed
    seax build -g log.seax
    prints 10 ./log 1024
    exits 0 addr2line -f -e log "$(nm log | awk '$3 == "halvings_fast" { print $1 }')"
    out_has halvings_fast
    out_has /log.seax:
}
