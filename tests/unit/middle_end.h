// Lowers and optimises a text, and looks into the result, for the tests of the IR and its passes.
#ifndef SEAX_TESTS_MIDDLE_END_H
#define SEAX_TESTS_MIDDLE_END_H

#include "front_end.h"
#include "ir/ir.h"

#define LIST "default lin\ntype list = +{'nil, 'cons : int * list}\n"
#define RANGE                                                                                      \
    "proc range(lo : int, hi : int) : list =\n"                                                    \
    "  if lo >= hi then 'nil else rest <- range(lo + 1, hi); 'cons(lo, rest)\n"
// Not a stream, so it is not fused with its reader.
#define WHOLE_RANGE                                                                                \
    "proc range(lo : int, hi : int) : list = if lo >= hi then 'nil else 'cons(lo, range(lo + 1, "  \
    "hi))\n"
#define FIB                                                                                        \
    "proc fib(n : int) : int = if n < 2 then n else a <- fib(n - 1); b <- fib(n - 2); a + b\n"
#define REVERSE                                                                                    \
    LIST WHOLE_RANGE                                                                               \
        "proc reverse(xs : list, done : list) : list =\n"                                          \
        "  case xs { 'nil => done | 'cons(x, rest) => reverse(rest, 'cons(x, done)) }\n"           \
        "proc main(n : int) : list = reverse(range(0, n), 'nil)"

// These are in the default mode.
#define TREE                                                                                       \
    "type tree = +{'leaf, 'node : tree * int * tree}\n"                                            \
    "proc make(d : int) : tree = if d == 0 then 'leaf else 'node(make(d - 1), d, make(d - 1))\n"   \
    "proc weight(t : tree) : int =\n"                                                              \
    "  case t { 'leaf => 0 | 'node(l, x, r) => weight(l) + x + weight(r) }\n"
#define BUMP                                                                                       \
    "proc bump(t : tree) : tree =\n"                                                               \
    "  case t { 'leaf => 'leaf | 'node(l, x, r) => 'node(bump(l), x + 1, bump(r)) }\n"
#define ESCAPING_PART                                                                              \
    TREE "proc leftmost(t : tree, k : int) : tree =\n"                                             \
         "  case t { 'leaf => 'leaf | 'node(l, _, _) => if k == 0 then l else leftmost(l, k - 1) " \
         "}\n"                                                                                     \
         "proc main(d : int) : int = t := make(d); part := leftmost(t, d); weight(t) + "           \
         "weight(part)"

IrProgram *lowered(const char *text);
IrProgram *after_pass(const char *pass, const char *text);
IrProgram *optimised(const char *text);

// Each of these asserts that there is one. A borrowing version borrows its first parameter.
IrFunction *function_named(const IrProgram *program, const char *name);
IrFunction *borrowing_version_of(const IrProgram *program, const char *name);
IrTerm *first_of(const IrFunction *function, IrKind kind);

size_t count_of(const IrFunction *function, IrKind kind);

// Asserts that the validator's report holds that text.
void assert_invalid(IrProgram *program, const char *problem);

#endif
