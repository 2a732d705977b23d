// The identifiers in a library's header, which programs in C and in C++ include after any other.
#ifndef SEAX_EMIT_EXPORT_IDENTIFIERS_H
#define SEAX_EMIT_EXPORT_IDENTIFIERS_H

#include <stdbool.h>

#include "support/table.h"

// What the names of that library's functions start with.
const char *export_prefix(Arena *arena, const char *library);

// The usual name of a process's function. It may yet be reserved.
const char *export_function_name(Arena *arena, const char *prefix, const char *process);

// A name that is not reserved, and not in `taken`, to which it is added.
const char *export_parameter_name(Arena *arena, Table *taken, const char *wanted);

bool is_c_identifier(const char *name);

// Whether C, C++, their usual headers or the runtime have a use for the identifier.
bool export_name_is_reserved(const char *name);

#endif
