# `seax eval`: its options, its schedule, its costs and its trace.
# shellcheck shell=bash disable=SC2154

# like_the_executable NAME ARGS...: both print the same and end alike, given the file `input`.
like_the_executable() {
    local name=$1 status=0
    shift
    touch input
    (exec -a "$name.seax" "./$name" "$@") <input >wanted.out 2>wanted.err || status=$?
    exits $status seax eval "$name.seax" "$@" <input
    cmp wanted.out "$out"
    cmp wanted.err "$err"
}

# cost FIGURE ARGS...: that figure of `seax eval --cost ARGS...`.
cost() {
    exits 0 seax eval --cost "${@:2}"
    statistic "$1"
}

test_eval_needs_no_c_compiler() {
    use fib
    prints 55 env PATH=/nowhere CC=absent "$(command -v seax)" eval fib.seax 10
}

test_eval_options() {
    use fib
    prints -20 seax eval --entry double --seed=18446744073709551615 fib.seax -10
    local seed
    for seed in x -1 1.5 ' 1' 18446744073709551616; do
        refuses 2 "whole number" seax eval --seed "$seed" fib.seax 10
    done
    refuses 2 "unknown option" seax eval -O0 fib.seax 10
    refuses 2 "unknown option" seax run --trace fib.seax 10
    exits 1 seax eval --entry absent fib.seax
    err_has "error[scope]"
    exits 0 seax eval --help
    out_has --cost
}

test_eval_takes_arguments_as_an_executable_does() {
    echo 'proc main(i : int, f : float, b : bool, s : string) : int * float * bool * string =
        (i, f, b, s)' >echo.seax
    seax build echo.seax
    like_the_executable echo -7 1e16 true $'a"\\\t\n'
    like_the_executable echo +7 nan false --seed
    like_the_executable echo 1 2
    like_the_executable echo 9223372036854775808 1 true s
    like_the_executable echo ' 1' 1 true s
    like_the_executable echo 1 1e999 true s
    like_the_executable echo 1 1 True s
}

test_eval_prints_as_much_as_an_executable_before_a_failure() {
    cat >partial.seax <<'END'
type t = +{'unit : 1, 'more : (int * int) * down 1 * t}
proc unit(n : int) : 1 = if n == 0 then abort("no unit") else ()
proc main(n : int) : t =
  a <- 6 / (n - 1); b <~ to_int(1.0 / to_float(n - 2)); u <- unit(n - 3); v <- unit(n - 4);
  rest : t <- if n == 5 then abort("no rest") else 'unit(v);
  'more((a, b), shift(u), rest)
END
    seax build partial.seax
    local n
    for n in 1 2 3 4 5 6; do
        like_the_executable partial $n
    done
}

test_eval_reads_lines_as_an_executable_does() {
    use_built cat
    { printf 'a\r\n\n\0b\n' && head -c 200000 /dev/zero && printf '\nlast\r'; } >input
    like_the_executable cat
}

test_eval_with_closed_pipes_and_write_errors() {
    use yes naturals fib
    prints y bash -c 'seax eval yes.seax | head -n 1'
    exits 141 bash -c 'set -o pipefail; trap "" PIPE; seax eval yes.seax | head -n 1'
    prints "'next(0, 'next(1," bash -c 'seax eval naturals.seax | head -c 17'
    refuses 1 "No space left" bash -c 'seax eval yes.seax >/dev/full'
    refuses 1 "Bad file descriptor" bash -c 'seax eval fib.seax 10 >&-'
}

test_eval_is_fair_to_effects_that_nothing_waits_for() {
    cat >aside.seax <<'END'
proc count(n : int) : int = if n == 0 then 0 else count(n - 1)
proc late(io : io) : io = n := count(2000); println(io, "heard")
proc main(io : io) : io = io <- late(io); n := count(100000); abort("done")
END
    exits 1 seax eval aside.seax
    out_has heard
}

test_eval_is_not_starved_by_unread_futures() {
    use endless
    local seed
    for seed in 0 1 2; do
        prints 0 seax eval --seed $seed --entry beside_a_tree endless.seax 50000
        exits 0 seax eval --seed $seed --cost --entry by_name_beside_a_tree endless.seax 1000
    done
}

