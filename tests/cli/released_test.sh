# What worked with the release must still work. Add to these tests, but change none.
# shellcheck shell=bash disable=SC2154

released=$checkout/tests/released
fib=$released/cases/fib.seax

test_the_released_programs_are_unchanged() {
    prints "" env -C "$released" sha256sum --check --quiet SHA256SUMS
}

slow_test_released_cases() {
    exits 0 env CFLAGS=-O0 seax test --small --workers 2 "$released/cases"
    out_has "123 passed, 0 failed"
}

test_released_modules_and_links() {
    exits 0 seax test -I "$released/linked/modules" "$released/linked/g.c" "$released/linked/cases.seax"
    out_has "2 passed, 0 failed"
}

test_released_calls_to_c() {
    cp "$released"/extern/* .
    prints $'-8.0\nbc!\n4' seax run callee.c caller.seax
    cc -shared -fPIC callee.c -o libcallee.so
    prints $'-8.0\nbc!\n4' seax eval -L . -l callee caller.seax
}

test_released_calls_from_c() {
    local flags
    read -ra flags < <(pkg-config --cflags --libs seax)
    cp "$released"/{from-c,kit}/* .
    AR=gcc-ar seax build --library stats.seax
    cc main.c libstats.a "${flags[@]}" -o main
    exits 0 ./main
    out_has "mean 500000, deviation 288675.6"
    CFLAGS=-O0 seax build --library kit.seax
    cc host.c libkit.a "${flags[@]}" -o host
    prints $'before\nhello, C\nafter' ./host
    seax build --library "$fib" --export fib=fibonacci -o libnumbers.a
    grep -q ' fibonacci(int64_t n, int64_t \*' numbers.h
}

test_released_flags() {
    prints 55 seax run --no-cache --cc clang -g -O0 --sequential --entry fib -I . -lm -L . "$fib" 10
    prints "" seax build --stress -o stressed -- "$fib"
    prints 55 env SEAX_STRESS_SEED=7 ./stressed 10
    prints "" seax check --case precedence "$released/cases/grammar.seax"
    exits 0 seax eval --seed 3 --trace --cost "$fib" 3
    [[ $(<"$out") == 2 && $(statistic work) -gt $(statistic span) ]]
    exits 0 seax test --eval --seed 1 --only fib --small --any-memory --emulator env "$released/cases"
    out_has "1 passed, 0 failed"
    local command
    for command in emit-core "emit-ir --after lower" emit-c explain; do
        # shellcheck disable=SC2086 # a command and its option
        prints "" seax $command "$fib" -o written
        grep -q fib written
        rm written
    done
}

test_released_environment_variables() {
    prints 55 env CC=clang CFLAGS=-O0 LDFLAGS=-Wl,-Map=map SEAX_CACHE_MB=0 seax run "$fib" 10
    [[ -s map && ! -e $XDG_CACHE_HOME/seax ]]
    exits 0 env SEAX_WORKERS=3 SEAX_STATS=1 SEAX_TRACE=trace.json seax run "$fib" 10
    [[ -n $(ls "$XDG_CACHE_HOME/seax") ]]
    local name
    for name in "tasks made" steals "blocked reads" collections "peak heap" "linear cells live"; do
        [[ $(statistic "$name") ]] || fail "wanted the statistic '$name'"
    done
    prints 3 jq 'map(.args.name // "" | select(startswith("worker "))) | length' trace.json
}

# New keys may come, but each of these stays, with its type.
test_released_keys_of_bench() {
    exits 0 seax bench --workers 2 --json --plot chart.svg "$fib" 10
    jq -r 'paths as $p | "\($p | map(strings) | join(".")) \(getpath($p) | type)"' "$out" >keys
    local key
    for key in "file string" "arguments "{array,string} "cores number" "results array" \
        results.{workers,speedup,efficiency}" number" "sequential.finished boolean" "sequential.cost number" \
        {results,sequential}.{seconds,spread_seconds,peak_memory_bytes,steals,runs}" number" \
        {results,sequential}.{"settled boolean","runs array"}; do
        grep -qxF "$key" keys || fail "wanted the key: $key"
    done
    xmllint --noout chart.svg
    echo 'proc main(n : int) : int = x <- 1 / n; 5' >fails.seax
    seax bench --workers 1 --json fails.seax 0 >fails.json
    prints '[false,"string"]' jq -c '.sequential | [.finished, (.reason | type)]' fails.json
}
