# Series of measurements, each known by a key, and the statistics on them.

# Keeps the series sorted.
function add_value(key, value,    i) {
    for (i = ++count[key]; i > 1 && values[key, i - 1] > value; i--)
        values[key, i] = values[key, i - 1]
    values[key, i] = value
}

function least(key) {
    return values[key, 1]
}

function greatest(key) {
    return values[key, count[key]]
}

function median(key,    n) {
    n = count[key]
    return (values[key, int((n + 1) / 2)] + values[key, int(n / 2) + 1]) / 2
}

# Half the range that is left without the lowest and the highest quarter, as a share of the median.
function spread(key,    n, outliers) {
    n = count[key]
    outliers = int(n / 4)
    return (values[key, n - outliers] - values[key, 1 + outliers]) / 2 / median(key)
}

# Whether one series tends to lie above the other by more than chance would explain, by the
# Mann-Whitney test at the 5% level. Of the 49 pairs from two series of seven, 41 must agree.
function differ(a, b,    i, j, pairs, above, excess, deviation) {
    for (i = 1; i <= count[a]; i++)
        for (j = 1; j <= count[b]; j++)
            above += values[a, i] == values[b, j] ? 0.5 : (values[a, i] > values[b, j])
    pairs = count[a] * count[b]
    excess = larger(above, pairs - above) - pairs / 2
    deviation = sqrt(pairs * (count[a] + count[b] + 1) / 12)
    return excess - 0.5 >= 1.96 * deviation
}

function larger(a, b) {
    return a > b ? a : b
}
