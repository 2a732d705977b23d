# shellcheck shell=bash
# Sweeps the values in candidates.txt, and writes the best into tuned.txt. Needs sample.sh.
: "${benchmarks:?}" "${out:?}" "${clock:?}"

# Five rounds tell the candidates apart well enough, and keep the sweep short.
tuning_rounds=$((${repeats:?} < 5 ? repeats : 5))

# race REPORT: see race.awk.
race() {
    awk -v report="$1" -f "$benchmarks/driver/statistics.awk" -f "$benchmarks/driver/race.awk" \
        "$out/race.txt"
}

# keep_setting COLUMN WORKLOAD VARIABLE VALUE
keep_setting() {
    {
        grep '^#' "$benchmarks/tuned.txt"
        {
            awk -v key="$1 $2 $3=" '/^[^#]/ && index($1 " " $2 " " $4, key) != 1' \
                "$benchmarks/tuned.txt"
            printf '%-12s %-19s %-10s %s\n' "$1" "$2" "$clock" "$3=$4"
        } | sort
    } >"$out/tuned.txt"
    cp "$out/tuned.txt" "$benchmarks/tuned.txt"
}

# sweep COLUMN WORKLOAD VARIABLE VALUES. The race knows each value by its position in VALUES.
sweep() {
    local column=$1 workload=$2 variable=$3 values contenders round i time best
    IFS='|' read -ra values <<<"$4"
    contenders=("${!values[@]}")
    : >"$out/race.txt"
    for ((round = 1; round <= tuning_rounds; round++)); do
        for i in "${contenders[@]}"; do
            echo "$i $(measure_workload "$workload" "$column" "$variable=${values[i]}")" \
                >>"$out/race.txt"
        done
        mapfile -t contenders < <(race contenders)
        ((${#contenders[@]} > 1)) || break
    done
    printf '%s in %s, %s:' "$workload" "$column" "$variable"
    while read -r i time; do
        printf ' [%s] %s' "${values[i]}" "$time"
    done < <(race times)
    if ((${#contenders[@]} == 0)) || grep -q ' wrong ' "$out/race.txt"; then
        echo
        echo "benchmarks/run: $workload in $column gave a wrong answer, or never finished" >&2
        return 1
    fi
    best=${values[contenders[0]]}
    echo " => $best"
    if ${write:?}; then keep_setting "$column" "$workload" "$variable" "$best"; fi
}

tune_all() {
    local line lines column chosen variable values workload
    mapfile -t lines < <(rows candidates)
    for line in "${lines[@]}"; do
        read -r column chosen variable values <<<"$line"
        [[ " ${columns-} " == *" $column "* ]] || continue
        for workload in ${workloads:?}; do
            if is_among "$workload" "$chosen" && has_program "$column" "$workload" &&
                [[ $(owner_of "$column" "$workload") == "$workload" ]]; then
                build "$(build_of "$column" "$workload")" "$workload"
                sweep "$column" "$workload" "$variable" "$values"
            fi
        done
    done
}
