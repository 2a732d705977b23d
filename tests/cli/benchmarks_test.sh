# The driver of the benchmarks: how it judges given samples, and what it refuses. Nothing is timed.
# shellcheck shell=bash disable=SC2154 # helpers.sh sets `checkout` and `out`

# runs ROW COLUMN MEGABYTES SECONDS...: adds a sample for each time.
runs() {
    local time
    for time in "${@:4}"; do echo "$1 $2 ok $time $(($3 * 1024))"; done >>samples
}

# summarize SCRIPT: what that script of the driver makes of the samples, without the padding.
summarize() {
    local driver=$checkout/benchmarks/driver
    LC_ALL=C awk -v repeats=7 -f "$driver/statistics.awk" -f "$driver/results.awk" \
        -f "$driver/table.awk" -f "$driver/$1.awk" "$driver"/../{workloads,columns}.txt samples |
        tr -s ' '
}

test_ratios_are_against_the_best_peer_and_noise_is_marked() {
    runs fib seax-2 2 1.20 1.21 1.22 1.19 1.18 1.20 9.00
    runs fib rust 2 9.0
    runs fib rust-cutoff 2 1.00 1.01 0.99 1.02 0.98 1.00 1.00
    runs queens seax-2 2 1.0 1.3 0.9 1.1 1.2 0.8 1.4
    runs queens ocaml 2 1.0 0.7 1.3 0.9 1.2 0.8 1.1
    runs sieve seax-2 2 0.80 0.81 0.82 0.79 0.78 0.80 0.80
    runs sieve go 2 1.00 1.01 0.99 1.02 0.98 1.00 1.00
    exits 0 summarize report
    out_has '| fib | Rust with cutoff | **1.20** |'
    out_has '| queens | OCaml | ≈ 1.10 |'
    out_has '| sieve | Go | 0.80 |'
    out_has '| geometric mean | | 1.02 |'
    out_has '| wins, level, losses | | 1, 1, 1 |'
    out_has '| fib | 1.20 ±1% | 9.00 (1) | 1.00 ±1% |'
}

test_a_program_that_does_not_finish_is_a_loss() {
    runs json ocaml 50 1.0
    echo 'json seax-1 over-time 60.1 1024' >>samples
    exits 0 summarize report
    out_has '| json | OCaml | **over 60** |'
    out_has '| wins, level, losses | | 0, 0, 1 |'
}

test_the_baseline_is_compared_but_stays_out_of_the_report() {
    runs json seax-1 100 1.0 1.0 1.0 1.0 1.0 1.0 1.0
    runs json old-seax-1 40 5.0
    exits 0 summarize baseline
    out_has '| json | 0.20 |'
    out_has '| json | **2.50** |'
    exits 0 summarize report
    lacks "$out" 5.00
}

test_only_peers_that_are_far_behind_stop_early() {
    runs fib seax-1 2 50 50 50
    runs fib c 2 50 50 50
    runs fib rust-cutoff 2 1.0 1.0 1.0
    runs fib ghc-cutoff 2 1.4 1.4 1.4
    runs fib rust 2 1.6 1.6 1.6
    runs fib ghc 2 4.1
    runs fib ocaml 2 3.9
    runs json ghc 2 1.0
    runs json ocaml 2 9.0
    [[ $(summarize settled | sort | xargs) == 'fib ghc fib rust' ]] || fail "$(summarize settled)"
}

test_a_sweep_keeps_the_least_median_and_those_near_it() {
    local driver=$checkout/benchmarks/driver
    printf '%s 1\n' '0 ok 1.05' '1 ok 1.00' '2 ok 1.30' '3 over-memory 0.10' '4 ok 2.00' \
        '0 ok 1.07' '1 ok 1.02' '2 ok 1.20' >race
    prints $'1\n0' awk -v report=contenders -f "$driver/statistics.awk" -f "$driver/race.awk" race
}

test_the_driver_refuses_before_it_measures() {
    local run=("$checkout/benchmarks/run" --seax "$(command -v seax)" --build-dir programs)
    echo 'My notes' >notes.md
    refuses 2 "unknown name 'fob'" "${run[@]}" -w fib,fob
    refuses 2 "unknown name 'plain'" "${run[@]}" -c plain
    refuses 2 'no compiler at' "${run[@]}" --baseline missing
    refuses 2 'no earlier run' "${run[@]}" --update -w fib
    refuses 2 'lacks the lines' "${run[@]}" --page notes.md
    files_here_are notes.md
}
