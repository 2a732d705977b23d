# Prints Markdown tables, padded to be readable in a terminal, and the ratios that go in them.
# Needs results.awk.
#
# Call `start_table`, then `start_row` for each row and `put` for each of its cells, then
# `print_table`. Rows and columns in which every cell is empty are left out.

function start_table(corner) {
    table_corner = corner
    table_height = table_width = 0
    split("", table_cells); split("", table_position); split("", table_has_text)
    split("", ratio_count); split("", ratio_logarithms); split("", judged); split("", verdicts)
}

function start_row(name) {
    table_cells[++table_height, 0] = name
}

function put(heading, text) {
    if (!(heading in table_position)) {
        table_position[heading] = ++table_width
        table_cells[0, table_width] = heading
    }
    table_cells[table_height, table_position[heading]] = text
    if (text != "")
        table_has_text["row", table_height] = table_has_text["column", table_position[heading]] = 1
}

# The locale is C, so `length` counts bytes. All but the first of a character's bytes take no room.
function text_width(text) {
    gsub(/[\200-\277]/, "", text)
    return length(text)
}

function repeated(text, n,    result) {
    while (n-- > 0)
        result = result text
    return result
}

function padding(text, width) {
    return repeated(" ", width - text_width(text))
}

function print_row(y, widths,    x, line) {
    line = "| " table_cells[y, 0] padding(table_cells[y, 0], widths[0]) " |"
    for (x = 1; x <= table_width; x++)
        if (("column", x) in table_has_text)
            line = line " " padding(table_cells[y, x], widths[x]) table_cells[y, x] " |"
    print line
}

function print_rule(widths,    x, line) {
    line = "|" repeated("-", widths[0] + 2) "|"
    for (x = 1; x <= table_width; x++)
        if (("column", x) in table_has_text)
            line = line repeated("-", widths[x] + 1) ":|"
    print line
}

function table_is_empty(    key) {
    for (key in table_has_text)
        return 0
    return 1
}

function print_table(heading,    x, y, widths) {
    if (table_is_empty())
        return
    table_cells[0, 0] = table_corner
    for (x = 0; x <= table_width; x++)
        for (y = 0; y <= table_height; y++)
            widths[x] = larger(widths[x] + 0, text_width(table_cells[y, x]))
    print "### " heading "\n"
    print_row(0, widths)
    print_rule(widths)
    for (y = 1; y <= table_height; y++)
        if (("row", y) in table_has_text)
            print_row(y, widths)
    print ""
}

# ---- Ratios. A clear loss is in bold, and a ratio that lies within the noise is marked with ≈.

function put_judged(heading, ratio, is_clear,    text) {
    judged[heading] = 1
    ratio_count[heading]++
    ratio_logarithms[heading] += log(ratio)
    verdicts[heading, !is_clear ? "level" : ratio < 1 ? "win" : "loss"]++
    text = sprintf("%.2f", ratio)
    put(heading, !is_clear ? "≈ " text : ratio > 1 ? "**" text "**" : text)
}

# Whether both cells have figures. If not, this fills the place of their ratio.
function can_compare(heading, row, column, base) {
    if (finished(row, column) && finished(row, base))
        return 1
    if (!ran(row, column) || !ran(row, base)) {
        put(heading, "")
    } else if (finished(row, column)) {
        put(heading, "the other: " time_text(row, base))
    } else {
        put(heading, "**" time_text(row, column) "**")
        judged[heading] = 1
        verdicts[heading, "loss"]++
    }
    return 0
}

# A program that is far behind has too few runs for the test, so a factor of two is always clear.
function put_time_ratio(heading, row, column, base,    ratio) {
    if (can_compare(heading, row, column, base)) {
        ratio = seconds(row, column) / seconds(row, base)
        put_judged(heading, ratio,
            ratio > 2 || ratio < 0.5 || differ(times(row, column), times(row, base)))
    }
}

# Peaks hardly vary from run to run, so the test would call a few pages clear. A megabyte is not.
function put_memory_ratio(heading, row, column, base,    ratio, is_large) {
    if (can_compare(heading, row, column, base)) {
        ratio = megabytes(row, column) / megabytes(row, base)
        is_large = (megabytes(row, column) - megabytes(row, base)) ^ 2 > 1
        put_judged(heading, ratio, is_large &&
            (ratio > 2 || ratio < 0.5 || differ(peaks(row, column), peaks(row, base))))
    }
}

# Adds two rows that sum up each column of ratios.
function put_summary(    heading) {
    start_row("geometric mean")
    for (heading in ratio_count)
        put(heading, sprintf("%.2f", exp(ratio_logarithms[heading] / ratio_count[heading])))
    start_row("wins, level, losses")
    for (heading in judged)
        put(heading, sprintf("%d, %d, %d",
            verdicts[heading, "win"], verdicts[heading, "level"], verdicts[heading, "loss"]))
}
