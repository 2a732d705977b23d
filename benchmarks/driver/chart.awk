# Draws the times as SVG: a panel of bars for each workload. Needs results.awk.
#
# Every panel has the same scale, in multiples of its own C time, or its OCaml time if it has no C.

BEGIN {
    ACROSS = 3; MARGIN = 24; TOP = 84
    PANEL_WIDTH = 308; LABEL_WIDTH = 104; HEADING_HEIGHT = 16; ROW_HEIGHT = 17; GAP = 26
    BAR_HEIGHT = 12; UNIT_WIDTH = 38; LONGEST = 4
    INK = "#1f2328"; FAINT = "#59636e"
    fill["c"] = "#424a53"; fill["seax-1"] = "#80b4f0"; fill["seax-2"] = "#0a5fd0"
    fill["peer"] = "#e8a04c"; fill["cutoff"] = "#f3d3a6"
}

function draw_text(x, y, attributes, text) {
    printf "<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", x, y, attributes, text
}

function is_drawn(workload, column) {
    return ran(workload, column) && role[column] != "variant"
}

function bar_count(workload,    i, count) {
    for (i = 1; i <= column_count; i++)
        count += is_drawn(workload, columns[i])
    return count
}

# A bar that runs off the scale ends in a point.
function draw_bar(x, y, width, is_cut, color,    tip) {
    tip = is_cut ? BAR_HEIGHT / 2 : 0
    printf "<path d=\"M%.1f %.1fh%.1fl%d %dl%d %dH%.1fz\" fill=\"%s\"/>\n",
        x, y, width, tip, BAR_HEIGHT / 2, -tip, BAR_HEIGHT / 2, x, color
}

function unit_of(workload,    i) {
    if (finished(workload, "c"))
        return seconds(workload, "c")
    if (finished(workload, "ocaml"))
        return seconds(workload, "ocaml")
    for (i = 1; i <= column_count; i++)
        if (finished(workload, columns[i]))
            return seconds(workload, columns[i])
    return 1
}

function draw_row(x, y, workload, column,    multiple, is_cut, width, style) {
    multiple = seconds(workload, column) / unit_of(workload)
    is_cut = multiple > LONGEST
    width = UNIT_WIDTH * (is_cut ? LONGEST : multiple)
    if (outcome[workload, column] == "over-memory")
        is_cut = width = 0
    style = role[column] == "seax" ? "fill=\"" INK "\"" : "fill=\"" FAINT "\""
    if (column == "seax-2")
        style = style " font-weight=\"bold\""
    draw_text(x - 6, y + 10, style " text-anchor=\"end\"", title[column])
    draw_bar(x, y, width, is_cut, column in fill ? fill[column] : fill[role[column]])
    draw_text(x + width + (is_cut ? 9 : 4), y + 10, style, time_text(workload, column))
}

function draw_panel(x, y, workload,    i, height) {
    draw_text(x, y + 6, "font-size=\"13\" font-weight=\"bold\"", workload)
    x += LABEL_WIDTH
    y += HEADING_HEIGHT
    height = bar_count(workload) * ROW_HEIGHT
    for (i = 0; i <= LONGEST; i++)
        printf "<path d=\"M%d %dv%d\" stroke=\"#e6e9ed\"/>\n", x + i * UNIT_WIDTH, y - 2, height
    for (i = 1; i <= column_count; i++) {
        if (is_drawn(workload, columns[i])) {
            draw_row(x, y, workload, columns[i])
            y += ROW_HEIGHT
        }
    }
}

# Sets the top of each panel, and returns the height of the picture.
function lay_out(    i, top, bottom) {
    bottom = TOP
    for (i = 1; i <= workload_count; i++) {
        if ((i - 1) % ACROSS == 0)
            top = bottom
        panel_top[i] = top
        bottom = larger(bottom, top + HEADING_HEIGHT + bar_count(workloads[i]) * ROW_HEIGHT + GAP)
    }
    return bottom
}

function draw_chart(    width, height, i, heading) {
    width = 2 * MARGIN + ACROSS * PANEL_WIDTH
    height = lay_out()
    heading = "Time in seconds on two cores: shorter is better"
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"", width, height
    printf " viewBox=\"0 0 %d %d\" fill=\"%s\" font-size=\"11\"", width, height, INK
    print " font-family=\"Helvetica, Arial, sans-serif\" role=\"img\">"
    print "<title>" heading "</title>"
    print "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
    draw_text(MARGIN, 34, "font-size=\"18\" font-weight=\"bold\"", heading)
    draw_text(MARGIN, 54, "font-size=\"12\" fill=\"" FAINT "\"",
        "Grid lines are multiples of the time of C, or of OCaml where there is no C. " \
        "A pointed bar is more than " LONGEST " times that. C and OCaml use one core.")
    for (i = 1; i <= workload_count; i++)
        draw_panel(MARGIN + (i - 1) % ACROSS * PANEL_WIDTH, panel_top[i], workloads[i])
    print "</svg>"
}

END { draw_chart() }
