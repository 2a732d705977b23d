# Prints the results as Markdown: first the ratios, then the figures that they come from.
# Needs results.awk and table.awk.

function print_futures_ratios(    i, workload, peer) {
    start_table("workload")
    for (i = 1; i <= workload_count; i++) {
        workload = workloads[i]
        if (group[workload] != "futures")
            continue
        peer = best_peer(workload)
        start_row(workload)
        put("best peer", title[peer])
        put_time_ratio("2 workers / best peer", workload, "seax-2", peer)
        put_time_ratio("1 worker / C", workload, "seax-1", "c")
        put_time_ratio("2 workers / 1 worker", workload, "seax-2", "seax-1")
        put_time_ratio("1 worker / all sequential", workload, "seax-1", "seax-sequential")
    }
    put_summary()
    print_table("Programs with futures: ratios of time")
}

function print_plain_ratios(    i, workload, peer) {
    start_table("workload")
    for (i = 1; i <= workload_count; i++) {
        workload = workloads[i]
        if (group[workload] != "plain")
            continue
        peer = ran(workload, "c") ? "c" : best_peer(workload)
        start_row(workload)
        put("best peer", title[peer])
        put_time_ratio("time / best peer", workload, "seax-1", peer)
        put_memory_ratio("memory / best peer", workload, "seax-1", peer)
        put_time_ratio("time / OCaml", workload, "seax-1", "ocaml")
    }
    put_summary()
    print_table("Plain programs, on one worker")
}

function print_array_ratios(    i, workload) {
    start_table("workload")
    for (i = 1; i <= workload_count; i++) {
        workload = workloads[i]
        if (group[workload] != "arrays")
            continue
        start_row(workload)
        put_time_ratio("1 worker / C", workload, "seax-1", "c")
        put_memory_ratio("memory / C", workload, "seax-1", "c")
        put_time_ratio("2 workers / Rust", workload, "seax-2", best_peer(workload))
        put_time_ratio("2 workers / 1 worker", workload, "seax-2", "seax-1")
        put_time_ratio("released library / C", workload, "seax-released", "c")
    }
    put_summary()
    print_table("Arrays and text")
}

function print_native_ratios(    i) {
    start_table("workload")
    for (i = 1; i <= workload_count; i++) {
        start_row(workloads[i])
        put_time_ratio("Seax / C", workloads[i], "seax-native", "c-native")
    }
    put_summary()
    print_table("Float kernels built for this processor, on one worker")
}

function print_mode_ratios(    i) {
    start_table("workload")
    for (i = 1; i <= workload_count; i++) {
        start_row(workloads[i])
        put_time_ratio("time, default / linear", workloads[i], "seax-default", "seax-1")
        put_memory_ratio("memory, default / linear", workloads[i], "seax-default", "seax-1")
    }
    put_summary()
    print_table("The linear programs with `default lin` taken out, on one worker")
}

function spread_text(row, column) {
    if (!finished(row, column) || repeats < 2)
        return ""
    if (runs(row, column) < repeats)
        return " (" runs(row, column) ")"
    return sprintf(" ±%.0f%%", 100 * spread(times(row, column)))
}

function figure_text(quantity, workload, column) {
    if (quantity == "time" && ran(workload, column))
        return time_text(workload, column) spread_text(workload, column)
    return finished(workload, column) ? sprintf("%.0f", megabytes(workload, column)) : ""
}

function print_figures(heading, quantity, wanted_group,    i, j) {
    start_table("workload")
    for (i = 1; i <= workload_count; i++) {
        if (group[workloads[i]] != wanted_group)
            continue
        start_row(workloads[i])
        for (j = 1; j <= column_count; j++)
            put(title[columns[j]], figure_text(quantity, workloads[i], columns[j]))
    }
    print_table(heading)
}

# A row of the compiler is `startup`, or a command and a number of lines, as in `check-50000`.
function compiler_row_title(row,    parts) {
    if (split(row, parts, "-") == 1)
        return "start and exit of an empty program"
    return "`seax " parts[1] "`, " parts[2] " lines"
}

function print_compiler_times(    i, row, text) {
    start_table("step")
    for (i = 1; i <= compiler_row_count; i++) {
        row = compiler_rows[i]
        text = time_text(row, "compiler") (finished(row, "compiler") ? " s" : "")
        if (finished(row, "compiler") && seconds(row, "compiler") < 0.1)
            text = sprintf("%.1f ms", 1000 * seconds(row, "compiler"))
        start_row(compiler_row_title(row))
        put("time", text spread_text(row, "compiler"))
    }
    print_table("The compiler")
}

function print_worth_of_second_core(    i, list) {
    for (i = 1; i <= workload_count; i++)
        if (finished(workloads[i], "c") && finished(workloads[i], "c-twice"))
            list = list (list == "" ? "" : ", ") sprintf("%.2f on %s",
                2 * seconds(workloads[i], "c") / seconds(workloads[i], "c-twice"), workloads[i])
    if (list != "")
        print "The machine's own speedup, with two copies of a C program at once: " list "."
}

END {
    print "A ratio is Seax's figure over the other's, so under 1 is a win. A **loss** is in bold,"
    print "and ≈ marks a ratio that lies within the noise. After a time comes its spread, or else"
    print "the number of runs, in brackets, of a peer that was too far behind to be run in every"
    print "round.\n"
    print_futures_ratios()
    print_plain_ratios()
    print_array_ratios()
    print_native_ratios()
    print_mode_ratios()
    print_figures("Programs with futures: time in seconds", "time", "futures")
    print_figures("Programs with futures: peak memory in MB", "memory", "futures")
    print_figures("Plain programs: time in seconds", "time", "plain")
    print_figures("Plain programs: peak memory in MB", "memory", "plain")
    print_figures("Arrays and text: time in seconds", "time", "arrays")
    print_figures("Arrays and text: peak memory in MB", "memory", "arrays")
    print_compiler_times()
    print_worth_of_second_core()
}
