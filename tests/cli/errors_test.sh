# How errors in a program are shown.
# shellcheck shell=bash disable=SC2154

# rejected LINE...: checks a file of those lines.
rejected() {
    printf '%s\n' "$@" >a.seax
    exits 1 seax check a.seax
    [[ ! -s $out ]]
}

test_the_source_line_has_a_caret() {
    rejected 'proc main() : int =' '  1 + unknown'
    err_has "a.seax:2:7: error[scope]: "
    err_has "2 │   1 + unknown"
    err_has "  │       ^^^^^^^"
}

test_a_second_use_shows_both_places() {
    rejected 'default lin' 'proc twice(x : 1) : 1 * 1 =' '  first <- x;' '  (first, x)'
    err_has "a.seax:4:11: error[reused]: "
    err_has "3 │   first <- x;"
    err_has "4 │   (first, x)"
}

test_branches_that_disagree_show_both_places() {
    rejected 'default lin' 'proc p(c : bool, x : 1) : 1 =' '  if c' '  then x' '  else ()'
    err_has "error[unused]: "
    err_has "4 │   then x"
    err_has "5 │   else ()"
}

test_missing_patterns_are_named() {
    rejected "type colour = +{'red, 'green, 'blue}" \
        "proc p(c : colour) : int = case c { 'red => 1 }"
    err_has "error[coverage]: "
    err_has "'green"
    err_has "'blue"
}

test_a_syntax_error_says_what_was_expected() {
    rejected 'proc main() : int = if true 1 else 2'
    err_has "a.seax:1:29: error[syntax]: "
    grep -q 'expected.*then' "$err"
}

test_a_misspelt_name_gets_a_suggestion() {
    rejected 'proc fibonacci(n : int) : int = n' 'proc main() : int = fibonaci(1)'
    err_has fibonacci
}

test_one_run_reports_every_definition() {
    rejected 'proc a() : int = true' 'proc b() : int = )' 'proc c() : int = x' 'proc d() : int = 1'
    [[ $(grep -o '^a.seax:[0-9]*' "$err" | paste -sd ' ') == "a.seax:1 a.seax:2 a.seax:3" ]]
}

test_a_warning_does_not_stop_the_program() {
    echo 'proc main() : int = case 1 { x => x | 2 => 3 }' >a.seax
    exits 0 seax run a.seax
    err_has "a.seax:1:39: warning: "
    out_has 1
}

test_colour_is_for_terminals_that_want_it() {
    rejected 'proc main() : int = x'
    lacks "$err" $'\033'
    exits 1 on_a_terminal 'seax check a.seax'
    out_has $'\033[1;31m'
    exits 1 on_a_terminal 'NO_COLOR= seax check a.seax'
    out_has $'\033[1;31m'
    exits 1 on_a_terminal 'NO_COLOR=1 seax check a.seax'
    lacks "$out" $'\033'
    exits 1 on_a_terminal 'TERM=dumb seax check a.seax'
    lacks "$out" $'\033'
}

test_control_characters_do_not_reach_the_terminal() {
    rejected $'proc main() : int = "\033[2J" \033'
    lacks "$err" $'\033'
    exits 2 seax check $'\033[2J'
    lacks "$err" $'\033'
}
