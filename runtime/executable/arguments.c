#include "executable/arguments.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <seax/services.h>
#include <stdlib.h>
#include <string.h>

#include "schedule/scheduler.h"
#include "system/fatal.h"
#include "system/surroundings.h"
#include "text/construct.h"

static const char *const KIND_NAMES[] = {
    [SEAX_INT] = "int", [SEAX_FLOAT] = "float", [SEAX_BOOL] = "bool", [SEAX_STRING] = "string"};

// One for each parameter. They live as long as the process, like the texts themselves.
static SeaxString *string_headers;

// The arguments that are left over once the parameters of `main` are filled, for `io.arguments`.
static struct {
    char **texts;
    int64_t count;
} remaining;

// The C library's parsers skip leading space and stop where they like; ours take the whole text.
static bool is_whole(const char *text, const char *end) {
    return end != text && !*end && !isspace_l((unsigned char)*text, seax_c_locale());
}

static bool parse_int(const char *text, SeaxWord *word) {
    char *end;
    errno = 0;
    *word = (SeaxWord)strtoll_l(text, &end, 10, seax_c_locale());
    return is_whole(text, end) && errno == 0;
}

static bool parse_float(const char *text, SeaxWord *word) {
    char *end;
    errno = 0;
    double real = strtod_l(text, &end, seax_c_locale());
    *word = seax_bits_of(real);
    return is_whole(text, end) && !(errno == ERANGE && isinf(real));
}

static bool parse(SeaxScalarKind kind, const char *text, SeaxString *header, SeaxWord *word) {
    switch (kind) {
    case SEAX_INT:
        return parse_int(text, word);
    case SEAX_FLOAT:
        return parse_float(text, word);
    case SEAX_BOOL:
        *word = strcmp(text, "true") == 0;
        return *word || strcmp(text, "false") == 0;
    case SEAX_STRING:
        *header = (SeaxString){strlen(text), text};
        *word = (SeaxWord)header;
        return true;
    }
    return false;
}

static _Noreturn void exit_with_usage(const SeaxProgram *program, const char *command) {
    seax_report("usage: %s", command);
    for (uint32_t i = 0; i < program->start.slot_count; i++)
        seax_report(" <%s: %s>", program->parameters[i].name,
                    KIND_NAMES[program->parameters[i].kind]);
    seax_report("%s\n", program->takes_more_arguments ? " ..." : "");
    exit(SEAX_EXIT_USAGE);
}

void seax_read_arguments(const SeaxProgram *program, int argc, char **argv, SeaxWord *slots) {
    const char *command = argc > 0 ? argv[0] : "program";
    uint32_t wanted = program->start.slot_count;
    int given = argc > 0 ? argc - 1 : 0;
    if (program->takes_more_arguments ? (uint32_t)given < wanted : (uint32_t)given != wanted) {
        seax_report("error: expected %s%u argument%s, got %d\n",
                    program->takes_more_arguments ? "at least " : "", wanted,
                    wanted == 1 ? "" : "s", given);
        exit_with_usage(program, command);
    }
    string_headers = calloc(wanted + 1, sizeof *string_headers);
    if (!string_headers)
        seax_out_of_memory();
    for (uint32_t i = 0; i < wanted; i++) {
        SeaxParameter parameter = program->parameters[i];
        if (parse(parameter.kind, argv[i + 1], &string_headers[i], &slots[i]))
            continue;
        seax_report("error: `%s` is not a valid %s for `%s`\n", argv[i + 1],
                    KIND_NAMES[parameter.kind], parameter.name);
        exit_with_usage(program, command);
    }
    remaining.texts = argv + 1 + wanted;
    remaining.count = given - (int64_t)wanted;
}

int64_t seax_argument_count(void) {
    return remaining.count;
}

SeaxWord seax_argument(int64_t index) {
    const char *text = index >= 0 && index < remaining.count ? remaining.texts[index] : "";
    return seax_string_new(text, strlen(text));
}

static size_t whole_setting(const char *name, size_t least, size_t most, size_t fallback) {
    const char *text = getenv(name);
    if (!text || !*text)
        return fallback;
    SeaxWord number;
    if (isdigit((unsigned char)*text) && parse_int(text, &number) && number >= least &&
        number <= most)
        return number;
    seax_report("error: %s must be a whole number from %zu to %zu, not `%s`\n", name, least, most,
                text);
    exit(SEAX_EXIT_USAGE);
}

size_t seax_workers_setting(size_t fallback) {
    return whole_setting("SEAX_WORKERS", 1, SEAX_MAX_WORKERS,
                         fallback < SEAX_MAX_WORKERS ? fallback : SEAX_MAX_WORKERS);
}

bool seax_stats_setting(void) {
    return whole_setting("SEAX_STATS", 0, 1, 0);
}
