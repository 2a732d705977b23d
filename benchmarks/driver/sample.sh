# shellcheck shell=bash
# Takes measurements and appends them to $samples, in the form that results.awk reads.
: "${benchmarks:?}" "${out:?}" "${seax:?}" "${samples:?}" "${size:?}" "${clock:?}"
: "${time_limit:?}" "${memory_limit:?}"

startups_per_round=40
build_time_limit=300

# measure SECONDS COMMAND...: prints the outcome, the seconds by $clock, and the peak kilobytes.
measure() {
    local report outcome elapsed kilobytes processor
    report=$("$out/measure" "$1" "$memory_limit" "$out/output" "${@:2}")
    read -r outcome elapsed kilobytes processor <<<"$report"
    if [[ $clock == processor ]]; then elapsed=$processor; fi
    echo "${outcome:-failed} ${elapsed:-0} ${kilobytes:-0}"
}

# measure_workload WORKLOAD COLUMN [NAME=VALUE]: like `measure`, but a wrong answer has the outcome
# `wrong`. The setting, if there is one, overrides those of the tables.
measure_workload() (
    local workload=$1 column=$2 program arguments settings setting result expected
    mapfile -t arguments < <(command_line_of "$workload" "$size")
    mapfile -t settings < <(settings_of "$column" "$workload")
    unset FORK_DEPTH GRAIN GHCRTS OCAMLRUNPARAM
    for setting in "${settings[@]}" "${@:3}"; do
        export "${setting?}"
    done
    # OCaml 4 recurses on the system's stack, whose usual 8 MB is too little for `folding`.
    if [[ $column == ocaml ]]; then ulimit -Ss hard; fi
    program=$out/$(build_of "$column" "$workload")/$workload
    result=$(measure "$time_limit" "$program" "${arguments[@]}")
    expected=$(answer_of "$workload" "$size")
    if [[ $result == ok* && $(<"$out/output") != "$expected" ]]; then
        echo "$workload in $column printed '$(<"$out/output")', not $expected" >&2
        result="wrong ${result#ok }"
    fi
    echo "$result"
)

# sample_workload WORKLOAD COLUMN
sample_workload() {
    echo "$1 $2 $(measure_workload "$1" "$2")" >>"$samples"
}

# record_failed_build ROW COLUMN
record_failed_build() {
    echo "$1 $2 failed 0 0" >>"$samples"
}

# ---- The compiler itself. Its columns are `compiler`, and `old-compiler` for the baseline.

compiler_columns() {
    echo compiler ${baseline:+old-compiler}
}

# compiler_of COLUMN
compiler_of() {
    if [[ $1 == old-* ]]; then echo "$baseline"; else echo "$seax"; fi
}

# The numbers of lines of the generated programs that are checked, and of those that are built.
lines_to_check() {
    if [[ $size == full ]]; then echo 25000 50000 100000; else echo 1000; fi
}

lines_to_build() {
    if [[ $size == full ]]; then echo 100 5000; else echo 100; fi
}

prepare_compiler_inputs() {
    local lines column generated=$out/generated
    mkdir -p "$generated"
    for lines in $(lines_to_check) $(lines_to_build); do
        awk -v lines="$lines" -f "$benchmarks/driver/generate.awk" \
            "$benchmarks/driver/module.seax.in" >"$generated/$lines.seax"
    done
    echo 'proc main() : 1 = ()' >"$generated/empty.seax"
    for column in $(compiler_columns); do
        compile_seax "$(compiler_of "$column")" seax "$generated/empty.seax" "$generated/$column" ||
            record_failed_build startup "$column"
    done
}

# sample_command ROW COLUMN COMMAND...
sample_command() {
    if ! is_settled "$1" "$2"; then
        echo "$1 $2 $(CC=gcc measure "$build_time_limit" "${@:3}")" >>"$samples"
    fi
}

sample_compiler() {
    local i lines column generated=$out/generated
    for ((i = 0; i < startups_per_round; i++)); do
        for column in $(compiler_columns); do
            sample_command startup "$column" "$generated/$column"
        done
    done
    for lines in $(lines_to_check); do
        for column in $(compiler_columns); do
            sample_command "check-$lines" "$column" \
                "$(compiler_of "$column")" check "$generated/$lines.seax"
        done
    done
    for lines in $(lines_to_build); do
        for column in $(compiler_columns); do
            sample_command "build-$lines" "$column" \
                "$(compiler_of "$column")" build "$generated/$lines.seax" -o "$generated/$lines"
        done
    done
}

# ---- Rounds

# summarize AWK-OPTION...
summarize() {
    awk -f "$benchmarks/driver/statistics.awk" -f "$benchmarks/driver/results.awk" "$@" \
        "$benchmarks"/{workloads,columns}.txt "$samples"
}

# is_settled ROW COLUMN: whether settled.awk found, before this round, that it needs no more runs.
is_settled() {
    [[ $'\n'$settled$'\n' == *$'\n'"$1 $2"$'\n'* ]]
}

# sample_round ROUND. A round runs everything once, so that a slow spell of the machine falls on
# all columns. Every other round goes through the columns backwards, so that none is always first.
sample_round() {
    local workload column order=cat settled
    settled=$(summarize -f "$benchmarks/driver/settled.awk")
    if (($1 % 2 == 0)); then order=tac; fi
    for workload in ${workloads:?}; do
        progress "round $1 of ${repeats:?}: $workload"
        if [[ $workload == compiler ]]; then sample_compiler; fi
        for column in $(columns_of "$workload" | "$order"); do
            is_settled "$workload" "$column" || sample_workload "$workload" "$column"
        done
    done
}
