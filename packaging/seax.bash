# Completion of `seax` for bash. The commands and options are read from its help.
# shellcheck shell=bash

# Adds what `compgen ARGUMENT...` offers for the word in `current`.
_seax_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current" || true)
}

# Adds folders, and the files that match one of the patterns.
_seax_offer_files() {
    local pattern
    compopt -o filenames 2>/dev/null
    _seax_offer -d
    for pattern in "$@"; do
        _seax_offer -f -X "!$pattern"
    done
}

_seax_commands() {
    "$1" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p'
}

# Prints the name that `help` gives to the option's value, if it takes one.
_seax_value_of() {
    option=$1 awk '$1 == ENVIRON["option"] && /^  -[^ ]+ [A-Z]/ { print $2 }' <<<"$help"
}

_seax_offer_value() {
    case $1 in
    DIR) _seax_offer_files ;;
    OUT | FILE*) _seax_offer_files '*' ;;
    COMPILER | COMMAND) _seax_offer -c ;;
    PASS) _seax_offer -W "$("$seax" emit-ir --after '?' /dev/null 2>&1 | sed -n 's/,//g; s/.* passes are //p')" ;;
    esac
}

_seax() {
    local seax=${1/#\~\//$HOME/} current=$2 command=${COMP_WORDS[1]}
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _seax_offer -W "$(_seax_commands "$seax") --help --version"
        return
    fi
    if [[ $command == help || $command == --help || $command == -h ]]; then
        ((COMP_CWORD > 2)) || _seax_offer -W "$(_seax_commands "$seax")"
        return
    fi

    local help word value='' options_ended='' has_file=''
    help=$("$seax" help "$command" 2>/dev/null) || return 0
    local usage=${help%%$'\n'*}
    # Bash makes three words of `--cc=gcc`.
    for word in "${COMP_WORDS[@]:2:COMP_CWORD-2}"; do
        if [[ $value ]]; then
            [[ $word == = ]] || value=''
        elif [[ ! $options_ended && $word == -- ]]; then
            options_ended=yes
        elif [[ ! $options_ended && $word == -* ]]; then
            value=$(_seax_value_of "$word")
        elif [[ ! $word =~ \.(c|o|a|so[.0-9]*)[\"\']?$ ]]; then
            has_file=yes
        fi
    done

    if [[ $has_file && $usage == *ARGS* ]]; then
        _seax_offer_files '*'
    elif [[ $value ]]; then
        _seax_offer_value "$value"
    elif [[ ! $options_ended && $current == -* ]]; then
        _seax_offer -W "$(sed -n 's/^  \(-[^ ,]*\) .*/\1/p' <<<"$help") --help"
    else
        local patterns=()
        [[ $has_file && $usage != *PATH* ]] || patterns+=('*.seax' '*.sax')
        [[ $usage != *C-FILE* ]] || patterns+=('*.[coa]' '*.so')
        _seax_offer_files "${patterns[@]}"
    fi
}

complete -F _seax seax
