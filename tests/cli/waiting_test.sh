# Programs that wait for input, in each way of reading it.
# shellcheck shell=bash disable=SC2154

ways=(read_line read_input next_line read_file)

is_asleep() {
    local before
    before=$(cat /proc/"$1"/task/*/status | grep ctxt_switches)
    sleep 0.3
    [[ $before && $(cat /proc/"$1"/task/*/status | grep ctxt_switches) == "$before" ]] &&
        ! grep -q '^State:.R' /proc/"$1"/task/*/status
}

# sleeps_until_there_is_input COMMAND...: the last two ways open the pipe before it has a writer.
sleeps_until_there_is_input() {
    local way from
    mkfifo input
    for way in "${ways[@]}"; do
        from=/dev/null
        [[ $way == next_line || $way == read_file ]] || from=input
        "$@" "$way" false 0 <$from >"$way.out" &
        [[ $from == input ]] || eventually is_asleep $!
        exec 3>input
        eventually grep -q waiting "$way.out"
        echo hello >&3
        [[ $way != *_line ]] || eventually grep -q hello "$way.out"
        eventually is_asleep $!
        echo again >&3
        exec 3>&-
        wait $!
        prints $'waiting\nhello\nagain' cat "$way.out"
    done
}

# goes_on_without_input GARBAGE COMMAND...
goes_on_without_input() {
    local way
    for way in "${ways[@]}"; do
        exits 1 timeout 60 "${@:2}" "$way" true "$1" <input
        err_has "error: done 1"
        [[ $(wc -l <"$err") == 1 ]] || fail "wanted one message and no more"
    done
}

test_a_program_that_waits_for_input_has_printed_and_sleeps() {
    use_built waits
    sleeps_until_there_is_input env SEAX_WORKERS=4 ./waits
    exec 3<>input
    goes_on_without_input 3000000 env SEAX_WORKERS=1 ./waits
    goes_on_without_input 3000000 env SEAX_WORKERS=2 ./waits
}

test_eval_waits_for_input_alike() {
    use waits
    sleeps_until_there_is_input seax eval waits.seax
    exec 3<>input
    goes_on_without_input 3000 seax eval waits.seax
}

test_a_call_from_c_does_not_wait_for_the_input_of_a_failed_one() {
    use waits
    seax build --library waits.seax --export main
    cat >main.c <<'END'
#include "waits.h"
int main(void) {
    return seax_start(1) || waits_main("read_input", true, 3000000) != SEAX_ERROR_FAILED ||
           waits_main("next_line", false, 0) || seax_stop();
}
END
    local flags
    read -ra flags < <(pkg-config --cflags --libs seax)
    cc main.c libwaits.a "${flags[@]}" -o main
    mkfifo silent input
    exec 3<>silent
    ./main <silent >echoed &
    eventually is_asleep $!
    echo hello >input
    eventually has_ended $!
    wait $!
    prints $'waiting\nwaiting\nhello' cat echoed
}

has_used_processor() {
    (($(cut -d ' ' -f 14 "/proc/$1/stat") > 10))
}

test_other_threads_go_on_while_one_waits_for_input() {
    echo "proc spin(n : int) : int = spin(n + 1)
        proc main(io : io) : io =
          line := future(read_line(io)); x <- spin(0);
          case touch(line) { ('eof, io) => println(io, show_int(x)) | ('line(s), io) => println(io, s) }" >waits.seax
    exits 0 seax build waits.seax
    mkfifo input
    SEAX_WORKERS=1 ./waits <input >"$out" &
    exec 3>input
    eventually has_used_processor $!
    echo typed >&3
    wait $!
    out_has typed
}
