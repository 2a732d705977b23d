# `seax bench`. The tests look at what it reports, never at how long anything took.
# shellcheck shell=bash disable=SC2154,SC2016 # scripts and jq expand the `$`

json_holds() {
    jq --exit-status "$@" "$out" >/dev/null || fail "the JSON does not satisfy: $*"
}

# A C compiler that counts its calls, and whose executables are the script on standard input.
make_fake_cc() {
    make_script fake-program
    make_script fake-cc <<'END'
echo >>calls
while [[ $1 != -o ]]; do shift; done
cp fake-program "$2"
END
}

test_the_table() {
    use fib
    exits 0 seax bench --workers 4,2 fib.seax 20
    grep -qE 'workers +time +spread +speedup +efficiency +peak memory +steals' "$out"
    grep -qE '^ +1 +[0-9.]+ m?s +± +[0-9.]+% +1\.00x +100% +[0-9.]+ MB +0 ' "$out"
    [[ $(awk '/±/ { print $1 }' "$out" | paste -sd ' ') == "1 2 4 sequential" ]]
    out_has "Cost over the all-sequential version"
    lacks "$out" 6765
    [[ ! -s $err ]]
    files_here_are fib.seax
}

test_the_json() {
    use fib
    exits 0 seax bench --json fib.seax 20
    json_holds '.file == "fib.seax" and .arguments == ["20"]'
    json_holds '.results[0].workers == 1 and .results[-1].workers == .cores'
    json_holds '.results | all(.seconds > 0 and .peak_memory_bytes > 0 and (.runs | length) >= 3)'
    json_holds '.results[0].speedup == 1 and .sequential.finished and .sequential.cost > 0'
}

test_a_users_text_stays_text() {
    use join
    local odd=$'<b>&"\\\n\033]]>'
    mv join.seax "$odd.seax"
    exits 0 seax bench --workers 1 --json --plot chart.svg "$odd.seax" "$odd" $'\xff'
    json_holds --arg odd "$odd" '.file == $odd + ".seax" and .arguments == [$odd, "\ufffd"]'
    exits 0 xmllint --xpath 'string(/*)' chart.svg
    out_has '<b>&"'
    out_has Speedup
}

test_a_sequential_version_that_does_not_finish() {
    use unread
    exits 0 seax bench --workers 1 --plot chart.svg unread.seax
    out_has "The all-sequential version did not finish"
    xmllint --noout chart.svg
}

test_a_sequential_version_that_fails() {
    echo 'proc main(n : int) : int = x <- 1 / n; 5' >a.seax
    exits 0 seax bench --workers 1 --json a.seax 0
    json_holds '.sequential == {finished: false, reason: "exited with status 1"}'
}

test_a_program_that_fails_is_not_measured() {
    use divide
    exits 1 seax bench --plot chart.svg divide.seax 1 0
    err_has "division by zero"
    lacks "$err" "tasks made"
    exits 2 seax bench divide.seax 1 1 --json
    err_has "go before FILE"
    files_here_are divide.seax
}

test_it_builds_once_and_averages_the_steals() {
    use fib
    make_fake_cc <<'END'
printf 'tasks made: 0\nsteals: %d\n' $((SEAX_WORKERS * 10)) >&2
END
    exits 0 seax bench --cc ./fake-cc --workers 1,3 --json fib.seax
    json_holds '[.results[].steals] == [10, 30]'
    [[ $(wc -l <calls) == 2 ]] # the program, and its all-sequential version
}

test_runs_that_disagree_are_an_error() {
    use fib
    make_fake_cc <<'END'
echo "$SEAX_WORKERS"
END
    refuses 1 "on 2 workers differs" seax bench --cc ./fake-cc --workers 2 fib.seax
    make_fake_cc <<'END'
echo "$SEAX_WORKERS" >&2
END
    refuses 1 "on 2 workers differs" seax bench --cc ./fake-cc --workers 2 fib.seax
}

test_every_run_gets_the_same_input() {
    use cat
    make_fake_cc <<<'grep -x hello'
    exits 0 seax bench --cc ./fake-cc --workers 2 cat.seax <<<hello
    echo 'import std.io proc main(io : io) : io = (_, io) := read_input_lines(io); io' >whole.seax
    exits 0 seax bench --cc ./fake-cc --workers 2 whole.seax <<<hello
}

test_input_that_the_program_cannot_read_is_not_waited_for() {
    use fib
    mkfifo endless
    exits 0 seax bench --workers 1 fib.seax 5 <>endless
}

# A program that could open /dev/stdin, with the script on standard input as its executable.
use_opener() {
    echo "import std.io proc main(io : io, path : string) : io =
        case read_file(io, path) { ('ok(s), io) => print(io, s) | ('error(s), io) => die(io, s) }" >opener.seax
    make_fake_cc
}

test_every_run_gets_the_input_by_whatever_path_it_reads() {
    use_opener <<<'cmp "$1" wanted'
    seq 20000 >wanted
    ln -s /dev/fd/0 link
    exits 0 seax bench --cc ./fake-cc --workers 1 opener.seax /dev/stdin <wanted
    exits 0 seax bench --cc ./fake-cc --workers 1 opener.seax link < <(seq 20000)
}

test_every_run_gets_the_input_that_c_reads() {
    echo 'extern proc getchar(io : io) : int * io
        proc main(io : io) : io = (c, io) := getchar(io); if c == 121 then io else abort("no y")' >c.seax
    exits 0 seax bench --workers 1 c.seax < <(yes)
    make_fake_cc <<<'read -r line; [[ $line == typed ]]'
    exits 0 on_a_terminal 'seax bench --cc ./fake-cc --workers 1 c.seax' <<<typed
}

test_input_that_no_run_reads_is_neither_awaited_nor_used_up() {
    use_opener <<<true
    mkfifo endless
    exits 0 seax bench --cc ./fake-cc --workers 1 opener.seax data <>endless
    echo kept >file
    local line='seax bench --cc ./fake-cc --workers 1 opener.seax data >/dev/null && cat'
    prints kept bash -c "$line" <file
    prints kept bash -c "$line" < <(echo kept)
    exits 0 seax bench --cc ./fake-cc --workers 1 opener.seax data <&-
}

test_a_pipe_that_only_one_run_could_read_is_refused() {
    use_opener <<<true
    mkfifo named
    refuses 2 "is a pipe" seax bench opener.seax <(echo once)
    refuses 2 "\`named\` is a pipe" seax bench opener.seax named
    exits 0 seax bench --cc ./fake-cc --workers 1 opener.seax >(cat)
}

test_a_program_that_chooses_status_2_has_not_refused_its_arguments() {
    echo 'import std.io proc main(io : io) : io = exit(io, 2)' >two.seax
    refuses 1 "the program exited with status 2" seax bench -O0 two.seax
}

test_progress_shows_on_a_terminal() {
    use fib
    exits 0 on_a_terminal 'seax bench --workers 2 fib.seax 5'
    out_has "Warming up on 1 worker"
    out_has "Run 3 on 2 workers"
}

test_a_signal_ends_the_measured_program() {
    use fib
    make_fake_cc <<'END'
echo $$ >started
exec sleep 600
END
    seax bench --cc ./fake-cc fib.seax &
    eventually test -s started
    kill $!
    exits 143 wait $!
    eventually has_ended "$(<started)"
}

test_wrong_calls_cost_no_run() {
    use fib
    refuses 2 --workers seax bench --workers 0 fib.seax 1
    refuses 2 --workers seax bench --workers 1,,2 fib.seax 1
    refuses 2 "No such file" seax bench --plot absent/chart.svg fib.seax 1
}
