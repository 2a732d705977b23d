# Reads a page of `seax explain`, and prints each source line whose fates disagree with its C.
BEGIN {
    evidence["freed"] = "seax_new\\("
    evidence["collected"] = "seax_new_shared\\(|seax_new_[a-z]*_buffer\\(|" \
        "seax_(concat|show_|file_(line|rest)|string_(slice|join|from_|change_case)|argument\\(|error_text)"
    evidence["loop"] = "continue;"
    evidence["by name"] = "seax_delay\\("
    evidence["possible task"] = "SEAX_FORK_|hole = &#38;seax_"
}

/^<section id=/ { split($0, quoted, "\""); pane = quoted[2]; line = 0 }
!/^<div class="line/ { next }

{ origins = match($0, /data-from="[0-9 ]*"/) ? split(substr($0, RSTART + 11, RLENGTH - 12), from, " ") : 0 }
pane == "source" { source[line] = $0 }
pane == "ir" && origins { source_of[line] = from[1] }
pane == "ir" && /function / { concurrent = /concurrent hole/ }
pane == "ir" { sequential_link[line] = /link / && !concurrent }
pane == "c" {
    for (fate in evidence) {
        if ($0 !~ evidence[fate] || !origins || !(from[1] in source_of) || sequential_link[from[1]])
            continue
        claimed = 0
        for (i = 1; i <= origins && from[i] in source_of; i++) {
            shown[source_of[from[i]], fate] = 1
            claimed += index(source[source_of[from[i]]], ">" fate "<")
        }
        if (!claimed)
            print "no line is said to be \"" fate "\" for: " $0
    }
}
{ line++ }

END {
    if (pane != "c")
        print "this is no page"
    for (line in source)
        for (fate in evidence)
            if (index(source[line], ">" fate "<") && !((line, fate) in shown))
                print "the C does not show \"" fate "\" for: " source[line]
}
