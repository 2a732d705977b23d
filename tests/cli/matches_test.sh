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
