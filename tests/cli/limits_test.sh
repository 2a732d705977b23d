# Large programs under caps on memory and processor time: `seax check` accepts them or names a limit.
# shellcheck shell=bash disable=SC2154,SC2016 # a `$` in a piece is for `numbered`

# The cap on time is many times what these take, and is there to end one that would never finish.
check_under_caps() {
    (ulimit -v 1000000 -t 60 && seax check /dev/stdin)
}

accepted() {
    prints "" check_under_caps <<<"$1"
}

past_a_limit() {
    exits 1 check_under_caps <<<"$2"
    err_has "error[limit]: $1"
}

test_the_size_of_a_file() {
    head -c $((64 << 20)) /dev/zero | tr '\0' ' ' >spaces
    prints "" check_under_caps <spaces
    echo >>spaces
    refuses 1 "error[limit]: this file is larger" check_under_caps <spaces
}

test_each_way_of_nesting_fits_the_stack() {
    accepted "proc p() : int = $(numbered 99000 'x# <- 1; ') 0"
    accepted "proc p() : int = 0 $(numbered 99000 '+ #')"
    accepted "proc p() : int = $(numbered 99000 'if true then # else ') 0"
    accepted "proc p() : int = f := $(numbered 33000 'fun (x# : int) => ') x0; 0"
    accepted "proc f[A](x : A) : A = x proc p() : int = $(numbered 49000 'f(') 0 $(numbered 49000 ')')"
    accepted "proc p() : int = x := $(numbered 99000 "'a(") 0 $(numbered 99000 ')'); 0"
    accepted "proc p() : int = ($(numbered 49000 'x#, ')) := ($(numbered 49000 '#, ')); x0"
    accepted "$(numbered 99000 'type t# = t$ ') type t99000 = 1"
    past_a_limit "this nests" "proc p() : int = $(numbered 1000000 '(') 0"
}

test_a_stack_that_the_cap_makes_too_small_is_one_message() {
    echo "proc p() : int = 0 $(numbered 99000 '+ #')" >deep.seax
    ulimit -v 100000
    refuses 1 "out of memory" seax check deep.seax
}

test_wide_sums_and_long_lists() {
    accepted "type t = +{$(numbered 10001 "'l#, ")}
        proc p(x : t) : t = y := case x { $(numbered 10000 "'l# => 'l\$ | ") _ => 'l0 }; y"
    accepted "type list = +{'nil, 'cons : int * list}
        proc p() : list = $(numbered 40000 "'cons(#, ") 'nil $(numbered 40000 ')')"
}

test_every_error_on_one_long_line_is_reported() {
    exits 1 check_under_caps <<<"$(numbered 50000 'proc p#() : int = true ')"
    [[ $(grep -c 'error\[type\]' "$err") == 50000 ]]
}

test_variables_under_nested_branches() {
    accepted "default lin proc p($(numbered 20000 'x# : 1, ')) : int =
        $(numbered 20000 'case x# { () => ') 0 $(numbered 20000 '}')"
    local count
    for count in 5000 10000; do
        echo "default aff proc p($(numbered $count 'x# : 1, ')) : 1 =
            $(numbered $count 'if true then x# else ') ()" >"$count.seax"
    done
    accepted "$(<5000.seax)"
    past_a_limit "too many variables" "$(<10000.seax)"
}

test_types_that_double() {
    past_a_limit "the program's types" \
        "type t40[A] = A $(numbered 40 'type t#[A] = t$[A * 1] * t$[1 * A] ')"
}

test_types_that_take_long_to_compare() {
    local wide
    wide="type t[A] = +{$(numbered 5000 "'l# : A, ")} proc f[A](x : t[A]) : int = 0"
    accepted "$wide $(numbered 500 'proc p#(x : t[int]) : int = f(x) ')"
    past_a_limit "the program's types" "$wide $(numbered 10000 'proc p#(x : t[int]) : int = f(x) ')"
}

test_patterns_that_multiply() {
    accepted "proc p(x : int * int) : int = case x { $(numbered 2000 '(#, _) => 1 | (_, #) => 2 | ') _ => 0 }"
}

test_a_long_pattern_on_a_linear_list() {
    accepted "type list @lin = +{'nil, 'cons : int * list}
        proc p(xs : list) : list =
            case xs { $(numbered 10000 "'cons(#, ") 'nil $(numbered 10000 ')') => 'nil | other => other }"
}

# One arm for each way in which two of COUNT + 1 pigeons can share one of COUNT holes. The arms cover
# every value, but a search takes exponential time to show it.
pigeonholes() {
    awk -v holes="$1" 'BEGIN {
        printf "type hole = +{"
        for (h = 0; h < holes; h++) printf "\047h%d, ", h
        printf "} proc p(x : hole"
        for (p = 0; p < holes; p++) printf " * hole"
        printf ") : int = case x {"
        for (h = 0; h < holes; h++) for (a = 0; a < holes; a++) for (b = a + 1; b <= holes; b++) {
            printf "| ("
            for (p = 0; p <= holes; p++) printf "%s, ", p == a || p == b ? "\047h" h : "_"
            print ") => 0"
        }
    }'
}

test_coverage_that_is_hard_to_decide() {
    accepted "$(pigeonholes 2) }"
    past_a_limit "it takes too long" "$(pigeonholes 12) }"
    accepted "$(pigeonholes 12) | _ => 1 }"
}

test_instances_that_double() {
    echo "proc main() : int = p0[1]() proc p40[A]() : int = 0
        $(numbered 40 'proc p#[A]() : int = p$[A * 1]() + p$[1 * A]() ')" >doubling.seax
    ulimit -v 1000000 -t 60
    exits 1 seax emit-c doubling.seax
    err_has "error[limit]: the instances"
}
