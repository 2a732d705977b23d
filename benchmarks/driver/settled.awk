# Prints the row and column of each program that needs no more runs. Needs results.awk.
#
# Those are the ones that failed or passed a limit, and the ones that are so far behind that more
# runs could not change a comparison: a peer behind the best peer, or the baseline behind Seax.

function is_far_behind(row, column, leader,    factor) {
    if (leader == "" || !finished(row, leader))
        return 0
    factor = least(times(row, column)) / seconds(row, leader)
    return factor > 4 || (factor > 1.5 && runs(row, column) >= 3)
}

function is_settled(row, column) {
    if (!finished(row, column))
        return 1
    if (column ~ /^old-/)
        return is_far_behind(row, column, substr(column, length("old-") + 1))
    # The report compares each plain workload with OCaml, even if that is not the best peer.
    if (column == "ocaml" && group[row] == "plain")
        return 0
    return is_peer(column) && is_far_behind(row, column, best_peer(row))
}

END {
    for (cell in outcome) {
        split(cell, parts, SUBSEP)
        if (is_settled(parts[1], parts[2]))
            print parts[1], parts[2]
    }
}
