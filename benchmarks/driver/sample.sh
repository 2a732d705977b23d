# shellcheck shell=bash
# Takes measurements and appends them to $samples, in the form that results.awk reads.
: "${benchmarks:?}" "${out:?}" "${seax:?}" "${samples:?}" "${size:?}"
: "${time_limit:?}" "${memory_limit:?}"

startups_per_repeat=40
build_time_limit=300

# has_stopped ROW COLUMN: what failed or passed a limit once is not run again.
has_stopped() {
    awk -v row="$1" -v column="$2" '
        $1 == row && $2 == column && $3 != "ok" { stopped = 1 }
        END { exit !stopped }' "$samples"
}

# record_failed_build ROW COLUMN
record_failed_build() {
    echo "$1 $2 failed 0 0" >>"$samples"
}

# sample_workload WORKLOAD COLUMN
sample_workload() {
    local workload=$1 column=$2 arguments setting result expected
    has_stopped "$workload" "$column" && return
    read -ra arguments <<<"$(arguments_of "$workload" "$size")"
    setting=$(setting_of "$column" "$workload")
    result=$(env ${setting:+"$setting"} "$out/measure" "$time_limit" "$memory_limit" "$out/output" \
        "$out/$(build_of "$column")/$workload" "${arguments[@]}")
    expected=$(answer_of "$workload" "$size")
    if [[ $result == ok* && $(<"$out/output") != "$expected" ]]; then
        echo "$workload in $column printed '$(<"$out/output")', not $expected" >&2
        result="wrong ${result#ok }"
    fi
    echo "$workload $column $result" >>"$samples"
}

# sample_command ROW COMMAND...
sample_command() {
    local row=$1 result
    shift
    has_stopped "$row" compiler && return
    result=$(CC=gcc "$out/measure" "$build_time_limit" "$memory_limit" "$out/output" "$@")
    echo "$row compiler $result" >>"$samples"
}

prepare_compiler_inputs() {
    local lines
    mkdir -p "$out/generated"
    for lines in 100 5000 25000 50000 100000; do
        awk -v lines="$lines" -f "$benchmarks/driver/generate.awk" \
            "$benchmarks/driver/module.seax.in" >"$out/generated/$lines.seax"
    done
    echo 'proc main() : 1 = ()' >"$out/generated/empty.seax"
    compile seax "$out/generated/empty.seax" "$out/generated/empty" ||
        record_failed_build startup compiler
}

sample_compiler() {
    local i lines generated=$out/generated
    for ((i = 0; i < startups_per_repeat; i++)); do
        sample_command startup "$generated/empty"
    done
    for lines in 25000 50000 100000; do
        sample_command "check-$lines" "$seax" check "$generated/$lines.seax"
    done
    for lines in 100 5000; do
        sample_command "build-$lines" "$seax" build "$generated/$lines.seax" -o "$generated/$lines"
    done
}
