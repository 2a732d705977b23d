# Reads workloads.txt, columns.txt and the samples, in that order, for the scripts that judge or
# show them. Needs statistics.awk.
#
# A sample is: row, column, outcome, seconds, kilobytes. The row is a workload, or else one of the
# measurements of the compiler, whose column is "compiler". The baseline's columns have "old-"
# before their names.

FILENAME == ARGV[1] && /^[^#]/ {
    all_workloads[++all_workload_count] = $1
    group[$1] = $2
}

FILENAME == ARGV[2] && /^[^#]/ {
    all_columns[++all_column_count] = $1
    role[$1] = $3
    title[$1] = $5
    for (word = 6; word <= NF; word++)
        title[$1] = title[$1] " " $word
}

FILENAME == ARGV[3] {
    if ($2 == "compiler" && !($1 in sampled))
        compiler_rows[++compiler_row_count] = $1
    if ($2 !~ /^old-/)
        sampled[$1] = sampled[$2] = 1
    if (!(($1, $2) in outcome) || $3 != "ok")
        outcome[$1, $2] = $3
    add_value(times($1, $2), $4 + 0)
    add_value(peaks($1, $2), $5 / 1024)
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

# The keys of a cell's two series: its seconds and its megabytes.
function times(row, column) {
    return "times " row " " column
}

function peaks(row, column) {
    return "peaks " row " " column
}

function ran(row, column) {
    return (row, column) in outcome
}

function finished(row, column) {
    return ran(row, column) && outcome[row, column] == "ok"
}

function runs(row, column) {
    return count[times(row, column)]
}

function seconds(row, column) {
    return median(times(row, column))
}

function megabytes(row, column) {
    return median(peaks(row, column))
}

function is_peer(column) {
    return role[column] == "peer" || role[column] == "cutoff"
}

# The column of the fastest peer, or "" if none has finished.
function best_peer(workload,    i, peer, best) {
    for (i = 1; i <= column_count; i++) {
        peer = columns[i]
        if (is_peer(peer) && finished(workload, peer))
            if (best == "" || seconds(workload, peer) < seconds(workload, best))
                best = peer
    }
    return best
}

# The time, or why there is none.
function time_text(row, column,    time) {
    time = seconds(row, column)
    if (finished(row, column))
        return sprintf(time < 1 ? "%.3f" : time < 10 ? "%.2f" : "%.1f", time)
    if (outcome[row, column] == "over-time")
        return sprintf("over %d", greatest(times(row, column)))
    return outcome[row, column] == "over-memory" ? "out of memory" : outcome[row, column]
}
