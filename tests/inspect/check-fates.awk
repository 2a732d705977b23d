# Reads a page of `seax explain`, and prints each source line whose fates disagree with its C.

# A line of C that matches `code` must come from a line of source that matches `claim`.
function code_needs(code, claim) { claim_for[code] = claim }

# A line of source that matches `claim` must lead to a line of C that matches `code`.
function claim_needs(claim, code) { code_for[claim] = code }

function both_ways(claim, code) { code_needs(code, claim); claim_needs(claim, code) }

# Only a badge has this attribute, so a variable may have the name of a fate.
function fate(names) { return "data-fate=\"(" names ")\"" }

BEGIN {
    scalar = "seax_new_[a-z]*_buffer\\(|seax_(recycle|concat|show_|file_(line|rest)|" \
        "string_(slice|join|from_)|slice_(copy|change_case|unpack)|argument\\(|error_text)"
    code_needs("seax_new\\(", fate("freed"))
    code_needs("seax_new_sole\\(", fate("freed unless shared"))
    code_needs(scalar, fate("freed|freed unless shared|collected"))
    claim_needs(fate("freed"), "seax_new\\(|" scalar)
    claim_needs(fate("freed unless shared|collected"), "seax_new_sole\\(|" scalar)
    both_ways(fate("reused in place|reused unless shared"), ", in place of ")
    claim_needs("<b>\\+\\+</b>", "seax_concat\\(")
    both_ways("<b>recycle</b>", "seax_recycle\\(")
    code_needs("seax_share_field\\(", fate("shared"))
    claim_needs("<em>(used twice|put in|a part|part of)", " = seax_shared\\(")
    both_ways(fate("on the stack"), "seax_new_on_stack\\(")
    both_ways(fate("loop"), "continue;")
    both_ways(fate("by name"), "seax_delay\\(")
    both_ways(fate("possible task"), "SEAX_FORK_|hole = &#38;seax_")
}

/^<section id=/ { split($0, quoted, "\""); pane = quoted[2]; line = 0 }
!/^<div class="line/ { next }

{ origins = match($0, /data-from="[0-9 ]*"/) ? split(substr($0, RSTART + 11, RLENGTH - 12), from, " ") : 0 }
pane == "source" { source[line] = $0 }
pane == "ir" && origins { source_of[line] = from[1] }
pane == "ir" && /function / { concurrent = /concurrent hole/ }
pane == "ir" { sequential_link[line] = /link / && !concurrent }
pane == "c" && origins && from[1] in source_of && !sequential_link[from[1]] {
    for (claim in code_for)
        if ($0 ~ code_for[claim])
            for (i = 1; i <= origins && from[i] in source_of; i++)
                shown[source_of[from[i]], claim] = 1
    for (code in claim_for) {
        if ($0 !~ code)
            continue
        claimed = 0
        for (i = 1; i <= origins && from[i] in source_of; i++)
            claimed += source[source_of[from[i]]] ~ claim_for[code]
        if (!claimed)
            print "no line has " claim_for[code] " for: " $0
    }
}
{ line++ }

END {
    if (pane != "c")
        print "this is no page"
    for (claim in code_for)
        for (line in source)
            if (source[line] ~ claim && !((line, claim) in shown))
                print "the C does not show " claim " for: " source[line]
}
