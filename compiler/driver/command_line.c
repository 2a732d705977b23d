#include "driver/command_line.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "build/cc/link_input.h"
#include "build/config.h"
#include "build/source_file.h"
#include "driver/help.h"
#include "driver/tables.h"
#include "os/console.h"
#include "os/path.h"

static noreturn void answer(Text text) {
    print_text(&text);
    exit(EXIT_SUCCESS);
}

static bool equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static bool asks_for_help(const char *word) {
    return equal(word, "--help") || equal(word, "-h");
}

static Command find_command(const char *name) {
    for (size_t i = 0; COMMANDS[i].name; i++)
        if (equal(name, COMMANDS[i].name))
            return (Command)i;
    if (path_is_program(name))
        fail(STATUS_WRONG_CALL, "a command must come first, as in `seax run %s`", name);
    fail(STATUS_WRONG_CALL, "unknown command `%s`; try `seax --help`", name);
}

// A value may be attached, as in `--cc=gcc` and `-oOUT`; otherwise `*attached` is left alone.
static bool spells(const char *word, const Flag *flag, const char **attached) {
    size_t length = strlen(flag->name);
    if (strncmp(word, flag->name, length) != 0)
        return false;
    if (!word[length])
        return true;
    bool is_long = flag->name[1] == '-';
    if (!flag->value || (is_long && word[length] != '='))
        return false;
    *attached = word + length + is_long;
    return true;
}

static Words split_list(Arena *arena, const Flag *flag, const char *list) {
    Words parts = words_between(arena, list, ',');
    if (words_have(parts, ""))
        fail(STATUS_WRONG_CALL, "`%s` takes names with commas between, not `%s`", flag->name, list);
    return parts;
}

static void store(Arena *arena, Options *options, const Flag *flag, const char *value) {
    void *field = (char *)options + flag->field;
    switch (flag->kind) {
    case FLAG_SWITCH:
        *(bool *)field = true;
        break;
    case FLAG_STRING:
        *(const char **)field = value;
        break;
    case FLAG_EACH:
        VEC_PUSH(arena, *(Words *)field, value);
        break;
    case FLAG_LIST:
        words_append(arena, field, split_list(arena, flag, value));
        break;
    case FLAG_LINKER:
        VEC_PUSH(arena, *(Words *)field, arena_format(arena, "%s%s", flag->name, value));
        break;
    }
}

// `words` ends with NULL. Returns how many of them it took.
static int take_flag(Arena *arena, Options *options, char *const words[]) {
    const char *command = COMMANDS[options->command].name, *attached = NULL;
    for (const Flag *flag = FLAGS; flag->name; flag++) {
        if (!command_takes_flag(options->command, flag) || !spells(words[0], flag, &attached))
            continue;
        if (!flag->value) {
            store(arena, options, flag, NULL);
            return 1;
        }
        const char *value = attached ? attached : words[1];
        if (!value || !*value)
            fail(STATUS_WRONG_CALL, "`%s` needs a value: %s %s", flag->name, flag->name,
                 flag->value);
        store(arena, options, flag, value);
        return attached ? 1 : 2;
    }
    fail(STATUS_WRONG_CALL, "unknown option `%s`; try `seax %s --help`", words[0], command);
}

static void take_operand(Arena *arena, Options *options, const char *word) {
    const CommandInfo *command = &COMMANDS[options->command];
    // The C compiler must take it neither for a flag nor for a file of flags.
    const char *as_input = *word == '-' || *word == '@' ? path_under(arena, ".", word) : word;
    bool is_the_programs = options->file && command->operands == OPERANDS_ARGUMENTS;
    if (!is_the_programs && command_takes_c(options->command) &&
        link_input_kind(as_input) != NOT_A_LINK_INPUT)
        VEC_PUSH(arena, options->link_inputs, as_input);
    else if (!options->file)
        options->file = word;
    else if (command->operands != OPERANDS_FILE)
        VEC_PUSH(arena, options->arguments, word);
    else
        fail(STATUS_WRONG_CALL, "`seax %s` takes one FILE, but `%s` follows `%s`", command->name,
             word, options->file);
}

static void check_complete(Arena *arena, const Options *options) {
    if (!options->file || !*options->file)
        fail(STATUS_WRONG_CALL, "no %s given; usage: %s",
             COMMANDS[options->command].operands == OPERANDS_PATHS ? "PATH" : "FILE",
             command_synopsis(arena, options->command));
    if (options->exports.count > 0 && !options->library)
        fail(STATUS_WRONG_CALL, "`--export` goes with `--library`");
    if (options->entry && options->library)
        fail(STATUS_WRONG_CALL, "a library has no `--entry`; name its processes with `--export`");
}

static Options parse_command(Arena *arena, Command command, char *const words[]) {
    Options options = {.command = command};
    bool flags_ended = false;
    while (*words) {
        if (flags_ended || **words != '-') {
            take_operand(arena, &options, *words++);
            flags_ended |= options.file && COMMANDS[command].operands == OPERANDS_ARGUMENTS;
        } else if (equal(*words, "--")) {
            flags_ended = true;
            words++;
        } else if (asks_for_help(*words)) {
            answer(command_help(arena, command));
        } else {
            words += take_flag(arena, &options, words);
        }
    }
    check_complete(arena, &options);
    return options;
}

Options options_parse(Arena *arena, int count, char *const words[]) {
    if (count < 2) {
        Text help = general_help(arena);
        write_all(STDERR_FILENO, help.bytes, help.length);
        exit(STATUS_WRONG_CALL);
    }
    if (asks_for_help(words[1]) || equal(words[1], "help"))
        answer(count > 2 ? command_help(arena, find_command(words[2])) : general_help(arena));
    if (equal(words[1], "--version")) {
        Text version = {.arena = arena};
        text_add(&version, "seax " SEAX_VERSION "\n");
        answer(version);
    }
    return parse_command(arena, find_command(words[1]), words + 2);
}

static void spell(Arena *arena, const Options *options, const Flag *flag, Words *words) {
    const void *field = (const char *)options + flag->field;
    switch (flag->kind) {
    case FLAG_SWITCH:
        if (*(const bool *)field)
            VEC_PUSH(arena, *words, flag->name);
        break;
    case FLAG_STRING:
        if (*(const char *const *)field)
            WORDS_ADD(arena, words, flag->name, *(const char *const *)field);
        break;
    case FLAG_EACH:
    case FLAG_LIST:
        VEC_EACH (value, *(const Words *)field)
            WORDS_ADD(arena, words, flag->name, *value);
        break;
    case FLAG_LINKER: // spelt with the files, to keep their order
        break;
    }
}

Words options_spell(Arena *arena, const Options *options) {
    Words words = {0};
    VEC_PUSH(arena, words, COMMANDS[options->command].name);
    for (const Flag *flag = FLAGS; flag->name; flag++)
        if (command_takes_flag(options->command, flag))
            spell(arena, options, flag, &words);
    if (command_takes_c(options->command))
        words_append(arena, &words, options->link_inputs);
    return words;
}
