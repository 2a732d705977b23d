# The scripts that judge the project, which must be able to fail.
# shellcheck shell=bash disable=SC2154

# forbids FILE HEADER
forbids() {
    mkdir -p "$(dirname "$1")"
    echo "#include $2" >"$1"
    exits 1 scripts/check-includes
    out_has "$1:1: "
    rm "$1"
}

test_an_include_against_the_table_is_named() {
    cp -r "$checkout"/{compiler,runtime,include,scripts} .
    prints "" scripts/check-includes
    forbids compiler/os/new.c '"build/options.h"'
    forbids compiler/syntax/new.y '<check/core.h>'
    forbids compiler/ir/new.h '"../opt/passes.h"'
    forbids compiler/opt/new.c '"runtime/system/cores.h"'
    forbids compiler/unlisted/new.c '<stdio.h>'
    forbids runtime/io/new.c '"support/arena.h"'
    forbids runtime/schedule/new.c '"embed/host.h"'
    forbids include/seax/new.h '"runtime/io/output.h"'
}

# ci_ends STATUS TOTAL TEST LINT: with those lines as scripts/test and scripts/lint.
ci_ends() {
    make_script scripts/test <<<"$3"
    make_script scripts/lint <<<"$4"
    exits "$1" .ci/run
    [[ $(grep 'passed, ' "$out") == "$2" && $(tail -n 1 "$out") == "$2" ]] || fail "wanted one total, '$2'"
}

test_ci_adds_up_and_hides_no_failure() {
    mkdir scripts tests
    cp -r "$checkout/.ci" .
    cp "$checkout/tests/tally.sh" tests
    ci_ends 0 "7 passed, 0 failed" 'echo 3 passed, 0 failed' true
    ci_ends 1 "6 passed, 1 failed" 'echo 3 passed, 0 failed' false
    ci_ends 1 "7 passed, 4 failed" 'echo 3 passed, 2 failed; exit 1' true
    ci_ends 1 "7 passed, 2 failed" 'echo 3 passed, 0 failed; exit 1' true
    ci_ends 1 "1 passed, 2 failed" 'echo the build broke' true
}
