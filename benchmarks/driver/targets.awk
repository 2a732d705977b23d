# Prints the table of targets, with a verdict on each. Needs results.awk.
#
# A target over workloads is judged by calling `judge` for each, then `print_judged`.

function print_target(name, target, measured, met) {
    printf "| %s | %s | %s | %s |\n", name, target, measured, met ? "met" : "**missed**"
}

# `badness` ranks the workloads, so that a target that is met can show the closest call.
function judge(workload, text, badness, met) {
    if (!judged++ || badness > worst) {
        worst = badness
        worst_text = workload " " text
    }
    if (!met)
        misses = misses (misses == "" ? "" : ", ") workload " " text
}

function print_judged(name, target) {
    if (judged)
        print_target(name, target, misses == "" ? "worst: " worst_text : misses, misses == "")
    judged = 0
    misses = ""
}

# Whether the workload has a time in `column` to compare with `base`. Not finishing is a miss.
function comparable(workload, column, base) {
    if (!ran(workload, column) || !finished(workload, base))
        return 0
    if (!finished(workload, column))
        judge(workload, "(" time_text(workload, column) ")", 0, 0)
    return finished(workload, column)
}

function ratio(workload, column, base) {
    return seconds(workload, column) / seconds(workload, base)
}

function judge_ratio(workload, column, base, most,    value) {
    if (comparable(workload, column, base)) {
        value = ratio(workload, column, base)
        judge(workload, sprintf("%.2f", value), value, value <= most)
    }
}

function print_ratio_target(name, column, base, most,    i) {
    for (i = 1; i <= workload_count; i++)
        judge_ratio(workloads[i], column, base, most)
    print_judged(name, "at most " most)
}

function print_mean_against_c(    name, i, logarithms, count, mean) {
    name = "time of one worker over C, geometric mean"
    for (i = 1; i <= workload_count; i++) {
        if (comparable(workloads[i], "seax-1", "c")) {
            logarithms += log(ratio(workloads[i], "seax-1", "c"))
            count++
        }
    }
    if (judged) {
        print_judged(name, "at most 1.3")
    } else if (count) {
        mean = exp(logarithms / count)
        print_target(name, "at most 1.3", sprintf("%.2f", mean), mean <= 1.3)
    }
}

function print_each_against_c(    i) {
    for (i = 1; i <= workload_count; i++)
        if (data[workloads[i]] != "unrestricted")
            judge_ratio(workloads[i], "seax-1", "c", 1.7)
    print_judged("time of one worker over C, scalar and linear workloads", "at most 1.7")
}

function print_speedup(    i, speedup) {
    for (i = 1; i <= workload_count; i++) {
        if (divides[workloads[i]] && comparable(workloads[i], "seax-2", "seax-1")) {
            speedup = ratio(workloads[i], "seax-1", "seax-2")
            judge(workloads[i], sprintf("%.2f", speedup), -speedup, speedup >= 1.8)
        }
    }
    print_judged("speedup on two workers, where the work divides", "at least 1.8")
}

function print_machine_speedup(    i, speedup, logarithms, count, least, most) {
    for (i = 1; i <= workload_count; i++) {
        if (finished(workloads[i], "c") && finished(workloads[i], "c-twice")) {
            speedup = 2 * ratio(workloads[i], "c", "c-twice")
            least = count && least < speedup ? least : speedup
            most = larger(most, speedup)
            logarithms += log(speedup)
            count++
        }
    }
    if (count)
        printf "\nThe machine's own speedup, on two copies of a C program that share nothing, was " \
            "%.2f (geometric mean; from %.2f to %.2f).\n", exp(logarithms / count), least, most
}

function best_peer(workload,    i, peer, best) {
    for (i = 1; i <= column_count; i++) {
        peer = columns[i]
        if (role[peer] == "peer" && finished(workload, peer))
            if (best == "" || seconds(workload, peer) < seconds(workload, best))
                best = peer
    }
    return best
}

function judge_against_peer(workload, peer,    value) {
    if (comparable(workload, "seax-2", peer)) {
        value = ratio(workload, "seax-2", peer)
        judge(workload, sprintf("%.2f (%s)", value, title[peer]), value, value < 1)
    }
}

function print_against_peers(    i) {
    for (i = 1; i <= workload_count; i++)
        judge_against_peer(workloads[i], best_peer(workloads[i]))
    print_judged("time of two workers over the best peer without a cutoff", "under 1")
    judge_against_peer("trees-unrestricted", "ocaml")
    print_judged("time of two workers over OCaml, unrestricted binary trees", "under 1")
}

function judge_memory(workload,    used, allowed) {
    used = larger(megabytes[workload, "seax-1"], megabytes[workload, "seax-2"])
    allowed = 1.5 * megabytes[workload, "c"] + 16
    if (used && finished(workload, "c"))
        judge(workload, sprintf("%.0f of %.0f MB", used, allowed), used / allowed, used <= allowed)
}

function print_memory(    i) {
    for (i = 1; i <= workload_count; i++)
        if (data[workloads[i]] == "linear")
            judge_memory(workloads[i])
    print_judged("peak memory on one or two workers, linear workloads", "at most 1.5 × C + 16 MB")
}

function duration_text(time) {
    return time < 0.01 ? sprintf("%.3g ms", time * 1000) : sprintf("%.3g s", time)
}

function print_duration(name, row, most,    time) {
    if (finished(row, "compiler")) {
        time = seconds(row, "compiler")
        print_target(name, "under " duration_text(most), duration_text(time), time < most)
    } else if (ran(row, "compiler")) {
        print_target(name, "under " duration_text(most), time_text(row, "compiler"), 0)
    }
}

# Four times the lines should take four times as long; a quarter more is allowed for the caches.
function print_linearity(    name, small, large, text) {
    name = "`seax check`, time for 100,000 lines over 25,000"
    if (finished("check-25000", "compiler") && finished("check-100000", "compiler")) {
        small = seconds("check-25000", "compiler")
        large = seconds("check-100000", "compiler")
        text = sprintf("%.2f (%s, %s)", large / small, duration_text(large), duration_text(small))
        print_target(name, "at most 5", text, large / small <= 5)
    } else if (ran("check-100000", "compiler")) {
        print_target(name, "at most 5", "did not finish", 0)
    }
}

function print_targets() {
    print "| | target | measured | verdict |"
    print "|---|---|---|---|"
    print_mean_against_c()
    print_each_against_c()
    print_speedup()
    print_ratio_target("time of two workers over one", "seax-2", "seax-1", 1.05)
    print_ratio_target("time of eight workers over two, on two cores", "seax-8", "seax-2", 1.25)
    print_against_peers()
    print_ratio_target("time of one worker over all-sequential", "seax-1", "seax-sequential", 1.1)
    print_memory()
    print_duration("start and exit of an empty program", "startup", 0.002)
    print_duration("`seax check`, 50,000 lines", "check-50000", 0.5)
    print_linearity()
    print_duration("`seax build`, 100 lines", "build-100", 0.5)
    print_duration("`seax build`, 5,000 lines", "build-5000", 15)
    print_machine_speedup()
}
