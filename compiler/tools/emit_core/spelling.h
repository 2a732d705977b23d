// The names in the printed program. Each thing keeps its own, unless that is no name in Seax, or
// would hide something that is needed.
//
// To learn which those are, the program is printed twice. The first time is a rehearsal, which only
// records who wants which name, and whose text is thrown away.
#ifndef SEAX_TOOLS_EMIT_CORE_SPELLING_H
#define SEAX_TOOLS_EMIT_CORE_SPELLING_H

#include "check/core.h"

typedef enum { SPACE_MODE, SPACE_TYPE, SPACE_PROCESS, SPACE_LABEL, SPACE_COUNT } Space;

typedef struct Name {
    const char *wanted; // NULL for a temporary
    const char *given;
    Space space;         // of a definition
    bool displaced;      // a variable that would hide something
    bool used;           // a variable that is mentioned
    struct Name *hidden; // the variable of this name that was in scope before
} Name;

// Start from `(Speller){.arena = arena}`.
typedef struct {
    Arena *arena;
    bool settled;            // the rehearsal is over
    const CoreProc *process; // that is being printed
    Table names;             // by thing, and for a variable also by process
    VEC(Name *) definitions;
    Table wanted;             // every name that anything wants, and whether it is legal
    Table taken[SPACE_COUNT]; // by built-ins and definitions
    Table visible;            // the innermost variable of each name
    Table suffixes;           // the last number given to each stem, in this process
} Speller;

const char *spell_builtin(Speller *speller, Space space, const char *name);

// `thing` is any address that stands for it. Of those that want one name, the first gets it.
const char *spell_definition(Speller *speller, Space space, const void *thing, const char *name);

const char *spell_label(Speller *speller, const char *label);
const char *spell_generic(Speller *speller, const Generic *generic);

// Ends the rehearsal.
void settle_names(Speller *speller);

// Starts the numbers of temporaries afresh.
void begin_process(Speller *speller, const CoreProc *process);

// The same record each time for one thing in one process. A loop or a local process shares
// variables with the process around it, but numbers its temporaries by itself.
Name *name_of_variable(Speller *speller, const void *thing, const char *wanted);

// Scopes nest. A temporary that is never used is spelt `_`.
const char *enter_scope(Speller *speller, Name *variable);
void leave_scope(Speller *speller, const Name *variable);
const char *spell_variable(Speller *speller, Name *variable);

// Says that no variable bound since this one may have its name.
void keep_distinct(Speller *speller, const Name *variable);

// Says that a process of this name is called here, so no variable in scope may have it.
void keep_visible(Speller *speller, const char *process);

#endif
