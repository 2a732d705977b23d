# Commands, options and exit statuses.
# shellcheck shell=bash disable=SC2154

test_version() {
    exits 0 seax --version
    grep -qxE 'seax [0-9]+\.[0-9]+\.[0-9]+' "$out"
}

test_help_names_every_command_and_each_has_its_own() {
    local command
    for command in run build check test bench eval emit-core emit-ir emit-c explain; do
        exits 0 seax --help
        grep -qE "^  $command (FILE|PATH)" "$out"
        exits 0 seax "$command" --help
        out_has "Usage: seax $command"
        out_has "--entry NAME"
    done
}

test_wrong_calls() {
    use fib
    exits 2 seax
    err_has "Usage: seax"
    refuses 2 "unknown command" seax compile fib.seax
    refuses 2 "seax run fib.seax" seax fib.seax
    refuses 2 "no FILE" seax run
    refuses 2 "no FILE" seax build -o out
    refuses 2 "unknown option" seax build --fast fib.seax
    refuses 2 "unknown option" seax check -o out fib.seax
    refuses 2 "needs a value" seax build fib.seax -o
    refuses 2 "needs a value" seax run --entry= fib.seax
    refuses 2 "takes one FILE" seax build fib.seax 10
    files_here_are fib.seax
}

test_files_that_are_no_programs() {
    mkdir folder
    printf '\177ELF\0\0' >binary
    : >empty.seax
    refuses 2 "No such file" seax run absent.seax
    refuses 2 "Is a directory" seax check folder
    refuses 1 "binary file" seax check binary
    refuses 1 "error[limit]" seax check /dev/zero
    prints "" seax check empty.seax
    refuses 1 "the file is empty" seax run empty.seax
    echo 'proc mian() : int = 0' >misspelt.seax
    refuses 1 "no process \`main\` to run; did you mean \`mian\`?" seax run misspelt.seax
}

test_run_leaves_nothing_behind() {
    use fib
    prints 55 seax run fib.seax 10
    files_here_are fib.seax
}

test_all_after_the_file_is_the_programs() {
    use join fib
    prints "--help|-o" seax run join.seax --help -o
    prints "--|" seax run join.seax -- ""
    prints -1 seax run fib.seax -1
}

test_run_hands_over_standard_input() {
    use cat
    prints $'one\ntwo' seax run cat.seax <<<$'one\ntwo'
}

test_run_passes_on_the_status() {
    use divide
    refuses 1 "error: division by zero" seax run divide.seax 1 0
    err_has "divide.seax:2:"
    exits 2 seax run divide.seax 1
    err_has divide.seax
}

test_run_passes_on_a_signal() {
    use cat
    mkfifo input
    seax run cat.seax <>input &
    eventually is_the_program $!
    kill -TERM $!
    exits 143 wait $!
}

is_the_program() {
    [[ $(tr '\0' ' ' <"/proc/$1/cmdline") == "cat.seax " ]]
}

test_check_needs_no_main_and_no_c_compiler() {
    echo 'proc one() : int = 1' >library.seax
    prints "" env CC=absent seax check library.seax
    exits 1 seax build library.seax
    err_has "no process \`main\`"
    files_here_are library.seax
}

test_entry() {
    use fib
    prints 20 seax run --entry double fib.seax 10
    seax build fib.seax --entry=double
    prints 6 ./fib 3
    exits 1 seax run --entry triple fib.seax 10
    err_has triple
    exits 1 seax check --entry triple fib.seax
}

test_unoptimised() {
    use fib
    prints 55 seax run -O0 fib.seax 10
}

test_sequential_makes_every_cut_wait() {
    use unread fib
    prints 7 seax run unread.seax
    seax build --sequential unread.seax
    exits 124 timeout 0.5 ./unread
    prints 55 seax run --sequential fib.seax 10
}

test_emit_c_gives_the_same_c_everywhere() {
    use fib
    exits 0 env CC=absent seax emit-c fib.seax
    out_has "#include <seax/seax.h>"
    seax emit-c fib.seax -o fib.c
    cmp fib.c "$out"
    [[ ! -x fib.c ]]
    gcc -std=c11 -fsyntax-only -I "$checkout/include" fib.c
}

test_a_source_from_a_pipe() {
    prints 3 seax run <(echo 'proc main() : int = 1 + 2')
}

test_a_file_named_like_an_option() {
    echo 'proc main() : int = 4' >-x.seax
    seax build -- -x.seax
    prints 4 ./-x
}

test_closed_standard_streams() {
    use fib
    seax build fib.seax <&- >&- 2>&-
    prints 55 ./fib 10
}

test_the_compiler_works_under_a_cap_on_memory() {
    use fib
    ulimit -v 200000
    prints "" seax check fib.seax
}
