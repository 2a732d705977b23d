// Blocks: some cuts, and then a result. The functions here write text in the short form.
#ifndef SEAX_DIFFERENTIAL_SHARING_BLOCK_H
#define SEAX_DIFFERENTIAL_SHARING_BLOCK_H

#include "sharing.h"

typedef struct {
    const char *text;
    Sort sort;
    bool is_term;   // not a variable, but a call or a node, so it is written at most once
    bool used;      // so even a strict one may be dropped
    bool stored;    // in a value that can grow; see `Block.repeats`
    bool is_future; // its cut was not sequential
} Value;

typedef struct {
    Sharing *sharing;
    VEC(Value) values; // in scope
    int depth;         // of nesting in its process

    // It is in a recursive process. There a value may be inspected any number of times but stored
    // only once, or else each round could double the size of the data.
    bool repeats;
} Block;

// ---- values.c

// Adds a variable with a new name.
const char *add_variable(Block *block, Sort sort);

// The same values, for another branch.
Block copy_block(const Block *block);

// The block of a writer of that sort within `outer`. Some of the values of `outer` move into it,
// and some are shared between the two.
Block inner_block(Block *outer, Sort result);

// The index of a random value that may go into a result of sort `into`, or -1.
int choose_value(Block *block, Sort sort, Sort into);

// Uses a value. It may stay in scope, if its mode allows that.
const char *use_value(Block *block, size_t index, Sort into);

// A value of the block where there is one, or else a new one.
const char *operand(Block *block, Sort sort, Sort into);

// Takes all values out of scope, and returns a number that depends on those that are not dropped;
// or NULL if all are.
const char *digest_rest(Block *block);

// ---- apply.c

// A random operation with that result, or NULL.
const Operation *choose_operation(Block *block, Sort result);

// The text of the operation, on operands from the block.
const char *apply(Block *block, const Operation *operation);

// The text of a random operation with that result, or else of a new value.
const char *computed(Block *block, Sort sort);

// ---- statement.c

void write_statements(Block *block, int count);

// Writes cuts and then a result, into which goes every value that is not dropped.
void write_block(Block *block, Sort result, int statements);

// ---- match.c

// Writes a `case` on a tree, with an arm for each of some nested patterns. `recursion`, if not
// NULL, is the process that the arms may call on the children of the tree.
void write_match(Block *block, Value subject, Sort result, const Operation *recursion);

// ---- procedure.c

// Declares a random process, and adds it to the program's operations.
const Operation *declare_process(Sharing *sharing);

#endif
