# What the errors in patterns say.
# shellcheck shell=bash disable=SC2016,SC2154 # the backquotes are those of messages

# explains TEXT TYPE ARMS: for a match on a value of the type.
explains() {
    echo "import std.list
        type bit = +{'o, 'i}
        type tree = +{'leaf, 'node : tree * int * tree}
        type packet = *{size : int, flag : bit, items : list[bit]}
        proc height(t : tree) : int = 0
        proc p(x : $2) : int = case x { $3 }" >a.seax
    exits 1 seax check a.seax
    err_has "$1"
}

test_missing_lists_are_written_as_the_match_writes_them() {
    explains 'matches `_ :: _ :: _ :: _`, `[_]`' 'list[int]' '[] => 0 | [a, b] => 1'
    explains 'matches `[]`' 'list[int]' '_ :: _ => 0'
    explains "matches \`('i :: _) :: _\`" 'list[list[bit]]' "[] | [] :: _ | ('o :: _) :: _ => 0"
    explains "matches \`'cons(_)\`" 'list[int]' "'nil => 0"
}

test_missing_records_name_only_the_fields_that_matter() {
    explains "matches \`{flag = 'i, items = _ :: _}\`" packet "{flag = 'o} | {items = []} | {size = 0} => 0"
    explains 'matches `_`' packet '{size = 0} => 0'
}

test_a_guard_is_explained() {
    explains 'an arm with a guard does not count' bit "'o => 0 | 'i if true => 1"
    explains '`rest` has mode `lin`, so a guard cannot use it' 'list[int] @lin' \
        '_ :: rest if length(rest) > 0 => 0 | all => length(all)'
    explains 'the arm of a continuation cannot have a guard' int "n => (offer { 'a if n > 0 => 1 }).'a"
}

test_the_names_of_a_pattern_are_explained() {
    explains '`n` is bound on only one side of `|`' tree "'leaf | 'node(_, n, _) => n"
    explains 'a label starts with a quote' bit "'o | i => 0"
    explains '`n` has different types' tree "'node(n, _, _) | 'node(_, n, _) => 0 | _ => 1"
    explains '`rest` names a part of `all`' 'list[int] @lin' '_ :: rest as all => 0 | [] => 1'
    explains 'leaves out the field `items`' 'packet @lin' '{size, flag} => 0'
}

test_a_pattern_of_the_wrong_form_is_named_as_it_is_written() {
    explains 'this pattern matches a list, but' int 'a :: b => 0'
    explains 'this pattern matches an empty list, but' tree '[] => 0'
    explains 'this pattern matches a record, but' tree '{size} => 0'
    explains 'did you mean `items`?' packet '{item} => 0'
    explains 'by the names of its fields' packet '(a, b, c) => 0'
    explains 'without the outer parentheses' 'int * int' '((0, n) | (n, 0)) => n | _ => 1'
}

test_a_pattern_with_too_few_parts_is_blamed() {
    local hint='the pattern that binds `r` has 2 parts, but the value has 3'
    explains "$hint" tree "'leaf => 0 | 'node(l, r) => height(r)"
    explains "$hint" tree "'leaf => 0 | 'node(l, r) => r + 1"
    explains "$hint" tree "'leaf => 0 | 'node(l, r) => case r { 'leaf => 0 | _ => 1 }"
    explains 'the pattern has 2 parts, but the value has 3' tree "'node(l, 'leaf) => 0 | _ => 1"
    explains 'the pattern has 4 parts, but the value has 3' tree "'node(a, b, c, d) => 0 | _ => 1"
    explains 'found `string`' tree "'leaf => 0 | 'node(l, r) => r := \"text\"; height(r)"
    lacks "$err" "$hint"
}
