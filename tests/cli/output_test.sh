# The files that `seax` writes, and those that it must not.
# shellcheck shell=bash disable=SC2154

test_the_default_output_is_in_the_current_folder() {
    use fib
    mkdir src
    mv fib.seax src
    prints "" seax build src/fib.seax
    files_here_are fib src src/fib.seax
    prints 55 ./fib 10
}

test_an_output_respects_the_umask() {
    use fib
    umask 027
    seax build -o out fib.seax
    [[ $(stat -c %a out) == 750 ]]
}

test_paths_with_spaces_and_quotes() {
    # shellcheck disable=SC2016 # it must stay unexpanded
    local odd='it'\''s "odd" $(touch oops); `touch oops` %s \ */ é'
    mkdir -p "$odd"
    use divide
    mv divide.seax "$odd/a b.seax"
    TMPDIR=$PWD/$odd seax build "$odd/a b.seax" -o "$odd/c \"d\""
    prints 3 "$odd/c \"d\"" 6 2
    refuses 1 "$odd/a b.seax:2:" "$odd/c \"d\"" 6 0
    [[ ! -e oops && $(find "$odd" -mindepth 1 | wc -l) == 2 ]]
}

test_a_failed_build_keeps_the_earlier_output() {
    use_built fib
    cp fib earlier
    echo 'proc main() : int = true' >wrong.seax
    exits 1 seax build wrong.seax -o fib
    exits 1 seax emit-c wrong.seax -o fib
    exits 1 env LDFLAGS=-lno-such-library seax build fib.seax
    err_has "the C compiler"
    cmp fib earlier
    files_here_are earlier fib fib.seax wrong.seax
}

test_a_write_that_fails_halfway_keeps_the_earlier_output() {
    printf 'proc main() : string = "%4000s"' x >long.seax
    echo earlier >long.c
    refuses 1 "File too large" bash -c 'trap "" XFSZ; ulimit -f 1; seax emit-c long.seax -o long.c'
    refuses 1 "File too large" bash -c 'ulimit -f 1; seax emit-c long.seax -o long.c'
    [[ $(<long.c) == earlier ]]
    files_here_are long.c long.seax
}

test_the_source_is_never_overwritten() {
    use fib
    cp fib.seax copy
    ln -s fib.seax soft
    ln fib.seax hard
    ln -s fib.seax fib
    local name
    for name in fib.seax ./fib.seax "$PWD/../here/fib.seax" soft hard; do
        refuses 2 "overwrite the source" seax build fib.seax -o "$name"
        refuses 2 "overwrite the source" seax emit-c fib.seax -o "$name"
        refuses 2 "overwrite the source" seax bench --plot "$name" fib.seax 1
    done
    refuses 2 "overwrite the source" seax build soft -o fib.seax
    refuses 2 "overwrite the source" seax build fib.seax
    refuses 2 "overwrite the source" seax build copy
    cmp fib.seax copy
}

test_unwritable_outputs() {
    use fib
    mkdir fib
    refuses 2 "Is a directory" seax build fib.seax
    refuses 2 "No such file" seax build fib.seax -o absent/fib
    ln -s absent/fib.c dangling
    refuses 2 "No such file" seax emit-c fib.seax -o dangling
    refuses 2 "cannot write" seax emit-c fib.seax -o /proc/fib.c
    refuses 2 "Not a directory" seax emit-c fib.seax -o fib.seax/fib.c
    refuses 1 "No space left" seax emit-c fib.seax -o /dev/full
    refuses 1 "No space left" bash -c 'seax emit-c fib.seax >/dev/full'
    refuses 1 "No space left" bash -c 'seax --help >/dev/full'
}

test_links_and_pipes_are_written_through() {
    use fib
    seax emit-c fib.seax >wanted
    echo old >target
    ln -s target link
    seax emit-c fib.seax -o link
    [[ -L link ]]
    cmp target wanted

    mkfifo pipe
    seax emit-c fib.seax -o pipe &
    cmp pipe wanted
    wait $!
    [[ -p pipe ]]

    ln -s /proc/self/fd/1 stdout
    echo first >log
    seax emit-c fib.seax -o stdout >>log
    cmp log <(echo first && cat wanted)
    [[ -L stdout ]]
}

test_an_open_descriptor_is_written_to_and_not_replaced() {
    use fib
    seax emit-c fib.seax >wanted
    echo first >log
    seax emit-c fib.seax -o /dev/stderr 2>>log
    seax emit-c fib.seax -o /dev/fd/3 3>>log
    cmp log <(echo first && cat wanted wanted)
    exits 1 bash -c 'seax emit-c fib.seax -o /dev/stderr 2>&-'
}

test_every_command_reports_output_that_is_lost() {
    printf '// run: => 1\nproc main() : int = 1\n' >one.seax
    local command
    for command in --version emit-{c,core,ir} explain "build -o -" "test --eval" "bench -O0 --workers 1"; do
        refuses 1 "No space left" bash -c "seax $command one.seax >/dev/full"
    done
    refuses 1 "Bad file descriptor" bash -c 'seax emit-c one.seax >&-'
    refuses 1 "No space left" bash -c 'seax bench -O0 --workers 1 --plot /dev/full one.seax >/dev/null'
}

test_a_lost_warning_is_a_failed_write_unless_standard_error_is_closed() {
    echo 'proc main() : int = case 1 { x => x | 2 => 3 }' >warns.seax
    exits 1 bash -c 'seax check warns.seax 2>/dev/full'
    prints 1 bash -c 'seax eval warns.seax 2>&-'
    exits 2 bash -c 'seax check absent.seax 2>/dev/full'
}

test_a_running_executable_can_be_replaced() {
    use_built cat
    use fib
    mkfifo input
    ./cat <>input &
    eventually test "/proc/$!/exe" -ef cat
    seax build fib.seax -o cat
    kill $!
    prints 55 ./cat 10
}

test_a_signal_ends_the_c_compiler_and_leaves_nothing() {
    use fib
    make_script slow-cc <<'END'
mkdir "$TMPDIR/folder" && touch "$TMPDIR/folder/file"
sleep 600 &
echo $! >started
wait
END
    local signal
    for signal in HUP INT TERM; do
        rm -f started
        env --default-signal seax build --cc ./slow-cc fib.seax &
        eventually test -s started
        kill -$signal $!
        exits $((128 + $(kill -l $signal))) wait $!
        eventually has_ended "$(<started)"
        nothing_is_left
    done
    files_here_are fib.seax slow-cc started
}
