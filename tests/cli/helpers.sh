# What the command-line tests are written with.
# shellcheck shell=bash

checkout=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
out=$PWD/../stdout
err=$PWD/../stderr
# shellcheck disable=SC2154 # tests/cli/run sets `build`
export XDG_CACHE_HOME=${PWD%/*}/cache PKG_CONFIG_PATH=$build/packaging

fail() {
    echo "$*"
    [[ ! -s $out ]] || echo "standard output: $(head -c 1000 "$out" | cat -v)"
    [[ ! -s $err ]] || echo "standard error: $(head -c 2000 "$err" | cat -v)"
    exit 1
}

set -E
trap 'fail "line $LINENO: failed: $BASH_COMMAND"' ERR

# exits STATUS COMMAND...: runs the command, and keeps what it prints for the checks below.
exits() {
    local wanted=$1 status=0
    shift
    "$@" >"$out" 2>"$err" || status=$?
    ((status == wanted)) || fail "wanted status $wanted, not $status, from: $*"
}

# prints TEXT COMMAND...: it succeeds, prints just that line, and has no complaint.
prints() {
    local wanted=$1
    shift
    exits 0 "$@"
    [[ $(<"$out") == "$wanted" && ! -s $err ]] || fail "wanted just '$wanted' from: $*"
}

# refuses STATUS TEXT COMMAND...: it fails with one line that holds the text, and prints no more.
refuses() {
    local status=$1 text=$2
    shift 2
    exits "$status" "$@"
    err_has "$text"
    [[ ! -s $out && $(wc -l <"$err") == 1 ]] || fail "wanted one message and no more from: $*"
}

out_has() {
    grep -qF -e "$1" "$out" || fail "wanted '$1' on standard output"
}

err_has() {
    grep -qF -e "$1" "$err" || fail "wanted '$1' on standard error"
}

lacks() {
    [[ -f $1 ]] || fail "there is no file $1 to look in"
    ! grep -qF -e "$2" "$1" || fail "did not want '$2' in $1"
}

# statistic NAME: its value in what was last printed under SEAX_STATS=1.
statistic() {
    sed -n "s/^$1: \([0-9]*\).*/\1/p" "$err"
}

files_here_are() {
    local found
    found=$(find . -mindepth 1 -printf '%P\n' | LC_ALL=C sort | paste -sd ' ')
    [[ $found == "$*" ]] || fail "wanted the files '$*', not '$found'"
}

nothing_is_left() {
    [[ -z $(ls -A "$TMPDIR") ]] || fail "left in the temporary folder: $(ls -A "$TMPDIR")"
}

# numbered COUNT PIECE: copies, with each `#` replaced by the number of the copy and each `$` by the next.
numbered() {
    awk -v count="$1" -v piece="$2" 'BEGIN {
        parts = split(piece, part, /[#$]/)
        marks = piece
        gsub(/[^#$]/, "", marks)
        for (i = 0; i < count; i++) {
            for (p = 1; p < parts; p++)
                printf "%s%d", part[p], i + (substr(marks, p, 1) == "$")
            printf "%s", part[parts]
        }
    }'
}

# eventually COMMAND...: waits until it succeeds.
eventually() {
    local tries
    for ((tries = 0; tries < 1200; tries++)); do
        "$@" && return
        sleep 0.05
    done
    fail "never came true: $*"
}

has_ended() {
    ! grep -qs '^State:.[^Z]' "/proc/$1/status"
}

# on_a_terminal LINE: runs the line of shell, and sends all that it shows to standard output.
on_a_terminal() {
    script --quiet --return --command "$1" /dev/null
}

# make_script NAME: an executable with the lines on standard input.
make_script() {
    { echo '#!/bin/bash' && cat; } >"$1"
    chmod +x "$1"
}

# make_path FOLDER TOOL...: a folder to use as PATH, with just those tools.
make_path() {
    local folder=$1 tool
    shift
    mkdir "$folder"
    for tool in "$@"; do
        ln -s "$(command -v "$tool")" "$folder/$tool"
    done
}

# Copies programs from programs/ to the current folder.
use() {
    local name
    for name in "$@"; do
        cp "$checkout/tests/cli/programs/$name.seax" .
    done
}

use_built() {
    use "$1"
    seax build "$1.seax"
}
