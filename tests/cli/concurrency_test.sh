# Faults that need several threads, and the means of finding them.
# shellcheck shell=bash disable=SC2154

test_statistics_do_not_wait_for_a_worker_that_prints() {
    use_built fails-while-printing
    for _ in {1..20}; do
        exits 1 bash -c 'SEAX_STATS=1 SEAX_WORKERS=2 timeout 60 ./fails-while-printing 5000000 >/dev/null'
        err_has "tasks made"
    done
}

test_address_sanitizer_reports_the_use_of_a_freed_pooled_block() {
    local compiler misuse
    for compiler in gcc clang; do
        $compiler -fsanitize=address -I "$checkout/include" "$checkout/tests/cli/programs/misuse-pool.c" \
            "$build/runtime/libseax.a" -lgc -lm -o misuse-pool
        prints "" ./misuse-pool
        for misuse in block cell; do
            exits 66 env ASAN_OPTIONS=exitcode=66:symbolize=0 ./misuse-pool $misuse
            err_has "AddressSanitizer: use-after-poison"
        done
    done
}
