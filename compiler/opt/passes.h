// The passes, one a file. Each keeps the program's outcome, whatever the schedule.
#ifndef SEAX_OPT_PASSES_H
#define SEAX_OPT_PASSES_H

#include "ir/walk.h"

// ---- While there are tuples, and forks hold their writers.

// Cut elimination: reads of values that are known at compile time, joins with one jump, and the
// parts of forks that need no task.
void simplify(IrProgram *program, IrFunction *function);

// Moves a match on the parameter of a join to the jumps, where its value is known.
void thread_matches(IrProgram *program, IrFunction *function);

// Drops terms whose results are never used.
void prune(IrFunction *function);

// Makes a fork, or a by-name cut, sequential if its reader starts by waiting for it.
void sequence_forks(IrProgram *program, IrFunction *function);

// Makes a plain loop of a parallel one whose steps are too light to be worth dividing.
void settle_light_loop(IrProgram *program, IrFunction *function);

// Repeats the five passes above while they gain something.
void tidy(IrProgram *program, IrFunction *function);

// Puts a copy of the callee in place of the call.
void inline_call(IrProgram *program, IrTerm *call);

// Puts small functions, and those called once, in place of their calls, and tidies every function.
void inline_calls(IrProgram *program);

// Turns closures into variants, and each read of one into a match on those that can reach it.
void defunctionalise(IrProgram *program);

// Finds the variables that can never hold a future. A fork that cannot loop, fail or wait is
// finished long before anyone could steal it, and becomes sequential.
void find_futures(IrProgram *program);

// Makes callers wait for the scalars and tuples that a function reads before anything else.
void await_in_callers(IrProgram *program);

// Copies a loop for the rounds after the first, if that one has waited for what they need.
void peel_first_rounds(IrProgram *program);

// Copies a function for a closure that it is known to be given, and inlines the closure there.
void specialise_closures(IrProgram *program);

// Repeats the body of a loop that constants show to have only a few rounds.
void unroll_short_loops(IrProgram *program);

// Gives the only reader of an array the formula for its elements, so that it is never built.
void fuse_arrays(IrProgram *program);

// Makes one loop of a stream's light producer and its only reader.
void fuse_streams(IrProgram *program);

// Has a function return the scalars of a label, such as those of an `option[int]`, without a block.
void return_labels_in_words(IrProgram *program);

// Makes every value one word: a tuple becomes its parts, also within variants, which get a layout.
void represent(IrProgram *program);

// ---- Once values are words.

// Lets the reader free the cell of a scalar future that it reads exactly once.
void own_local_futures(IrProgram *program);

// Copies short continuations that build blocks to their jumps.
void copy_short_joins(IrProgram *program);

// Uses a block itself where it would be rebuilt with the same fields.
void keep_unchanged_blocks(IrProgram *program);

// Turns recursion under a constructor into a tail call that fills a hole.
void fill_holes(IrProgram *program);

// Makes collected blocks with constant fields static data.
void make_constants_static(IrProgram *program);

// Drops the awaits of constants and written pointers.
void drop_needless_awaits(IrProgram *program);

// Drops the results that only hand back an argument, and the boxes of futures that hold only such.
void drop_echoes(IrProgram *program);

// Drops the checks that cannot fail, such as the second of one index.
void drop_idle_checks(IrProgram *program);

// Makes the writer of each fork and by-name cut a call.
void lift_writers(IrProgram *program);

// Says where each value that is not linear is lent, shared, taken apart or dropped. From here on no
// pass may move, copy or drop a use of such a value.
void place_owners(IrProgram *program);

// Finds the families of which no value is ever shared.
void find_sharing(IrProgram *program);

// Writes new blocks over freed ones, storing only the fields that change.
void reuse_blocks(IrProgram *program);

// Allocates a node of a tree before its children.
void allocate_in_preorder(IrProgram *program);

// These two keep the C, and the C compiler's time, linear in the size of a process.
void spill_variables(IrProgram *program);
void split_functions(IrProgram *program);

// Whether the function is large enough to be split. A hole would prevent that.
bool is_huge(const IrFunction *function);

// Puts a poll on every cycle of calls, and finds the functions that can stop.
void place_polls(IrProgram *program);

// Finds the functions that are not worth the C compiler's optimisation.
void find_seldom_run(IrProgram *program);

// Chooses the functions that are emitted as loops, or unrolled.
void plan_recursion(IrProgram *program);

// Finds the sums and differences of ints that cannot wrap around.
void find_plain_sums(IrProgram *program);

// Lets loops that count through arrays run most rounds with no poll and no check of the index.
void count_loops(IrProgram *program);

#endif
