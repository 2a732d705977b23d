# Prints the report as Markdown, padded to be readable in a terminal. Needs results.awk and
# targets.awk.

function cell_text(quantity, workload, column) {
    if (!ran(workload, column))
        return ""
    if (!finished(workload, column))
        return quantity == "time" ? time_text(workload, column) : ""
    if (quantity == "time")
        return time_text(workload, column)
    if (quantity == "memory")
        return sprintf("%.0f", megabytes[workload, column])
    return sprintf("%.0f", 100 * spread(workload, column))
}

function print_cell(column, text) {
    printf " %" larger(length(title[column]), 7) "s |", text
}

function print_head(    i, rule) {
    printf "| %-18s |", "workload"
    for (i = 1; i <= column_count; i++)
        print_cell(columns[i], title[columns[i]])
    printf "\n|--------------------|"
    for (i = 1; i <= column_count; i++) {
        rule = sprintf("%" larger(length(title[columns[i]]), 7) "s", "")
        gsub(/ /, "-", rule)
        printf "-%s:|", rule
    }
    print ""
}

function print_table(heading, quantity,    i, j) {
    print "### " heading "\n"
    print_head()
    for (i = 1; i <= workload_count; i++) {
        printf "| %-18s |", workloads[i]
        for (j = 1; j <= column_count; j++)
            print_cell(columns[j], cell_text(quantity, workloads[i], columns[j]))
        print ""
    }
    print ""
}

END {
    if (workload_count) {
        print_table("Time in seconds", "time")
        if (repeats > 1)
            print_table("Spread of the times, ± percent", "spread")
        print_table("Peak memory in MB", "memory")
    }
    print "### Targets\n"
    print_targets()
}
