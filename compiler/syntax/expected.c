#include "syntax/expected.h"

#include <stdbool.h>
#include <string.h>

#include "support/text.h"

// Tokens that are better named together. A group applies if its witness is expected, and no earlier
// group has taken the witness.
static const struct {
    const char *witness, *description, *members;
} groups[] = {
    {"`touch`", "a term",
     "a name a label a literal `1` `_` `(` `[` `{` `-` `!` `case` `for` `fun` `future` `if` "
     "`offer` "
     "`proc` `shift` `touch`"},
    {"`up`", "a type", "a name `1` `(` `{` `+` `&` `*` `up` `down` `fun` `fut`"},
    {"a literal", "a pattern", "a name a label a literal `1` `_` `(` `[` `{` `-` `shift`"},
    {"`<~`", "the arrow of a cut", "`:` `<-` `:=` `<~`"},
    {"`%`", "an operator",
     "`(` `[` `.` `?` `/\\` `||` `&&` `==` `!=` `<` `<=` `>` `>=` `::` `++` `|||` `^^^` `&&&` `<<` "
     "`>>` `+` `-` `*` `/` `%`"},
    {"`-o`", "a type operator", "`[` `.` `@` `-o` `->` `=>` `*` `||` `/\\`"},
    {"`as`", "more of a pattern", "`(` `/\\` `::` `|` `as`"},
    {"`import`", "a declaration", "`default` `extern` `import` `mode` `proc` `type`"},
    {"end of file", "a declaration", "end of file"},
};

// Strikes out the members of a group, and says whether its witness was there.
static bool take_group(const char **tokens, size_t count, size_t group) {
    bool applies = false;
    for (size_t i = 0; i < count; i++)
        applies |= tokens[i] && strcmp(tokens[i], groups[group].witness) == 0;
    for (size_t i = 0; applies && i < count; i++)
        if (tokens[i] && strstr(groups[group].members, tokens[i]))
            tokens[i] = NULL;
    return applies;
}

const char *describe_expected(Arena *arena, const char **tokens, size_t count) {
    enum { GROUP_COUNT = sizeof groups / sizeof *groups };
    const char **words = NEW_ARRAY(arena, const char *, count + GROUP_COUNT);
    for (size_t i = 0; i < count; i++)
        words[i] = tokens[i];
    size_t length = count;
    for (size_t group = 0; group < GROUP_COUNT; group++)
        if (take_group(words, count, group))
            words[length++] = groups[group].description;

    Text text = {.arena = arena};
    while (length > 0 && !words[length - 1])
        length--;
    for (size_t i = 0; i < length; i++)
        if (words[i])
            text_format(&text, "%s%s",
                        text.length == 0  ? ""
                        : i + 1 == length ? " or "
                                          : ", ",
                        words[i]);
    return text_string(&text);
}
