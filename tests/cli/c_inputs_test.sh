# C sources, objects and libraries on the command line.
# shellcheck shell=bash disable=SC2154

make_caller() {
    echo 'extern proc f(x : int) : int  proc main(x : int) : int = f(x)' >main.seax
}

test_c_sources_keep_their_dialect_and_find_their_headers() {
    make_caller
    mkdir a b headers
    echo '#define FACTOR 2' >"headers/a factor.h"
    cat >a/part.c <<'END'
#include <math.h>
#include "a factor.h"
long g(long);
long f(long x) { typeof(x) y = g(x) * FACTOR; return y + (long)M_PI; }
END
    echo 'long g(long x) { return x + STEP; }' >b/part.c
    export CFLAGS=-DSTEP=1
    prints "" seax build -g main.seax a/part.c -I headers b/part.c
    prints 13 ./main 4
    readelf --debug-dump=info main | grep -q a/part.c

    local input
    for input in b/part.c "headers/a factor.h"; do
        refuses 2 "would overwrite" seax build -O0 main.seax a/part.c b/part.c -I headers -o "$input"
        grep -q 'STEP\|FACTOR' "$input"
    done
}

test_objects_archives_and_shared_libraries_in_any_order() {
    make_caller
    mkdir "my lib"
    echo 'long g(long); long f(long x) { return g(x) + 1; }' >f.c
    echo 'long h(long); long g(long x) { return h(x) + 10; }' >g.c
    echo 'long i(long); long h(long x) { return i(x) + 100; }' >h.c
    echo 'long i(long x) { return x + 1000; }' >i.c
    gcc -c f.c g.c h.c
    mv f.o @f.o
    ar rc libg.a g.o
    ar rc "my lib/libh.a" h.o
    gcc -shared -fPIC i.c -o "my lib/libi.so"
    prints 1111 seax run -O0 -lh -L "my lib" libg.a @f.o "my lib/libi.so" main.seax 0
    seax build -O0 main.seax -L"my lib" -l i f.c g.o h.o
    prints 1111 env -C / "$PWD/main" 0
    refuses 2 "would overwrite" seax build main.seax -L "my lib" -lh -o "my lib/libh.a"
}

test_what_is_missing_or_wrong_is_named() {
    make_caller
    echo 'long f(long x) { return x +; }' >wrong.c
    refuses 1 "no C file or library defines \`f\`; before the program's FILE" seax run -O0 main.seax wrong.c
    refuses 2 "cannot read \`absent.c\`" seax build main.seax absent.c
    refuses 2 "no FILE" seax build wrong.c
    refuses 2 "takes one FILE" seax check main.seax wrong.c
    exits 1 seax build main.seax wrong.c
    err_has "wrong.c:1:"
    files_here_are main.seax wrong.c
}

test_an_imported_module_is_never_overwritten() {
    echo 'proc one() : int = 1' >part.seax
    echo 'import part  proc main() : int = one()' >main.seax
    local command
    for command in build emit-c emit-core emit-ir explain; do
        refuses 2 "would overwrite" seax "$command" main.seax -o part.seax
    done
    refuses 2 "would overwrite" seax bench --plot part.seax main.seax
}
