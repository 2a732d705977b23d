#include "embed/error.h"

#include <pthread.h>
#include <seax/scalar.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "schedule/failure.h"

static _Thread_local const char *last_message = "", *last_position = "";

// Holds the thread's copy of its message, and frees it when the thread ends.
static pthread_key_t copy_key;
static bool has_key;

static void forget(void *copy) {
    last_message = "";
    free(copy);
}

static void make_key(void) {
    has_key = pthread_key_create(&copy_key, forget) == 0;
}

// Takes over `copy`, which is NULL if there was no memory for it.
static void record(char *copy, const char *position) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_key);
    void *old = has_key ? pthread_getspecific(copy_key) : NULL;
    bool kept = copy && has_key && pthread_setspecific(copy_key, copy) == 0;
    free(kept ? old : copy);
    last_message = kept ? copy : "no memory is left for the message";
    last_position = position;
}

SeaxStatus seax_error(SeaxStatus status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *copy;
    record(vasprintf(&copy, format, arguments) < 0 ? NULL : copy, "");
    va_end(arguments);
    return status;
}

SeaxStatus seax_error_of_cell(const SeaxCell *failed) {
    const SeaxString *message = seax_string_of(failed->value);
    record(strndup(message->bytes, message->length), failed->failure->place);
    return SEAX_ERROR_FAILED;
}

SeaxStatus seax_error_add_file(SeaxStatus status, const char *path, const char *reason) {
    char *copy;
    if (asprintf(&copy, "%s; also %s: %s", last_message, path, reason) >= 0)
        record(copy, last_position);
    return status;
}

const char *seax_error_message(void) {
    return last_message;
}

const char *seax_error_position(void) {
    return last_position;
}
