# `seax test`, which must above all be able to fail.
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

test_a_failure_gives_its_line_and_the_difference() {
    cat >lines.seax <<'END'
//// first
// reject: scope
proc main() : int = x
//// second
// run: => a<NL>b<NL>d
proc main(w : io) : io = println(w, "a\nb\nc")
END
    exits 1 seax test --eval lines.seax
    diff - "$out" <<'END'
ok   lines.seax/first
FAIL lines.seax/second
    lines.seax:5: with seed 0, the output differs
    from line 3, byte 1
    wanted:
      | d
    output:
      | c
1 passed, 1 failed
END
    exits 0 seax test --only first lines.seax
    prints $'a\nb\nc' seax eval --case second lines.seax
    refuses 2 "has no line \`//// third\`" seax check --case third lines.seax
}

test_cases_find_their_modules_their_c_and_their_files() {
    mkdir -p "my tests/.hidden" modules
    echo 'proc far() : int = 100' >modules/far.seax
    echo 'long g(void) { return 1000; }' >g.c
    cd "my tests" || exit
    echo 'proc near() : int = 1' >near.seax
    echo '// run: => wrong' >.hidden/ignored.seax
    echo 10 >data
    cat >f.c <<'END'
#include <stdio.h>
long f(void) { long n; return fscanf(fopen("data", "r"), "%ld", &n) ? n : 0; }
END
    cat >cases.seax <<'END'
import near
import far
//// sum
// link: f.c
// run: 1 => 1111
// fail: 0 => cases.seax:9:
extern proc f() : int
extern proc g() : int
proc main(n : int) : int = (near() + far() + f() + g()) / n
//// wrong
// reject: type
proc main() : bool = near()
END
    printf '// value u = ()\nproc u (d : 1) = write d ()\n' >unit.sax
    cd .. || exit
    exits 0 seax test -O0 --workers 2 -I modules g.c "my tests" "my tests/unit.sax"
    out_has "left out 1 file that expects nothing: 'my tests/near.seax'"
    out_has "3 passed, 0 failed"
}

test_malformed_expectations_and_no_tests() {
    mkdir empty
    echo 'proc main() : int = 1' >empty/silent.seax
    printf 'proc main() : int = 1\n// run: 1\n' >arrow.seax
    exits 1 seax test arrow.seax empty/silent.seax
    out_has "arrow.seax:2: \`run\` needs \`=>\`"
    out_has "silent.seax:1: the case expects nothing"
    refuses 2 "no tests in empty" seax test empty
    refuses 2 "no test has \`other\`" seax test --only other .
    refuses 2 "cannot read \`absent\`" seax test . absent
    refuses 2 "no PATH" seax test
    refuses 2 "--workers takes" seax test --workers 0 .
    refuses 2 "goes with" seax test --seed 1 .
}

test_a_missing_c_compiler_is_no_failure_of_the_cases() {
    printf '// run: => 1\nproc main() : int = 1\n' >runs.seax
    printf '// reject: type\nproc main() : int = true\n' >rejected.seax
    refuses 2 "cannot start the C compiler \`absent\`" seax test --cc absent .
    refuses 2 "no C compiler found" env PATH=/nowhere "$(command -v seax)" test .
    exits 0 seax test --cc absent rejected.seax
    exits 0 seax test --cc absent --eval .
}

test_a_signal_ends_the_cases_and_leaves_nothing() {
    printf '// run: => 1\nproc main() : int = 1\n' >one.seax
    make_script slow-cc <<<'echo $$ >started; exec sleep 600'
    seax test --cc ./slow-cc one.seax &
    eventually test -s started
    kill $!
    eventually has_ended "$(<started)"
    eventually rmdir "$TMPDIR"
    mkdir "$TMPDIR"
}
