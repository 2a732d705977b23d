# Large programs and large data, built and run. The C is compiled without optimisation, to save time.
# shellcheck shell=bash disable=SC2154,SC2016 # a `$` in a piece is for `numbered`

list="default lin type list = +{'nil, 'cons : int * list}"
count='proc count(n : int) : int = if n == 0 then 0 else m <- count(n - 1); m + 1'

# gives TEXT PROGRAM ARGUMENT...
gives() {
    echo "$2" >large.seax
    CFLAGS=-O0 prints "$1" seax run large.seax "${@:3}"
}

slow_test_a_process_of_5000_cuts() {
    gives 15000 "$count proc main(n : int) : int = $(numbered 5000 'x# <- count(n); ') $(numbered 5000 'x# + ') 0" 3
}

test_5000_processes() {
    gives 5003 "$(numbered 5000 'proc p#(n : int) : int = m <- p$(n); m + 1 ')
        proc p5000(n : int) : int = n proc main(n : int) : int = p0(n)" 3
}

test_a_sum_of_1000_labels() {
    gives "'l778(777)" "default lin type t = +{$(numbered 1001 "'l# : int, ")}
        proc make(n : int) : t = $(numbered 1000 "if n == # then 'l#(n) else ") 'l0(0)
        proc main(n : int) : t = case make(n) { $(numbered 1000 "'l#(m) => 'l\$(m) | ") other => other }" 777
}

test_a_literal_list_of_10000_elements() {
    gives 49995000 "$list
        proc total(xs : list, sum : int) : int = case xs { 'nil => sum | 'cons(x, r) => total(r, sum + x) }
        proc main() : int = total($(numbered 10000 "'cons(#, ") 'nil $(printf ')%.0s' {1..10000}), 0)"
}

# prints_bytes COUNT PROGRAM ARGUMENT: under a small stack.
prints_bytes() {
    echo "$2" >deep.seax
    exits 0 seax build deep.seax
    [[ $(ulimit -s 256 && ./deep "$3" | wc -c) == "$1" ]] || fail "wanted $1 bytes"
}

test_printing_a_long_list_needs_no_stack() {
    prints_bytes 100000005 "$list
        proc main(n : int) : list = if n == 0 then 'nil else rest <- main(n - 1); 'cons(0, rest)" 10000000
}

test_printing_a_tree_that_is_deep_on_its_left_needs_no_stack() {
    prints_bytes 140000006 "default lin type tree = +{'leaf, 'node : tree * tree}
        proc main(n : int) : tree = if n == 0 then 'leaf else left <- main(n - 1); 'node(left, 'leaf)" 10000000
}

# lines_for DEPTH: of the C for that many nested matches, with a way out of each.
lines_for() {
    echo "type list = +{'nil, 'cons : int * list}
        proc make(n : int) : list = if n == 0 then 'nil else 'cons(n, make(n - 1))
        proc length(xs : list) : int = case xs { 'nil => 0 | 'cons(_, rest) => 1 + length(rest) }
        proc walk(x0 : list) : int = $(numbered "$1" "case x# { 'nil => # | 'cons(_, x\$) => ")
            length(x$1) + length(x0) $(numbered "$1" '}')
        proc main(n : int) : int = walk(make(n)) + walk(make(n + 20))" >nested.seax
    seax emit-c nested.seax | wc -l
}

test_nested_matches_give_linear_c() {
    (($(lines_for 200) < 3 * $(lines_for 100))) || fail "the C grows too fast"
    CFLAGS=-O0 prints 210 seax run --stress nested.seax 90
}
