// Each thread's last error, for seax_error_message and seax_error_position.
#ifndef SEAX_RUNTIME_EMBED_ERROR_H
#define SEAX_RUNTIME_EMBED_ERROR_H

#include <seax/cell.h>
#include <seax/embed.h>

// Both record an error and return its status.
SeaxStatus seax_error(SeaxStatus status, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
SeaxStatus seax_error_of_cell(const SeaxCell *failed);

// Adds to the last error that a file could not be written either. Returns `status`.
SeaxStatus seax_error_add_file(SeaxStatus status, const char *path, const char *reason);

#endif
