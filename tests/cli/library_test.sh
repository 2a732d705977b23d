# `seax build --library`, and the C programs that call what it makes.
# shellcheck shell=bash disable=SC2154

# link COMPILER ARGUMENT...: makes ./main, without a warning.
link() {
    local flags
    read -ra flags < <(pkg-config --cflags --libs seax)
    prints "" "$@" -Wall -Wextra "${flags[@]}" -o main
}

test_the_example_calls_seax() {
    cp "$checkout"/examples/from-c/* .
    prints "" seax build --library stats.seax
    files_here_are libstats.a main.c stats.h stats.seax
    link cc -std=c99 -pedantic main.c libstats.a
    exits 0 ./main
    diff "$out" - <<'END'
median 500000
stats.seax:13:24: a deviation needs two samples
mean 500000, deviation 288675.6
END
}

test_every_kind_of_call() {
    cp "$checkout"/tests/cli/programs/library/{kit.seax,host.c} .
    prints "" env CFLAGS=-O0 seax build --library kit.seax
    diff kit.h "$checkout/tests/cli/programs/library/kit.h"
    link cc host.c libkit.a
    prints $'before\nhello, C\nafter' ./main
    # Each of these failures drops more than three megabytes.
    exits 0 ./main 100
    (($(<"$out") < 100))
}

# A call's first task is not made by a worker, yet is freed like the others.
test_small_calls_between_large_ones() {
    cp "$checkout"/tests/cli/programs/library/{lists.seax,mixed_calls.c} .
    prints "" seax build --library lists.seax --export work
    link cc mixed_calls.c liblists.a
    prints "" timeout 60 ./main
}

test_two_libraries_from_cpp() {
    echo 'proc double(n : int) : int = 2 * n' >2d.seax
    echo 'long triple(long n) { return 3 * n; }' >triple.c
    cat >text.seax <<'END'
extern proc triple(n : int) : int
proc double(s : string) : string = s ++ s
proc _triple(n : int) : int = triple(n)
END
    mkdir out
    prints "" seax build --library 2d.seax
    prints "" seax build --library triple.c text.seax --export double,_triple=thrice -o out/libmy-text.a
    cat >main.cpp <<'END'
#include <stdio.h>
#include "2d.h"
#include "out/my-text.h"
int main() {
    int64_t two, three;
    char *text;
    if (seax_start(0) || lib2d_double(7, &two) || thrice(7, &three) || my_text_double("ab", &text))
        return 1;
    printf("%d %d %s\n", (int)two, (int)three, text);
    return seax_stop();
}
END
    link clang++ main.cpp lib2d.a -Lout -lmy-text
    prints "14 21 abab" ./main
}

test_what_cannot_be_exported() {
    cat >odd.seax <<'END'
type endless = int * endless
proc sum(x : +{'a, 'b}) : int = 0
proc function(n : int) : int * (int -o int) = (n, fun x => x)
proc generic[A](x : A) : A = x
proc strings(a : array[string]) : array[string] = a
proc nested(a : frozen[frozen[int]]) : int = 0
proc stream(n : int) : endless = rest <- stream(n); (n, rest)
proc two(a : io, b : io) : io * io = (a, b)
END
    local name text
    while IFS=: read -r name text; do
        exits 1 seax build --library odd.seax --export "$name"
        err_has "\`$name\`"
        err_has "$text"
    done <<'END'
sum:odd.seax:2:6: error[type]: `sum` cannot be exported, since its parameter `x` has type
function:its result has type
generic:type parameter `A`
strings:take a `frozen[string]`
nested:has type `frozen[frozen[int]]`
stream:more than 100 parts
two:is a second `io`
summ:did you mean `sum`?
END
    refuses 1 "nothing to export; \`sum\` cannot be" seax build --library odd.seax
    files_here_are odd.seax
}

test_wrong_calls_for_a_library() {
    printf '%s\n' "proc f'() : int = 0" 'proc f_prime() : int = 1' 'proc local() : int = 2' >a.seax
    refuses 2 "give --export f_prime=C_NAME" seax build --library a.seax
    refuses 2 "\`thread_local\` in C" seax build --library a.seax --export local -o libthread.a
    refuses 2 reserved seax build --library a.seax --export local=seax_start
    refuses 2 "C identifier" seax build --library a.seax --export 'local=x()'
    refuses 2 twice seax build --library a.seax --export local,local=other
    refuses 2 libNAME.a seax build --library a.seax --export local -o liba.so
    refuses 2 "cannot hold \`-lm\`" seax build --library a.seax --export local -lm
    refuses 2 "archiver \`no-such-ar\`" env AR=no-such-ar seax build --library a.seax --export local
    echo mine >a.h
    refuses 2 "overwrite \`a.h\`" seax build --library a.seax --export local
    [[ $(<a.h) == mine ]]
    files_here_are a.h a.seax
}

test_seax_and_c_print_in_order() {
    printf '%s\n' '#include <stdio.h>' 'void say(const char *text) { puts(text); }' >say.c
    cat >talk.seax <<'END'
extern proc say(io : io, text : string) : io
proc main(io : io) : io = say(println(say(say(println(io, "1"), "2"), "3"), "4"), "5")
END
    seax build talk.seax say.c
    prints "$(seq 5)" ./talk

    seax build --library talk.seax say.c --export main
    cat >main.c <<'END'
#include <stdio.h>
#include "talk.h"
int main(void) { return puts("0") < 0 || seax_start(1) || talk_main() || talk_main() || puts("6") < 0; }
END
    link cc main.c libtalk.a
    prints "$(seq 0 5 && seq 6)" ./main
}
