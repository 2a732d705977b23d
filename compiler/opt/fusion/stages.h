// What the fusion of streams needs to know of the two stages.
#ifndef SEAX_OPT_FUSION_STAGES_H
#define SEAX_OPT_FUSION_STAGES_H

#include "ir/ir.h"

// Whether the function writes a stream with so little work for each element that handing it to
// another core would cost more. It calls only itself, last of all or in the one future that is the
// tail, and nothing but its result shows whether it has run.
bool is_light_producer(const IrProgram *program, IrFunction *function);

// The light producer that the writer of a future ends by calling, after little else; or NULL.
IrFunction *producer_of_writer(const IrProgram *program, IrTerm *writer);

// Whether a call of the producer returns at once and cannot fail, so that it may be put off.
bool starts_at_once(const IrTerm *body);

// How a consumer gets to the wait for its stream, if it only computes and tests on the way.
typedef struct {
    IrTerm **wait;        // the link to the wait, or NULL if the consumer does more before it
    VEC(IrTerm **) exits; // the branches that never get there
} Opening;

Opening find_opening(Arena *arena, IrTerm **body, const IrValue *stream);

// The most times that one run of the body can use the value, in its futures too.
size_t most_uses(IrTerm *body, const IrValue *value);

typedef VEC(IrTerm **) Links;

// The links to the tail calls of `producer`, and to the other returns, outside of futures.
Links find_ends(Arena *arena, IrTerm **body, const IrFunction *producer);

#endif
