# Prints how Seax compares with the baseline. Needs results.awk and table.awk.

function put_against_baseline(quantity, heading, row, column) {
    if (quantity == "time")
        put_time_ratio(heading, row, column, "old-" column)
    else
        put_memory_ratio(heading, row, column, "old-" column)
}

function print_against_baseline(heading, quantity,    i, j) {
    start_table("workload")
    for (i = 1; i <= workload_count; i++) {
        start_row(workloads[i])
        for (j = 1; j <= column_count; j++)
            put_against_baseline(quantity, title[columns[j]], workloads[i], columns[j])
    }
    for (i = 1; i <= compiler_row_count; i++) {
        start_row(compiler_rows[i])
        put_against_baseline(quantity, "compiler", compiler_rows[i], "compiler")
    }
    put_summary()
    print_table(heading)
}

END {
    print_against_baseline("Time, new / old", "time")
    print_against_baseline("Peak memory, new / old", "memory")
}
