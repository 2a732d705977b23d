# `seax eval` on arrays, the library's services and calls to C.
# shellcheck shell=bash disable=SC2154

test_eval_updates_an_array_in_a_constant_number_of_steps() {
    cat >update.seax <<'EOF'
import std.array
proc main(n : int) : int = x /\ a := get(set(new(n, 0), 5, 7), 5); () := free(a); x
EOF
    seax eval --cost update.seax 10 >small 2>&1
    seax eval --cost update.seax 100000 2>&1 | cmp small -
    [[ $(head -n 1 small) == 7 ]]
}

test_eval_span_of_a_parallel_sort_is_well_below_its_work() {
    exits 0 seax eval --cost "$checkout/examples/quicksort.seax" 1000
    (($(statistic work) > 3 * $(statistic span)))
}

test_eval_traces_the_pieces_of_an_array() {
    cat >pieces.seax <<'EOF'
import std.array
proc main() : array[int] * frozen[frozen[int]] =
  (l, r) := split(new(12, 0), 2); (set(l, 1, 7), freeze(new(1, freeze(r))))
EOF
    exits 0 seax eval --trace pieces.seax
    out_has "([0, 7], [[0, 0, 0, 0, 0, 0, 0, 0, 0, 0]])"
    err_has "← split("
    err_has "β₀[0:2] = [0, 7])"
    err_has "β₀[2:12] = [0, 0, 0, 0, 0, 0, 0, 0, …])"
    err_has "β₁[0:1] = [β₀[2:12]])"
}

test_eval_reclaims_arrays_and_keeps_what_they_hold() {
    cat >churn.seax <<'EOF'
import std.array
import std.string
proc churn(n : int) : int = if n == 0 then 0 else () := free(new(10000, n)); churn(n - 1)
proc main(n : int) : int * array[string * int] =
  kept := tabulate[string * int](2, fun i => x <~ i * 2; (string.slice(show_int(n + i), 1, 4), x));
  (churn(n), kept)
EOF
    prints '(0, [("000", 0), ("001", 2)])' bash -c 'ulimit -d 40000; seax eval churn.seax 2000'
}

test_eval_refuses_an_array_larger_than_memory() {
    echo 'import std.array proc main(n : int) : int = size(freeze(new(n, 0)))' >huge.seax
    refuses 1 "out of memory" seax eval huge.seax 9223372036854775807
    refuses 1 "out of memory" bash -c 'ulimit -d 40000; seax eval huge.seax 100000000'
}

test_eval_runs_the_library_without_a_c_compiler() {
    cat >copy.seax <<'EOF'
import std.array
import std.io
import std.math
import std.string
proc main(io : io, status : int) : io =
  (words, io) := arguments(io);
  (text, io) := read_input(io);
  io := or_die(write_file(io, at(words, 0), to_upper(text)));
  io := exit(println(io, show_fixed(hypot(3.0, 4.0), 2)), status);
  println(io, "too late")
EOF
    exits 3 env PATH=/nowhere "$(command -v seax)" eval --cost copy.seax 3 upper <<<'café'
    [[ $(<"$out") == 5.00 && $(<upper) == CAFÉ ]]
    (($(statistic span) > 0))
    exits 2 seax eval copy.seax
    err_has "expected at least 1 argument"
}

write_caller() {
    cat >caller.seax <<'EOF'
import std.array
import std.string
extern proc weigh(xs : frozen[float], keep : frozen[bool], k : int, negate : bool) : float
extern proc after(text : string, i : int) : string
extern proc is_long(text : string) : bool
extern proc say(io : io, text : string) : int * io
extern proc labs(n : int) : int
proc main(io : io) : io =
  xs := array.slice(freeze(tabulate(4, to_float)), 1, 4);
  io := println(io, show_float(weigh(xs, freeze(set(new(3, true), 1, false)), labs(-2), true)));
  (n, io) := say(io, after(string.slice("abcd", 0, 3), 1) ++ after("a", 2));
  println(io, if is_long("x") || !is_long("xy") then "wrong" else show_int(n))
EOF
    cat >callee.c <<'EOF'
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
double weigh(const double *xs, int64_t n, const bool *keep, int64_t m, int64_t k, bool negate) {
    double sum = 0;
    for (int64_t i = 0; i < n && i < m; i++)
        sum += keep[i] ? k * xs[i] : 0;
    return negate ? -sum : sum;
}
const char *after(const char *text, int64_t i) { return i <= (int64_t)strlen(text) ? text + i : NULL; }
bool is_long(const char *text) { return strlen(text) > 1; }
int64_t say(const char *text) { return printf("%s!\n", text); }
EOF
}

test_eval_calls_c_in_shared_libraries() {
    write_caller
    mkdir lib
    gcc -shared -fPIC callee.c -o lib/libcallee.so
    cp lib/libcallee.so .
    local wanted=$'-8.0\nbc!\n4'
    prints "$wanted" seax eval callee.c caller.seax
    prints "$wanted" seax eval libcallee.so caller.seax
    prints "$wanted" seax eval -lcallee -lm -L lib caller.seax
    prints "$wanted" env LD_LIBRARY_PATH=lib seax eval -lcallee caller.seax
}

test_eval_says_before_it_starts_what_it_cannot_call() {
    write_caller
    refuses 1 "cannot find the C function \`weigh\`, which caller.seax:10:" seax eval caller.seax
    refuses 1 "cannot load \`-labsent\`" seax eval -labsent caller.seax
    echo text >broken.so
    refuses 1 "cannot load \`broken.so\`" seax eval broken.so caller.seax
}
