#include "os/words.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "os/console.h"
#include "support/text.h"

static const char BLANKS[] = " \t\n\r";

static bool escapes(char quote, char next) {
    return next && quote != '\'' && (!quote || strchr("\"\\$`", next));
}

// Returns where the word ends, or NULL if that is inside quotes.
static const char *read_word(const char *at, Text *word) {
    char quote = 0;
    for (; *at && (quote || !strchr(BLANKS, *at)); at++) {
        if (*at == quote)
            quote = 0;
        else if (!quote && (*at == '\'' || *at == '"'))
            quote = *at;
        else {
            at += *at == '\\' && escapes(quote, at[1]);
            text_add_bytes(word, at, 1);
        }
    }
    return quote ? NULL : at;
}

bool words_split(Arena *arena, const char *text, Words *words) {
    for (text += strspn(text, BLANKS); *text; text += strspn(text, BLANKS)) {
        Text word = {.arena = arena};
        text = read_word(text, &word);
        if (!text)
            return false;
        VEC_PUSH(arena, *words, text_string(&word));
    }
    return true;
}

Words words_of_setting(Arena *arena, const char *value, const char *origin) {
    Words words = {0};
    if (value && !words_split(arena, value, &words))
        fail(STATUS_WRONG_CALL, "%s has a quote that is not closed", origin);
    return words;
}

Words words_between(Arena *arena, const char *text, char separator) {
    Words parts = {0};
    for (const char *end;; text = end + 1) {
        end = strchrnul(text, separator);
        VEC_PUSH(arena, parts, arena_string(arena, text, (size_t)(end - text)));
        if (!*end)
            return parts;
    }
}

void words_append(Arena *arena, Words *words, Words more) {
    VEC_EACH (word, more)
        VEC_PUSH(arena, *words, *word);
}

bool words_have(Words words, const char *word) {
    VEC_EACH (each, words)
        if (strcmp(*each, word) == 0)
            return true;
    return false;
}

bool word_matches(Arena *arena, const char *word, const char *patterns) {
    Words each = words_between(arena, patterns, ' ');
    VEC_EACH (pattern, each)
        if (fnmatch(*pattern, word, 0) == 0)
            return true;
    return false;
}

const char *without_blanks(Arena *arena, const char *start, const char *end) {
    while (start < end && strchr(" \t\n", *start))
        start++;
    while (start < end && strchr(" \t\n", end[-1]))
        end--;
    return arena_string(arena, start, (size_t)(end - start));
}

bool word_as_number(const char *word, uint64_t *number) {
    errno = 0;
    *number = strtoull(word, NULL, 10);
    return *word && !word[strspn(word, "0123456789")] && errno == 0;
}

char **words_to_argv(Arena *arena, Words words) {
    char **argv = NEW_ARRAY(arena, char *, words.count + 1);
    for (size_t i = 0; i < words.count; i++)
        argv[i] = (char *)words.items[i];
    return argv;
}

static void add_quoted(Text *line, const char *word) {
    if (*word && !strpbrk(word, " \t\n\r'\"\\$`&|;<>()*?[]{}#~!")) {
        text_add(line, word);
        return;
    }
    text_add(line, "'");
    for (; *word; word++)
        if (*word == '\'')
            text_add(line, "'\\''");
        else
            text_add_bytes(line, word, 1);
    text_add(line, "'");
}

const char *words_join(Arena *arena, Words words) {
    Text line = {.arena = arena};
    VEC_EACH (word, words) {
        text_add(&line, line.length ? " " : "");
        add_quoted(&line, *word);
    }
    return text_string(&line);
}
