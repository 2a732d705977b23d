# Matches whose decision tree would double with each arm, so that the arms are tried in turn.
# shellcheck shell=bash disable=SC2154,SC2016 # the backquotes are those of messages

# row WIDTH FIRST PATTERN...: a tuple with the patterns from place FIRST on, and names elsewhere.
row() {
    local width=$1 first=$2 patterns=("${@:3}") place
    printf '('
    for ((place = 0; place < width; place++)); do
        if ((place >= first && place < first + ${#patterns[@]})); then
            printf '%s, ' "${patterns[place - first]}"
        else
            printf 'x%d, ' "$place"
        fi
    done
    printf ')'
}

# pairs MODE ARMS: `pick` finds the first pair of bits that are both set. It gives 100 times the number
# of that pair, plus how many other bits are set. `main` passes it the bits of its first argument,
# except that the cell at the place of its second argument fails.
pairs() {
    local width=$((2 * $2)) arm
    echo "default $1 type bit = +{'o, 'i}
        proc count(b : bit) : int = case b { 'o => 0 | 'i => 1 }
        proc bit(n : int, bad : int, place : int) : bit =
            if place == bad then abort(\"bad bit\")
            else if bit_and(shift_right(n, place), 1) == 1 then 'i else 'o
        proc main(n : int, bad : int) : int =
            $(numbered $width 'b# <- bit(n, bad, #); ') pick(($(numbered $width 'b#, ')))
        proc pick(bits : $(numbered $((width - 1)) 'bit * ') bit) : int = case bits {"
    for ((arm = 0; arm < $2; arm++)); do
        echo "| $(row $width $((2 * arm)) "'i" "'i") =>
            x$((2 * arm)) : bit := 'o; x$((2 * arm + 1)) : bit := 'o; $((100 * arm)) $(numbered $width '+ count(x#) ')"
    done
    echo "| $(row $width 0) => -100 $(numbered $width '+ count(x#) ') }"
}

picks_the_first_pair() {
    prints 0 "$@" 3 -1
    prints 302 "$@" $((0xc5)) -1
    prints 103 "$@" $((0xc0000e)) -1
    prints 1101 "$@" $((0xc00002)) -1
    prints -88 "$@" $((0x555555)) -1
}

test_the_first_arm_that_matches_gets_the_whole_subject() {
    local mode
    for mode in lin aff strict unr; do
        pairs $mode 12 >pairs.seax
        picks_the_first_pair seax eval pairs.seax
        seax emit-core pairs.seax >core.seax
        picks_the_first_pair seax eval core.seax
    done
}

test_a_compiled_match_frees_each_linear_cell() {
    pairs lin 12 >pairs.seax
    seax build pairs.seax
    picks_the_first_pair ./pairs
    SEAX_STATS=1 exits 0 ./pairs $((0xc00002)) -1
    [[ $(statistic 'linear cells live') == 0 ]]
}

test_a_comparison_waits_only_for_the_cells_that_it_looks_into() {
    local mode
    for mode in aff unr; do
        pairs $mode 12 | sed 's/+ count(x[0-9]*)//g' >pairs.seax
        prints 1100 seax eval pairs.seax $((0xc00000)) 1
        refuses 1 "bad bit" seax eval pairs.seax $((0xc00001)) 1
        refuses 1 "bad bit" seax eval pairs.seax $((0xc00000)) 20
        prints 100 seax eval pairs.seax $((0xc)) 4
    done
}

# Twice the arms are four times the text, since each arm is twice as wide too.
test_the_code_grows_as_the_patterns_do() {
    local mode
    for mode in lin unr; do
        pairs $mode 12 >small.seax
        pairs $mode 24 >large.seax
        (($(seax emit-core large.seax | wc -l) < 5 * $(seax emit-core small.seax | wc -l)))
        (($(seax emit-ir large.seax | wc -l) < 5 * $(seax emit-ir small.seax | wc -l)))
    done
}

# bools ROW...: a match with arms for 30 pairs of equal bools, and then the rows, on three more.
bools() {
    local arm
    echo "proc p(x : $(numbered 62 'bool * ') bool) : int = case x {"
    for ((arm = 0; arm < 60; arm += 2)); do
        echo "| $(row 63 $arm true true) => 0 | $(row 63 $arm false false) => 0"
    done
    for arm in "$@"; do
        # shellcheck disable=SC2086 # a row is several patterns
        echo "| $(row 63 60 $arm) => 1"
    done
    echo "}"
}

test_coverage_and_unreachable_arms_are_still_found() {
    local rows=({true,false}\ {true,false}\ {true,false})
    bools "${rows[@]}" >p.seax
    prints "" seax check p.seax
    bools "${rows[@]}" "_ true _" >p.seax
    exits 0 seax check p.seax
    err_has "p.seax:40:3: warning"
    [[ $(grep -c 'can never match' "$err") == 1 ]]
    bools "${rows[@]:1}" >p.seax
    exits 1 seax check p.seax
    err_has 'error[coverage]: no pattern matches `(true, false, true, false, '
}

# alternatives MODE WIDTH: each part of the tuple is matched by alternatives, which would double the tree.
# `main` passes its argument, labelled `'a` or `'b` by its bits, or `'c` throughout if it is 0.
alternatives() {
    local side="'a(_) | 'b(_)"
    echo "default $1 type part = +{'a : int, 'b : int, 'c}
        proc value(p : part) : int = case p { 'a(n) | 'b(n) => n | 'c => 1 }
        proc part(n : int, place : int) : part =
            if n == 0 then 'c else if bit_and(shift_right(n, place), 1) == 1 then 'a(n) else 'b(n)
        proc main(n : int) : int = pick(($(numbered "$2" 'part(n, #), ')))
        proc total(parts : $(numbered $(($2 - 1)) 'part * ') part) : int =
            ($(numbered "$2" 'p#, ')) := parts; 0 $(numbered "$2" '+ value(p#) ')
        proc pick(parts : $(numbered $(($2 - 1)) 'part * ') part) : int = case parts {
        | ($(numbered "$2" "'a(n#) | 'b(n#), ")) if n0 > 100 => 0 $(numbered "$2" '- n# ')
        | ('a(n), $(numbered $(($2 - 1)) "$side, ")) as all => 1000 * n + total(all)
        | rest => total(rest) }"
}

picks_among_alternatives() {
    prints -2400 "$@" 200
    prints 5060 "$@" 5
    prints 72 "$@" 6
    prints 12 "$@" 0
}

test_alternatives_guards_and_named_wholes_are_tried_in_turn() {
    local mode
    for mode in aff strict unr lin; do
        alternatives $mode 12 >a.seax
        picks_among_alternatives seax eval a.seax
        seax emit-core a.seax >core.seax
        picks_among_alternatives seax eval core.seax
    done
    seax build a.seax
    picks_among_alternatives ./a
    SEAX_STATS=1 exits 0 ./a 5
    [[ $(statistic 'linear cells live') == 0 ]]
}

test_the_code_grows_as_the_alternatives_do() {
    alternatives lin 16 >small.seax
    alternatives lin 32 >large.seax
    (($(seax emit-ir --after lower large.seax | wc -l) < 3 * $(seax emit-ir --after lower small.seax | wc -l)))
}

test_coverage_is_found_among_many_alternatives() {
    alternatives unr 12 | sed 's/| rest => total(rest)//' >a.seax
    exits 1 seax check a.seax
    err_has 'error[coverage]'
}

# long_guard NESTING: a guard that is too long to copy, after alternatives nested so deep on the left.
long_guard() {
    echo "proc main(n : int) : int = case n {
        | $(numbered "$1" '(') (1 as k) $(numbered "$1" '| (2 as k)) ') if k $(numbered 40 '+ # ') > 781 => 1
        | _ => 0 }"
}

test_a_long_guard_is_not_copied() {
    long_guard 1 >a.seax
    prints 0 seax eval a.seax 1
    prints 1 seax eval a.seax 2
    [[ $(seax emit-core a.seax | grep -c 781) == 1 ]]
}

test_alternatives_nest_only_so_deep_without_a_tree() {
    long_guard 32 >a.seax
    prints 1 seax eval a.seax 2
    long_guard 33 >a.seax
    exits 1 seax check a.seax
    err_has 'error[limit]: these alternatives are nested more than 32 deep'
}
