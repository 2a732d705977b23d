# The cache of `seax run`.
# shellcheck shell=bash disable=SC2154

cache=$XDG_CACHE_HOME/seax

# A stand-in for the C compiler, to keep these tests quick. Its executable is a copy of `echo`.
use_stand_in() {
    echo 'proc main() : int = 1' >one.seax
    make_script stand-in <<'END'
while (($#)) && [[ $1 != -o ]]; do shift; done
(($#)) || exec gcc -print-search-dirs
echo >>builds
[[ ! -e meanwhile ]] || source meanwhile
cp /bin/echo "$2"
END
    export CC=./stand-in
}

# builds COUNT [WORD...]: `seax run` works, and builds so often. The words go before `seax`.
builds() {
    : >builds
    prints ran env "${@:2}" seax run one.seax ran
    [[ $(wc -l <builds) == "$1" ]] || fail "wanted $1 builds with: ${*:2}"
}

executables() {
    find "$cache" -type f -perm -u+x
}

test_a_program_is_built_once_for_each_compiler_and_its_flags() {
    use_stand_in
    builds 1
    builds 0
    builds 0 SEAX_WORKERS=3
    builds 1 CFLAGS=-DA
    builds 0 CFLAGS=-DA
    echo '# another version' >>stand-in
    builds 1
    echo 'proc main() : int = 2' >one.seax
    builds 1
    builds 0
}

test_what_cannot_be_keyed_is_not_cached() {
    use_stand_in
    printf 'INPUT(other.a)' >libscript.so
    local flags
    for flags in -march=native @flags -Wl,-T,script -fprofile-use -fplugin=a.so extra.o -labsent '-L. -lscript'; do
        builds 1 LDFLAGS="$flags"
    done
    echo 'touch libm.a' >meanwhile
    builds 1 LDFLAGS=-L.
    [[ -z $(executables) ]]
}

test_the_runtime_and_its_headers_are_in_the_key() {
    use_stand_in
    mkdir -p copy/runtime
    cp -rL "$build"/{seax,include} copy
    echo one >copy/runtime/libseax.a
    PATH=$PWD/copy:$PATH
    builds 1
    echo two >copy/runtime/libseax.a
    builds 1
    echo >>copy/include/seax/word.h
    builds 1
    builds 0
}

test_a_change_to_any_input_is_seen() {
    mkdir first second
    echo 'proc base() : int = 1' >part.seax
    echo 'import part  extern proc f() : int  proc main() : int = base() + f()' >main.seax
    printf '#include "tens.h"\nlong g(void);\nlong f(void) { return TENS + g(); }\n' >f.c
    echo '#define TENS 10' >second/tens.h
    archive() {
        gcc -c -x c -o g.o - <<<"long g(void) { return $2; }"
        ar rc "$1/libg.a" g.o
    }
    archive second 100
    local run=(seax run -O0 -I first -I second -L first -L second -lg f.c main.seax)
    prints 111 "${run[@]}"
    local kept
    kept=$(executables | xargs stat -c %i)
    prints 111 "${run[@]}"
    [[ $kept && $(executables | xargs stat -c %i) == "$kept" ]]
    echo 'proc base() : int = 2' >part.seax
    prints 112 "${run[@]}"
    echo '#define TENS 20' >first/tens.h
    prints 122 "${run[@]}"
    archive first 200
    prints 222 "${run[@]}"
}

test_the_cache_can_be_turned_off_and_has_a_default_place() {
    use_stand_in
    builds 1 SEAX_CACHE_MB=0
    prints ran seax run --no-cache one.seax ran
    [[ ! -e $cache ]]
    refuses 2 "SEAX_CACHE_MB needs" env SEAX_CACHE_MB=1G seax run one.seax
    builds 1 XDG_CACHE_HOME=relative HOME="$PWD"
    [[ -d .cache/seax && ! -e relative ]]
    builds 1 -u XDG_CACHE_HOME -u HOME
}

test_a_damaged_or_unusable_cache_does_no_harm() {
    use_stand_in
    builds 1
    printf damage | dd of="$(executables)" bs=1 seek=5000 conv=notrunc status=none
    builds 1
    truncate -s 10 "$cache"/*
    builds 1
    chmod -x "$cache"/*
    builds 0
    chmod o+w "$cache"
    builds 1
    chmod o-w "$cache"
    local entry
    for entry in "$cache"/*; do
        rm "$entry"
        mkdir "$entry"
    done
    builds 1
    [[ -z $(find "$cache" -type f) ]]
    builds 1 XDG_CACHE_HOME="$PWD/one.seax"
}

test_the_entries_unused_for_longest_make_room() {
    use_stand_in
    builds 1
    touch -d '3 days ago' "$cache"/*
    local old recent
    old=$cache/.seax-killed recent=$cache/$(printf '%064d' 0)
    truncate -s 600K "$old" "$recent" "$cache/foreign"
    touch -d '2 days ago' "$old" "$cache/foreign"
    touch -d '1 day ago' "$recent"
    builds 0
    builds 1 SEAX_CACHE_MB=1 CFLAGS=-DA
    [[ ! -e $old && -e $recent && -e $cache/foreign ]]
    builds 0
}

test_runs_that_race_or_are_killed() {
    use_stand_in
    # shellcheck disable=SC2016 # the stand-in expands it
    echo 'echo half >"$2"; kill -KILL $PPID; exit' >meanwhile
    mkdir left
    exits 137 env TMPDIR="$PWD/left" seax run one.seax
    [[ -z $(executables) ]]
    # Each build waits until all have started.
    : >builds
    # shellcheck disable=SC2016
    echo 'until (($(wc -l <builds) == 4)); do sleep 0.01; done' >meanwhile
    local racer
    for racer in 1 2 3 4; do
        seax run one.seax ran >"racer-$racer" 2>&1 &
    done
    wait
    [[ $(cat racer-* | paste -sd ' ') == 'ran ran ran ran' && $(executables | wc -l) == 1 ]]
    builds 0
}
