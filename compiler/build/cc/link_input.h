// The words that give a program its C: files, `-lNAME` and `-LDIR`.
#ifndef SEAX_BUILD_CC_LINK_INPUT_H
#define SEAX_BUILD_CC_LINK_INPUT_H

#include "os/words.h"

typedef enum {
    NOT_A_LINK_INPUT,
    LINK_SOURCE,
    LINK_OBJECT,
    LINK_ARCHIVE,
    LINK_SHARED,
    LINK_NAME,   // -lNAME
    LINK_FOLDER, // -LDIR
} LinkKind;

LinkKind link_input_kind(const char *word);

// The inputs of one kind, in order, without any `-l` or `-L` before them.
Words link_inputs_of(Arena *arena, Words inputs, LinkKind kind);

// What the input means to one who stands in the folder.
const char *link_input_under(Arena *arena, const char *folder, const char *input);

// Each file, there or not, that one of the `-l` inputs could stand for in one of the `-L` folders.
Words link_inputs_candidates(Arena *arena, Words inputs);

// Ends the process with a message if a file cannot be read. Keeps outputs off the files.
void link_inputs_admit(Arena *arena, Words inputs);

#endif
