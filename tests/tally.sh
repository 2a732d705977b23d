# Adding up the results of test commands. `work` is a folder that lasts as long as the script.
# shellcheck shell=bash

unset CC CFLAGS LDFLAGS NO_COLOR SEAX_CACHE_MB SEAX_STATS SEAX_TRACE SEAX_WORKERS
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_CACHE_HOME=$work/cache
passed=0 failed=0

# add_up STATUS: counts a command that had this status, and whose output is in $work/log. It should
# end with the line "N passed, N failed", which is removed; any other end is one failure. Sets `good`
# and `bad`.
add_up() {
    good=0 bad=0
    if [[ $(tail -n 1 "$work/log") =~ ([0-9]+)\ passed,\ ([0-9]+)\ failed$ ]]; then
        good=${BASH_REMATCH[1]} bad=${BASH_REMATCH[2]}
        sed -i '$d' "$work/log"
    fi
    ((bad > 0 || ($1 == 0 && good > 0))) || bad=1
    ((passed += good, failed += bad))
}

# tally TITLE COMMAND...: runs the command, counts it, and prints one line unless it has failures.
tally() {
    local title=$1 start=$SECONDS
    shift
    "$@" >"$work/log" 2>&1 </dev/null
    add_up $?
    ((bad == 0)) || sed '/^ok   /d' "$work/log"
    printf '%-32s %4d of %4d in %3d s\n' "$title" "$good" $((good + bad)) $((SECONDS - start))
}

# run_units BUILD
run_units() {
    "$1/tests/unit/units" --tap="$work/units.tap"
    local status=$?
    echo "$(grep -c '^ok' "$work/units.tap") passed, $(grep -c '^not ok' "$work/units.tap") failed"
    return $status
}

# Prints the last line, and fails if any test did.
sum_up() {
    echo "$passed passed, $failed failed"
    ((failed == 0))
}
