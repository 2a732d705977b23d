// Borrow inference, as in Lean (Ullrich and de Moura) and Morphic, and escape analysis.
//
// A parameter is `lendable` if the function only looks at it. It may still keep a part, as a lookup
// keeps the value that it finds; that part is shared at that moment.
//
// A parameter `stays` if, moreover, no part of its own family is kept, such as the tail of a list.
// So does a new block that is only passed to such parameters, and it may then lie on the C stack.
// Storing a parameter in such a block is not keeping it:
//
//     solutions(row, placed) = ... solutions(row + 1, 'cons(column, placed)) + ...
#ifndef SEAX_OPT_OWNERSHIP_BORROWING_H
#define SEAX_OPT_OWNERSHIP_BORROWING_H

#include "ir/ir.h"

// Sets `lendable` on the parameters of functions and joins, `stays` on those of functions and on
// new blocks, and `always_read` on forks.
void infer_borrowing(IrProgram *program);

#endif
