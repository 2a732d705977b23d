// The host's threads use the runtime one at a time, in the order in which they came. The scheduler
// then has one result to work for, and the linear heap can be emptied after each call.
#ifndef SEAX_RUNTIME_EMBED_TURN_H
#define SEAX_RUNTIME_EMBED_TURN_H

// The thread cannot be cancelled between these two.
void seax_turn_take(void);
void seax_turn_pass(void);

#endif
