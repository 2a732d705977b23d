# For a line `TEXT;PART`, the innermost scope that $grammar gives to the whole of that part. As in
# TextMate, the earliest match wins, and then the first pattern.

def rules:
  (.patterns // [])[]
  | if .include == "$self" then $grammar[0] | rules
    elif .include then $grammar[0].repository[.include[1:]]
    else . end;

# A match from the place on. What comes before is skipped by the pattern, so that it can look behind.
def find($text; $at; $pattern):
  $text | match("^.{\($at),}?(\($pattern))").captures
  | {start: .[0].offset, stop: (.[0].offset + .[0].length), groups: .[1:]};

# The spans of the groups of a match to which the rule gives scopes.
def captured($rule):
  . as $found
  | $rule.captures // {} | to_entries[] | $found.groups[(.key | tonumber) - 1] as $group
  | {name: .value.name, start: $group.offset, stop: ($group.offset + $group.length)};

# The spans of all scopes from the place on, inside the regions that are open there.
def spans($text; $at; $open):
  ($open[-1].rule // $grammar[0]) as $outer
  | [($outer.end // empty | find($text; $at; .)),
     ($outer | rules | . as $rule | find($text; $at; .match // .begin) | .rule = $rule)]
  | min_by(.start) // empty
  | captured(.rule // $outer),
    if .rule.begin then spans($text; .stop; $open + [.])
    elif .rule then (select(.rule.name) | .name = .rule.name), spans($text; .stop; $open)
    else
      ({name: $outer.name, start: $open[-1].start, stop} | select(.name)),
      spans($text; .stop; $open[:-1])
    end;

split(";") as [$text, $part]
| ($text | split($part)[:-1] | join($part) | length) as $start
| [spans($text; 0; []) | select(.start <= $start and $start + ($part | length) <= .stop)]
| min_by(.stop - .start).name // ""
