#include "build/cc/link_input.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/console.h"
#include "os/output_file.h"
#include "os/path.h"

enum { FLAG_LENGTH = 2 };

// libm.so, or libm.so.6.
static bool is_shared(const char *path) {
    size_t length = strlen(path);
    while (length > 0 && strchr(".0123456789", path[length - 1]))
        length--;
    return length >= 3 && strncmp(path + length - 3, ".so", 3) == 0 &&
           (!path[length] || path[length] == '.');
}

LinkKind link_input_kind(const char *word) {
    if (*word == '-') {
        if (strlen(word) <= FLAG_LENGTH)
            return NOT_A_LINK_INPUT;
        return word[1] == 'l' ? LINK_NAME : word[1] == 'L' ? LINK_FOLDER : NOT_A_LINK_INPUT;
    }
    return path_has_extension(word, ".c")   ? LINK_SOURCE
           : path_has_extension(word, ".o") ? LINK_OBJECT
           : path_has_extension(word, ".a") ? LINK_ARCHIVE
           : is_shared(word)                ? LINK_SHARED
                                            : NOT_A_LINK_INPUT;
}

Words link_inputs_of(Arena *arena, Words inputs, LinkKind kind) {
    Words found = {0};
    VEC_EACH (input, inputs)
        if (link_input_kind(*input) == kind)
            VEC_PUSH(arena, found, **input == '-' ? *input + FLAG_LENGTH : *input);
    return found;
}

const char *link_input_under(Arena *arena, const char *folder, const char *input) {
    if (link_input_kind(input) == LINK_FOLDER)
        return arena_format(arena, "-L%s", path_under(arena, folder, input + FLAG_LENGTH));
    return *input == '-' ? input : path_under(arena, folder, input);
}

Words link_inputs_candidates(Arena *arena, Words inputs) {
    Words files = {0};
    Words folders = link_inputs_of(arena, inputs, LINK_FOLDER),
          names = link_inputs_of(arena, inputs, LINK_NAME);
    VEC_EACH (folder, folders) {
        VEC_EACH (name, names) {
            if (**name == ':')
                VEC_PUSH(arena, files, arena_format(arena, "%s/%s", *folder, *name + 1));
            else
                WORDS_ADD(arena, &files, arena_format(arena, "%s/lib%s.so", *folder, *name),
                          arena_format(arena, "%s/lib%s.a", *folder, *name));
        }
    }
    return files;
}

void link_inputs_admit(Arena *arena, Words inputs) {
    VEC_EACH (input, inputs) {
        if (**input == '-')
            continue;
        struct stat info;
        if (stat(*input, &info) != 0 || access(*input, R_OK) != 0)
            fail(STATUS_WRONG_CALL, "cannot read `%s`: %s", *input, strerror(errno));
        if (S_ISDIR(info.st_mode))
            fail(STATUS_WRONG_CALL, "cannot read `%s`: %s", *input, strerror(EISDIR));
        output_protect(*input);
    }
    Words candidates = link_inputs_candidates(arena, inputs);
    VEC_EACH (candidate, candidates)
        output_protect(*candidate);
}
