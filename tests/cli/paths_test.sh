# Awkward characters in each path that `seax` is given, or finds for itself.
# shellcheck shell=bash disable=SC2154,SC2016 # they must stay unexpanded

odd=$'-@a"b\'c \\d\n\t,e:f=g#h%i$LIB*?`;&|<>(){}[]~!\033\xff é??\\ \\'

# A recursion has polls, and so `asm`, which gcc marks with the name of the file.
write_program_in() {
    mkdir -p "$1"
    echo 'proc fib(n : int) : int = if n < 2 then n else a <- fib(n - 1); b <- fib(n - 2); a + b' >"$1/part.seax"
    echo 'import part import std.list extern proc one() : int
        proc main(n : int) : int = fib(n) + length(range(0, n)) + one()' >"$1/main.seax"
    echo '#define ONE 1' >"$1/one.h"
    printf '#include "one.h"\nlong one(void) { return ONE; }\n' >"$1/one.c"
}

test_an_awkward_temporary_folder_and_cache() {
    write_program_in .
    mkdir -p "./$odd/tmp"
    local compiler
    for compiler in gcc clang; do
        TMPDIR=$PWD/$odd/tmp XDG_CACHE_HOME=$PWD/$odd prints 66 seax run --cc $compiler one.c main.seax 10
    done
    [[ $(find "./$odd/seax" -type f -perm -u+x -printf x) == xx ]]
    TMPDIR=$PWD/$odd/tmp prints 66 seax eval one.c main.seax 10
    TMPDIR=$PWD/$odd/tmp prints "" seax build -g --library main.seax --export main
    rmdir "./$odd/tmp"
}

test_awkward_sources_and_outputs() {
    write_program_in "./$odd"
    local compiler
    for compiler in gcc clang; do
        prints "" seax build -g --cc $compiler -o "$odd/$odd" -- "$odd/main.seax" "$odd/one.c"
        prints 66 "./$odd/$odd" 10
    done
    seax emit-c -g -o placed.c -- "$odd/main.seax"
    prints "" gcc -Wall -Wextra -I "$checkout/include" -c placed.c
    refuses 2 "would overwrite" seax build --cc gcc -o "$odd/one.h" -- "$odd/main.seax" "$odd/one.c"
}

test_an_awkward_path_of_a_module_alone() {
    write_program_in "./$odd"
    mv "./$odd"/{main.seax,one.?} .
    prints 66 seax run -g --cc gcc -I "$odd" one.c main.seax 10
}

test_an_awkward_prefix_and_current_folder() {
    write_program_in "./$odd"
    cd "./$odd" || exit
    mkdir runtime
    cp -rL "$build"/{seax,include,std} .
    cp "$build/runtime/libseax.a" runtime
    local compiler
    for compiler in gcc clang; do
        prints 66 ./seax run -g --cc $compiler one.c main.seax 10
    done
    printf '// link: one.c\n// run: 10 => 66\n' >>main.seax
    exits 0 ./seax test -g --workers 1 main.seax
}

test_a_shared_library_in_an_awkward_folder() {
    local folder=$'a"b, $c\n'
    write_program_in "$folder"
    gcc -shared -fPIC "$folder/one.c" -o "$folder/libone.so"
    prints 66 seax run -O0 -L "$folder" -lone "$folder/main.seax" 10
    mv "$folder" "./$odd"
    prints 66 seax eval -L "./$odd" -lone "./$odd/main.seax" 10
}
