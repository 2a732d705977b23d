# Reads workloads.txt, columns.txt and the samples, in that order, for report.awk and chart.awk.
#
# A sample is: row, column, outcome, seconds, kilobytes. The row is a workload, or else one of the
# measurements of the compiler, whose column is "compiler".

FNR == 1 { input++ }
/^#/ || NF == 0 { next }

input == 1 {
    all_workloads[++all_workload_count] = $1
    data[$1] = $2
    divides[$1] = $3 == "yes"
}

input == 2 {
    all_columns[++all_column_count] = $1
    role[$1] = $3
    title[$1] = $4
    for (word = 5; word <= NF; word++)
        title[$1] = title[$1] " " $word
}

input == 3 {
    sampled[$1] = sampled[$2] = 1
    if (!(($1, $2) in outcome) || $3 != "ok")
        outcome[$1, $2] = $3
    add_time($1, $2, $4 + 0)
    if ($5 / 1024 > megabytes[$1, $2] + 0)
        megabytes[$1, $2] = $5 / 1024
}

# Keeps only the workloads and columns that have samples.
END {
    for (position = 1; position <= all_workload_count; position++)
        if (all_workloads[position] in sampled)
            workloads[++workload_count] = all_workloads[position]
    for (position = 1; position <= all_column_count; position++)
        if (all_columns[position] in sampled)
            columns[++column_count] = all_columns[position]
}

# Keeps the times of a cell sorted.
function add_time(row, column, time,    i) {
    for (i = ++runs[row, column]; i > 1 && times[row, column, i - 1] > time; i--)
        times[row, column, i] = times[row, column, i - 1]
    times[row, column, i] = time
}

function ran(row, column) {
    return (row, column) in outcome
}

function finished(row, column) {
    return ran(row, column) && outcome[row, column] == "ok"
}

# The median time.
function seconds(row, column,    n) {
    n = runs[row, column]
    return (times[row, column, int((n + 1) / 2)] + times[row, column, int(n / 2) + 1]) / 2
}

# Half the range of the times, as a share of their median.
function spread(row, column) {
    return (times[row, column, runs[row, column]] - times[row, column, 1]) / 2 / seconds(row, column)
}

# The time, or why there is none.
function time_text(row, column) {
    if (finished(row, column))
        return sprintf(seconds(row, column) < 10 ? "%.2f" : "%.1f", seconds(row, column))
    if (outcome[row, column] == "over-time")
        return sprintf("over %d", times[row, column, runs[row, column]])
    return outcome[row, column] == "over-memory" ? "out of memory" : outcome[row, column]
}

function larger(a, b) {
    return a > b ? a : b
}