test_eval_runs_loops_in_bounded_memory() {
    use endless
    local entry
    for entry in count accumulate litter closures consume beside_a_tree; do
        prints 0 bash -c "ulimit -d 40000; seax eval --entry $entry endless.seax 400000"
    done
}

test_eval_needs_no_stack_for_deep_data() {
    cat >deep.seax <<'END'
type tree = +{'leaf, 'node : tree * 1}
proc main(n : int) : tree = if n == 0 then 'leaf else 'node(main(n - 1), ())
END
    exits 0 seax eval deep.seax 300000
    (($(wc -c <"$out") == 300000 * 11 + 6))
}

test_eval_out_of_memory_is_one_message() {
    use hoard
    local entry
    for entry in linear_cells frames strings; do
        refuses 1 "out of memory" bash -c "ulimit -d 60000; seax eval --entry $entry hoard.seax"
    done
}

test_eval_counts_work_and_span() {
    echo 'proc main() : int = a <- 1; b <- 2; a + b' >sum.seax
    exits 0 seax eval --cost sum.seax
    diff "$err" - <<'END'
work: 5
span: 4
parallelism: 1.25
END
}

test_eval_span_of_mapreduce_grows_with_the_depth() {
    local depth works=() spans=()
    for depth in 4 8 12; do
        works+=("$(cost work "$checkout/examples/mapreduce.seax" $((2 ** depth - 1)))")
        spans+=("$(statistic span)")
    done
    ((works[1] > 15 * works[0] && works[2] > 15 * works[1]))
    ((spans[1] > spans[0] && spans[2] - spans[1] == spans[1] - spans[0]))
}

