# The manual page, docs/command.md and completion must keep up with the command.
# shellcheck shell=bash disable=SC2154

commands() {
    seax --help | awk '/^$/ { inside = 0 } inside { print $1 } /^Commands:/ { inside = 1 }'
}

# Each option as the manual page heads it, such as `--seed N (test, eval)`.
options() {
    local command
    for command in $(commands); do
        seax "$command" --help | sed -n "s/^  \(-[^ ,]*\( [A-Z][^ ]*\)\?\) .*/$command \1/p"
    done | awk -v all="$(commands | paste -sd ' ')" '
        { command = $1; sub(/^[^ ]* /, ""); options[$0]; takes[$0, command] }
        END {
            count = split(all, commands)
            for (option in options) {
                with = without = ""
                for (i = 1; i <= count; i++)
                    if ((option, commands[i]) in takes)
                        with = with ", " commands[i]
                    else
                        without = without " " commands[i]
                print option " (" (!without ? "all" : without ~ /^ [^ ]*$/ ? "all but" without : substr(with, 3)) ")"
            }
        }' | sort
}

test_the_manuals_have_every_command_option_and_variable() {
    # The comparisons below would also hold between empty lists.
    [[ $(commands) == *emit-c* && $(options) == *--seed* ]]
    exits 0 groff -man -ww -Tascii -P-cbou -rLL=300n "$build/packaging/seax.1"
    [[ ! -s $err ]]
    diff <(options) <(sed -n '/^OPTIONS/,/^[A-Z]/s/^ *\(-.*)\)$/\1/p' "$out" | sort)
    local command word
    diff <(for command in $(commands); do seax "$command" --help | sed -n 's/^Usage: //p'; done) \
        <(sed -n '/^COMMANDS/,/^[A-Z]/s/^ *\(seax .*\)/\1/p' "$out")
    for word in $(seax --help | sed '1,/^Environment:/d' | grep -oE '\<[A-Z_]{2,}[,= ]' | tr -d ',= '); do
        out_has "$word"
        grep -qF "$word" "$checkout/docs/command.md"
    done
    for word in $(commands) $(options | cut -d ' ' -f 1); do
        grep -qE -e "\`(seax )?${word}[ \`]" "$checkout"/docs/{command,test}.md || fail "the docs lack $word"
    done
}

# offers WANTED WORD...: what is offered for the last word after `seax`.
offers() {
    local wanted=$1 found
    shift
    COMP_WORDS=(seax "$@") COMP_CWORD=$#
    _seax seax "${!#}" || true
    found=$(printf '%s\n' "${COMPREPLY[@]}" | LC_ALL=C sort -u | paste -sd '|')
    [[ $found == "$wanted" ]] || fail "wanted '$wanted', not '$found', after: $*"
}

test_completion() {
    # shellcheck source=packaging/seax.bash
    source "$checkout/packaging/seax.bash"
    mkdir folder
    touch "a b.seax" nat.sax more.c notes.txt
    offers 'emit-c|emit-core|emit-ir' em
    offers 'bench|build' help b
    offers '--sequential|--stress' run --s
    offers '--case|--entry|--help|-I' check nat.sax -
    offers 'a b.seax|folder|nat.sax' check ''
    offers 'a b.seax|folder|more.c|nat.sax' run --cc = gcc -I folder more.c ''
    offers 'folder|more.c' build nat.sax ''
    offers 'nat.sax' test folder n
    offers 'nat.sax|notes.txt' run nat.sax n
    offers '' run nat.sax --s
    offers 'folder' build -I ''
    offers 'notes.txt' build -o no
    offers '' run --entry ''
    offers 'lower' emit-ir --after low
    offers '' nonsense ''
}
