# `emit-core`, `emit-ir` and `explain`.
# shellcheck shell=bash
# shellcheck disable=SC2154 # helpers.sh sets the variables

inspect=$checkout/tests/inspect

# ending FILE ARGUMENT...: the output, the failure without its position, and the status.
ending() {
    seax eval "$@" 2>errors <<<$'one\ntwo' && echo 0 || echo $?
    sed -n 's/^[^ ]* error/error/p' errors
}

# Two files whose modes, types and processes have the same names, and a private type of std.
make_modules() {
    cat >other.seax <<'END'
import std.map
mode M : aff
type t @M = +{'b}
proc _same(x : t) : t = x
proc name() : t = _same('b)
proc root(x : float) : float = sqrt(x)
proc size(m : map[int, int]) : int = case m { _ /\ tree => copy := (tree, 1); case copy { ((n, _), _) => n } }
proc inner(m : map[int, int]) : int = case m { _ /\ tree => t := (if true then tree else tree); 0 }
proc main() : int = 0
END
    cat >main.seax <<'END'
import other
import std.map
mode M : lin
type t @M = +{'a}
proc _same(x : t) : t = x
proc name() : t = _same('a)
proc sqrt(x : int) : int = x
proc main() : down (t @M) * down (other.t) * float * int @lin =
  m : map[int, int] := empty(fun a b => a - b);
  (shift(name()), shift(other.name()), root(4.0), sqrt(size(m) + inner(m)))
END
}

slow_test_the_core_of_every_case_runs_alike() {
    exits 0 seax test --eval --seed 0 --small --emulator "$inspect/through-core" \
        "$inspect/core.seax" "$checkout/tests/cases" "$checkout/examples"
}

slow_test_the_core_of_generated_programs_runs_alike() {
    local seed ran=0
    for seed in {1..60}; do
        "$(dirname "$(command -v seax)")/tests/differential/differential" --show --from "$seed" >made.seax
        exits 0 seax emit-core made.seax -o core.seax
        ending made.seax "$seed" 3 1.5 >wanted
        ending core.seax "$seed" 3 1.5 >found
        diff wanted found || fail "the core of the program with seed $seed ends differently"
        grep -q 'usage:\|error\[' errors || ((++ran))
    done
    # Two runs would also end alike if both were rejected, or refused their arguments.
    ((ran > 50)) || fail "only $ran of the programs ran"
}

test_the_core_is_expanded_and_keeps_names() {
    echo "proc step(io : io, n : int) : io = io := print(io, \"a\"); io := print(io, \"b\"); io
          proc both(n : int) : int * int = (n | -n)" >no-main.seax
    prints 'proc step(io : io, n : int) : io =
  io := (t1 := "a"; print(io, t1));
  io := (t2 := "b"; print(io, t2));
  io

proc both(n : int) : int * int =
  t1 <- n;
  t2 <- - n;
  t3 := t1;
  t4 := t2;
  (t3, t4)' seax emit-core no-main.seax
}

test_the_core_of_modules_is_one_file() {
    make_modules
    exits 0 seax emit-core main.seax -o core.seax
    rm other.seax
    prints "(shift('a), shift('b), 2.0, 0)" seax eval core.seax
    grep -qx 'import std.map' core.seax
    grep -q '^proc name() : t =' core.seax
    grep -q '^proc name_2() : t_2 =' core.seax
}

test_deep_programs_print_in_linear_space() {
    local arms command
    arms=$(numbered 300 'case p { (#, $) => # | _ => ')
    echo "proc main(a : int, b : int) : int = p := (a, b); $arms -1 $(numbered 300 '}')
          proc steps(n : int) : int = $(numbered 2000 'if n != # then ') 0 $(numbered 2000 'else # ')" >deep.seax
    for command in emit-core 'emit-ir --entry steps'; do
        # shellcheck disable=SC2086 # a command and its option
        exits 0 seax $command deep.seax -o "${command:0:7}.out"
        (($(stat -c %s "${command:0:7}.out") < 1000000)) || fail "$command printed too much"
    done
    prints 299 seax eval emit-co.out 299 300
}

test_the_ir_after_a_pass() {
    use fib
    exits 0 seax emit-ir --after lower fib.seax
    out_has 'a : ?int = fork'
    exits 0 seax emit-ir fib.seax
    out_has 'a : !future(int) = fork fib.'
    refuses 2 "there is no pass \`lowr\`; in order, the passes are lower, unrolling, " \
        seax emit-ir --after lowr fib.seax
    refuses 2 "\`-O0\` does not run the pass \`reuse\`" seax emit-ir -O0 --after reuse fib.seax
}

test_inspecting_loses_no_file() {
    local command
    make_modules
    echo 'proc main() : int = true' >wrong.seax
    echo kept >old
    for command in emit-core emit-ir explain; do
        exits 2 seax "$command" main.seax -o other.seax
        exits 1 seax "$command" wrong.seax -o old
        err_has 'error[type]'
    done
    [[ $(<old) == kept ]]
    exits 0 seax check main.seax
}

# Compares the badges of a file's lines with the comments at their ends. The lines of the library may
# move, so their numbers are left out. So are the fates that depend on the C compiler.
has_the_fates_in_its_comments() {
    exits 0 seax explain --cc false "$1"
    sed -E '1,/id="source"/d; /^<div class="line"/!d; s|^.*</code>||
            s|</b>|: |g; s|</i><i[^>]*>|, |g; s|<em>| (|g; s|</em>|)|g; s|<a [^>]*>| @|g
            s|</span><span|; <span|g; s/<[^>]*>//g; s|(@std/[a-z]+.seax):[0-9]+|\1|g' "$out" >all
    head -n "$(wc -l <"$1")" all >found
    sed -E 's|^.* // ||; t; s/.*//' "$1" | diff - found
}

test_explain_names_each_fate() {
    has_the_fates_in_its_comments "$inspect/fates.seax"
}

test_explain_says_what_was_fused() {
    has_the_fates_in_its_comments "$inspect/stream_fusion.seax"
    has_the_fates_in_its_comments "$inspect/array_fusion.seax"
}

test_explain_says_which_loops_were_vectorised() {
    local compiler
    for compiler in gcc clang; do
        exits 0 seax explain --cc "$compiler" "$inspect/vectors.seax"
        grep -F '0.5 * (xs' "$out" | grep -q 'data-fate="vectorised"'
        grep -F 'for i in 1..n' "$out" | grep -q 'data-fate="not vectorised"'
    done
}

test_explain_says_where_a_value_becomes_shared() {
    has_the_fates_in_its_comments "$inspect/owners.seax"
}

test_the_fates_agree_with_the_c() {
    local file
    make_modules
    for file in main.seax "$inspect"/{fates,owners}.seax "$checkout"/benchmarks/*/*.seax "$checkout"/examples/*.seax; do
        [[ $file != */noise.seax ]] || continue # a module without `main`
        exits 0 seax explain "$file" -o page.html
        prints '' awk -f "$inspect/check-fates.awk" page.html
    done
}

slow_test_the_page_in_a_browser() {
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
        --disable-background-networking --disable-component-update --user-data-dir="$PWD/profile")
    ((EUID != 0)) || flags+=(--no-sandbox)
    cp "$inspect/page.seax" '<b>&.seax'
    exits 0 seax explain '<b>&.seax' -o page.html
    echo "<script>$(<"$inspect/page_test.js")</script>" >>page.html
    # Chromium keeps a socket in TMPDIR, whose path must therefore be short.
    short=$(mktemp -d -p /tmp)
    trap 'rm -rf "$short"' EXIT
    exits 0 env TMPDIR="$short" chromium "${flags[@]}" --window-size=1200,500 --dump-dom "file://$PWD/page.html"
    grep -o '<p id="verdict">[^<]*' "$out" | tail -n 1 >verdict
    prints '<p id="verdict">passed' cat verdict
}

test_the_ir_does_not_hang_on_spelling() {
    cat >main.seax <<'END'
import std.option
proc either(n : int, k : int) : int =
  if k == 0 || k == n then 1 else either(n - 1, k - 1) + either(n - 1, k)
proc looped(n : int) : int = if n < 2 then n else for d in 1..3 with s = 0 { s + looped(n - d) }
proc tried(n : int) : option[int] =
  if n < 0 then 'none else if n < 2 then 'some(n) else 'some(tried(n - 1)? + tried(n - 2)?)
proc main(n : int) : int = either(n, 2) + looped(n) + case tried(n) { 'some(m) => m | 'none => 0 }
END
    exits 0 seax emit-ir main.seax
    prints 3 grep -c '^function.*guarded, [0-9] levels' <(seax emit-ir main.seax)
    lacks "$out" construct
    lacks "$out" loops
}
