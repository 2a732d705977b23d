# Records in messages, in generated C and in libraries.
# shellcheck shell=bash disable=SC2016,SC2154 # the backquotes are those of messages

test_messages_name_the_fields() {
    echo 'proc p(a : *{y : int, x : float}) : *{x : float, z : int} = a' >a.seax
    exits 1 seax check a.seax
    err_has 'found `*{x : float, y : int}'
    err_has 'has the field `y`, which `*{x : float, z : int}'
    echo 'proc p(a : *{x : float}) : *{x : float, z : int} = a' >a.seax
    exits 1 seax check a.seax
    err_has 'has the field `z`, which `*{x : float}'
}

test_a_record_is_its_fields_in_c() {
    cat >a.seax <<'END'
type point = *{x : float, y : float}
proc last(p : point, q : point, n : int) : point = if n == 0 then p else last(q, p, n - 1)
proc main(a : float, n : int) : point = last('{x,y}(a, 1.0), '{x,y}(2.0, a), n)
END
    exits 0 seax emit-c a.seax
    out_has 'last_fast(double p_x, double p_y, double q_x, double q_y, int64_t n)'
}

test_a_library_takes_the_fields_of_a_record() {
    cat >shapes.seax <<'END'
type box = *{size : int * int, at : *{y : int, x : int}}
proc same(b : box) : box = b
END
    cat >main.c <<'END'
#include "shapes.h"
#include <stdio.h>
int main(void) {
    int64_t x, y, width, height;
    if (seax_start(1) || shapes_same(1, 2, 3, 4, &x, &y, &width, &height))
        return 1;
    printf("%d %d %d %d\n", (int)x, (int)y, (int)width, (int)height);
}
END
    prints "" seax build --library shapes.seax
    grep -qF 'int64_t b_at_x, int64_t b_at_y, int64_t b_size_1, int64_t b_size_2' shapes.h
    local flags
    read -ra flags < <(pkg-config --cflags --libs seax)
    cc main.c libshapes.a "${flags[@]}" -o main
    prints "1 2 3 4" ./main
}
