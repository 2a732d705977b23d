# What a compiled program does with its arguments, its environment and its streams.
# shellcheck shell=bash disable=SC2154

test_bad_arguments_get_a_usage_line() {
    use_built fib
    local arguments
    for arguments in "" "1 2" ten 1.5 12x 9223372036854775808; do
        # shellcheck disable=SC2086 # split on purpose
        exits 2 ./fib $arguments
        grep -qi 'usage: ./fib' "$err"
        [[ ! -s $out ]]
    done
}

test_workers() {
    use_built fib
    local workers
    for workers in "" 1 3 64 1024; do
        prints 832040 env SEAX_WORKERS="$workers" ./fib 30
    done
    for workers in 0 -1 1025 two 2x 1.5 99999999999999999999; do
        refuses 2 SEAX_WORKERS env SEAX_WORKERS="$workers" ./fib 30
    done
}

test_statistics() {
    use_built fib
    exits 0 env SEAX_STATS=1 SEAX_WORKERS=1 ./fib 20
    [[ $(<"$out") == 6765 ]]
    diff <(sed -E 's/[0-9]+/N/' "$err") - <<'END'
tasks made: N
steals: N
blocked reads: N
collections: N
peak heap: N bytes
linear cells live: N
END
    prints 6765 env SEAX_STATS=0 ./fib 20
}

test_tasks_are_made_on_demand() {
    use_built fib
    exits 0 env SEAX_STATS=1 SEAX_WORKERS=2 ./fib 38
    (($(statistic steals) > 0))
    (($(statistic "tasks made") < 100000)) # of 126 million cuts
}

test_the_default_workers_respect_the_affinity_mask() {
    use_built fib
    local cpu
    cpu=$(taskset --cpu-list --pid $$ | sed -E 's/.*: ([0-9]+).*/\1/')
    exits 0 env SEAX_STATS=1 taskset --cpu-list "$cpu" ./fib 35
    (($(statistic steals) == 0))
}

test_linear_cells_need_no_collector() {
    use trees
    exits 0 env SEAX_STATS=1 seax run --entry linear trees.seax 20
    (($(statistic collections) == 0 && $(statistic "linear cells live") == 0))
    exits 0 env SEAX_STATS=1 seax run --entry unrestricted trees.seax 500
    (($(statistic collections) > 0))
}

slow_test_out_of_memory_is_one_message() {
    use hoard
    local entry workers
    for entry in linear_cells collected_cells frames strings; do
        seax build --entry $entry hoard.seax
        for workers in 1 2; do
            refuses 1 "out of memory" bash -c "ulimit -v 400000; SEAX_WORKERS=$workers ./hoard"
        done
    done
}

test_a_closed_pipe_ends_the_program_quietly() {
    use_built yes
    use_built naturals
    prints y bash -c './yes | head -n 1'
    prints "'next(0, 'next(1," bash -c './naturals | head -c 17'
    prints y bash -c 'trap "" PIPE; ./yes | head -n 1'
}

test_other_write_errors_are_reported() {
    use_built fib
    use_built yes
    refuses 1 "No space left" bash -c './fib 10 >/dev/full'
    refuses 1 "No space left" bash -c './yes >/dev/full'
    refuses 1 "Bad file descriptor" bash -c './fib 10 >&-'
}

test_tail_calls_take_no_space_without_any_optimiser() {
    use parity
    local compiler
    for compiler in gcc clang; do
        seax build -O0 --cc $compiler parity.seax
        prints true bash -c 'ulimit -v 400000; SEAX_WORKERS=1 ./parity 60000000'
    done
}