# This successor copies the bits that it leaves alone, so each of the two reads the whole number.
test_eval_pipelined_successors_have_the_shorter_span() {
    cat >pipelined.seax <<'END'
default lin
type bin = +{'b0 : bin, 'b1 : bin, 'e : 1}
proc copy(y : bin) : bin =
  case y { 'b0(y) => x <- copy(y); 'b0(x) | 'b1(y) => x <- copy(y); 'b1(x) | 'e(u) => 'e(u) }
proc succ(y : bin) : bin =
  case y { 'b0(y) => x <- copy(y); 'b1(x) | 'b1(y) => x <- succ(y); 'b0(x) | 'e() => 'b1('e) }
proc ones(n : int) : bin = if n == 0 then 'e else 'b1(ones(n - 1))

proc plus0(n : int) : bin = ones(n)
proc plus1(n : int) : bin = z := ones(n); succ(z)
proc plus2(n : int) : bin = z := ones(n); y <- succ(z); succ(y)
END
    sed 's/<-/:=/g' pipelined.seax >sequential.seax
    local file count spans=()
    for file in pipelined.seax sequential.seax; do
        for count in 0 1 2; do
            spans+=("$(cost span --entry plus$count $file 100)")
        done
    done
    ((spans[2] < spans[5]))
    ((spans[2] - spans[1] < (spans[1] - spans[0]) / 10))     # the second hides behind the first
    ((spans[5] - spans[4] > (spans[4] - spans[3]) * 9 / 10)) # the second takes as long again
}

test_eval_cost_is_the_same_for_every_seed() {
    cat >race.seax <<'END'
proc count(n : int) : int = if n == 0 then 0 else count(n - 1)
proc main(n : int) : int =
  shared <~ count(n);
  late <- count(n) + shared;
  early <- count(n / 2) + shared;
  late + early
END
    local file seed
    for file in race.seax "$checkout/examples/mapreduce.seax"; do
        seax eval --cost "$file" 40 >first 2>&1
        for seed in 1 2 3 4 5 6 7 8; do
            seax eval --cost --seed $seed "$file" 40 2>&1 | cmp first -
        done
    done
}

test_eval_by_name_and_sequential_cuts_have_no_parallelism() {
    echo 'proc main() : int = a <~ 1; b <~ a; c <~ b; c' >lazy.seax
    (($(cost work lazy.seax) == $(cost span lazy.seax)))
    use parity
    (($(cost work parity.seax 9) == $(cost span parity.seax 9)))
}

test_eval_traces_rules_and_configurations() {
    cat >not.seax <<'END'
default lin
type bit = +{'on, 'off}
proc not(b : bit) : bit = case b { 'on(u) => 'off(u) | 'off(u) => 'on(u) }
proc main() : bit = u := (); b <~ 'on(u); not(b)
END
    exits 0 seax eval --trace not.seax
    [[ $(<"$out") == "'off" ]]
    diff "$err" - <<'END'
0. start, at 4:6
  * thread(result₀, u ⇐ (u.⟨⟩); b ⇐ᴺ (b.'on(u)); result₀ ← not(b)), cell(result₀, _)

1. seqcut, at 4:26
  * thread(u′₁, u′₁.shift(u.⟨⟩)), cell(u′₁, _)
  * thread(result₀, case u′₁ (shift(u) ⇒ b ⇐ᴺ (b.'on(u)); result₀ ← not(b))), cell(result₀, _)

2. atom-val, at 4:26
  * cell(u₂, ⟨⟩)
  * cell(u′₁, shift(u₂))
    thread(result₀, case u′₁ (shift(u) ⇒ b ⇐ᴺ (b.'on(u)); result₀ ← not(b))), cell(result₀, _)

3. ↓L, at 4:26
    cell(u₂, ⟨⟩)
  * thread(result₀, b ⇐ᴺ (b.'on(u₂)); result₀ ← not(b)), cell(result₀, _)

4. delay, at 4:35
  * delayed(b₃, b₃.'on(u₂)), cell(b₃, _)
    cell(u₂, ⟨⟩)
  * thread(result₀, result₀ ← not(b₃)), cell(result₀, _)

5. call, at 4:43
    delayed(b₃, b₃.'on(u₂)), cell(b₃, _)
    cell(u₂, ⟨⟩)
  * thread(result₀, case b₃ ('on(u) ⇒ result₀.'off(u) | 'off(u) ⇒ result₀.'on(u))), cell(result₀, _)

6. force, at 3:27
    thread(b₃, b₃.'on(u₂)), cell(b₃, _)
    cell(u₂, ⟨⟩)
  * thread(result₀, case b₃ ('on(u) ⇒ result₀.'off(u) | 'off(u) ⇒ result₀.'on(u))), cell(result₀, _)

7. ⊕R⁰, at 4:35
  * cell(b₃, 'on(u₂))
    cell(u₂, ⟨⟩)
    thread(result₀, case b₃ ('on(u) ⇒ result₀.'off(u) | 'off(u) ⇒ result₀.'on(u))), cell(result₀, _)

8. ⊕L, at 3:27
    cell(u₂, ⟨⟩)
  * thread(result₀, result₀.'off(u₂)), cell(result₀, _)

9. ⊕R⁰, at 3:46
    cell(u₂, ⟨⟩)
  * cell(result₀, 'off(u₂))

END
}

test_eval_traces_continuations_and_failures() {
    echo 'proc main(n : int) : int = f <- fun (x : int) => n / x; f(0)' >fail.seax
    exits 1 seax eval --trace fail.seax 6
    err_has "!cell(n₀, 6)"
    err_has "!cell(f₂, (⟨x, ⋆⟩ ⇒ ⋆ ← n₀ / x))"
    err_has ". ⊸L⁰, at 1:"
    err_has '!cell(result₁, failed "division by zero")'
}

test_eval_trace_keeps_lines_of_output_whole() {
    seax eval --trace "$checkout/examples/plus2.seax" >both 2>&1
    [[ $(tail -n 1 both) == "'b1('b0('b0('b1('e))))" ]]
}

test_eval_seeds_vary_the_schedule_and_repeat_it() {
    use fib
    seax eval --trace --seed 1 fib.seax 4 2>one
    seax eval --trace --seed 1 fib.seax 4 2>again
    seax eval --trace --seed 2 fib.seax 4 2>two
    cmp one again
    exits 1 cmp one two
}

test_eval_cases_can_fail() {
    printf '// run: 2 => 4\nproc main(n : int) : int = 6 / n\n' >wrong.seax
    exits 1 seax test --eval --seed 7 wrong.seax
    out_has "with seed 7"
}
