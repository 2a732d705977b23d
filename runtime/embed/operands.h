// A call's arguments and results, between their forms in C and their words.
#ifndef SEAX_RUNTIME_EMBED_OPERANDS_H
#define SEAX_RUNTIME_EMBED_OPERANDS_H

#include <seax/program.h>

// Whether Seax code can rely on the arguments.
SeaxStatus seax_check_arguments(const SeaxCall *call);

// How many words the arguments take, or the results if those take more.
size_t seax_operand_words(const SeaxCall *call);

// These two need the turn.
void seax_pack_arguments(const SeaxCall *call, SeaxWord *words);

// Stores every result that is wanted or, after an error, none.
SeaxStatus seax_unpack_results(const SeaxCall *call, const SeaxWord *words);

#endif
