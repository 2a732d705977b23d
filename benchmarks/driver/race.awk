# Judges the candidates of one sweep. Needs statistics.awk.
#
# A line of input is: the number of a candidate, outcome, seconds, kilobytes. With report=times,
# this prints each candidate's median time. With report=contenders, it prints those that are still
# worth running, the best first.

BEGIN {
    # One run can be unlucky, so a candidate must be further behind to be dropped after it.
    BEHIND_AFTER_ONE_RUN = 1.5
    BEHIND_AFTER_MORE = 1.1
}

{
    last = larger(last, $1)
    if ($2 == "ok")
        add_value($1, $3 + 0)
    else
        failure[$1] = $2
}

# Among the candidates that have had the most runs; the others have been dropped.
function best_candidate(    i, best) {
    best = -1
    for (i = 0; i <= last; i++) {
        if (i in failure)
            continue
        if (best < 0 || count[i] > count[best] ||
            (count[i] == count[best] && median(i) < median(best)))
            best = i
    }
    return best
}

function print_contenders(    i, best, allowed) {
    best = best_candidate()
    if (best < 0)
        return
    print best
    allowed = median(best) * (count[best] == 1 ? BEHIND_AFTER_ONE_RUN : BEHIND_AFTER_MORE)
    for (i = 0; i <= last; i++)
        if (i != best && !(i in failure) && count[i] == count[best] && least(i) <= allowed)
            print i
}

function print_times(    i) {
    for (i = 0; i <= last; i++)
        print i, (i in failure ? failure[i] : sprintf("%.3f", median(i)))
}

END {
    if (report == "times")
        print_times()
    else
        print_contenders()
}
