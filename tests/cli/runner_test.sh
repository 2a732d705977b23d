# The case runner must be able to fail.
# shellcheck shell=bash disable=SC2154

test_each_unmet_directive_fails_its_case() {
    cat >cases.seax <<'END'
proc main(n : int) : int = 6 / n
//// right
// run: 2 => 3
// fail: 0 => division by zero
// stats: collections = 0
//// output
// run: 2 => 4
//// big
// big: 2 => 4
//// failure
// fail: 0 => something else
//// divergence
// diverge: 2
//// acceptance
// reject: type
//// kind
// reject: type|mode
proc other() : int = x
//// statistic
// run: 2 => 3
// stats: collections = 99
//// silence
END
    cat >memory.seax <<'END'
// run: 10000000 => 0
// memory: 16
proc depth(n : int) : int = if n == 0 then 0 else bit_and(depth(n - 1), n) / 2
proc main(n : int) : int = depth(n)
END
    exits 1 seax test --workers 1 .
    out_has "1 passed, 9 failed"
    out_has "MB, over 16"
    out_has "ok   ./cases.seax/right"
}
