#include "syntax/slips.h"

#include <ctype.h>
#include <string.h>

#include "syntax/parser.h"

enum { ANY = -1 };

static const char NO_CHAINS[] = "comparisons do not chain; join them with `&&`";
static const char NO_FIELDS[] = "a tuple is taken apart by a pattern, as in `(a, b) := pair; ...`";
static const char NO_TYPES[] =
    "brackets before `(` hold types; to call an element, write `(a[i])(x)`";
static const char STEPS[] =
    "after the arrow of a cut, or the `=` of a local process, several steps go in parentheses";
static const char LOOP[] = "a loop is written `for i in 0..n with sum = 0 { sum + i }`";
static const char FUN_TYPE[] = "the type of a reusable function is written `fun(A, B) -> C`";

// The first that fits is taken.
static const struct {
    int previous, found;
    const char *wanted, *hint;
} slips[] = {
    {ANY, TOKEN_LOLLIPOP, "an operator",
     "`-o` is the arrow of a function type; to subtract `o`, write `- o`"},
    {ANY, TOKEN_SEMICOLON, "an operator",
     "only a cut is followed by `;`, as in `io := println(io, s);` or `() := free(a);`"},
    {TOKEN_NAME, TOKEN_STAR, "`=` or `.`",
     "`@` gives a mode to a whole type; for an `unr` value beside a linear one, write `A /\\ io`"},
    {ANY, TOKEN_SEQUENTIAL_CUT, "`;` or an operator", STEPS},
    {ANY, TOKEN_CONCURRENT_CUT, "`;` or an operator", STEPS},
    {ANY, TOKEN_DEFINE, "an operator", "bind a name with `<-` or `:=`, and compare with `==`"},
    {ANY, TOKEN_EQUAL, "an operator", NO_CHAINS},
    {ANY, TOKEN_NOT_EQUAL, "an operator", NO_CHAINS},
    {ANY, TOKEN_LESS, "an operator", NO_CHAINS},
    {ANY, TOKEN_LESS_EQUAL, "an operator", NO_CHAINS},
    {ANY, TOKEN_GREATER, "an operator", NO_CHAINS},
    {ANY, TOKEN_GREATER_EQUAL, "an operator", NO_CHAINS},
    {ANY, TOKEN_CONCURRENT_CUT, "`then`", "to compare with a negative number, write `< -`"},
    {ANY, TOKEN_IF, "a term", "`if` needs parentheses inside an expression"},
    {ANY, TOKEN_FUN, "a term", "`fun` needs parentheses inside an expression"},
    {ANY, TOKEN_FUN, "a type", "a `fun` type needs parentheses inside a pair or under a shift"},
    {TOKEN_FUN, TOKEN_NAME, "`(`", FUN_TYPE},
    {TOKEN_CLOSE, ANY, "`->`", FUN_TYPE},
    {TOKEN_OPEN_INSTANCE, TOKEN_LITERAL, "", NO_TYPES},
    {ANY, TOKEN_AMPERSAND, "an operator", "the operators on bits are `&&&`, `|||` and `^^^`"},
    {ANY, TOKEN_OPEN_BRACE, "`with`", LOOP},
    {ANY, TOKEN_RANGE, "an operator", LOOP},
    {ANY, ANY, "`in`", LOOP},
    {TOKEN_PLUS, TOKEN_DEFINE, "", "there is no `+=`; write `x := x + 1; ...`"},
    {TOKEN_NAME, TOKEN_COLON, "`}`, `=`", "a field is given its value as in `{x = 1.0}`"},
    {ANY, TOKEN_ARROW, "`=>`", "the arrow of an arm or of a `fun` is `=>`"},
    {ANY, TOKEN_COMMA, "`}`, `|`", "arms are separated by `|`"},
    {ANY, TOKEN_COMMA, "`)` or a type operator", "the type of a pair is written `A * B`"},
    {TOKEN_OPEN, TOKEN_CLOSE, "a type", "the type of `()` is written `1`"},
    {ANY, TOKEN_LABEL, "a type", "a sum of labels is written `+{'a, 'b : int}`"},
    {TOKEN_NAME, TOKEN_COMMA, "`.` or a declaration", "each module has an `import` of its own"},
    {ANY, TOKEN_SEMICOLON, "a name, `.` or a declaration", "no `;` follows an import"},
    {TOKEN_EXTERN, ANY, "", "a C function is declared as in `extern proc cbrt(x : float) : float`"},
    {TOKEN_DEFINE, ANY, "a literal", "an extern has no body, only perhaps its C name in quotes"},
    {TOKEN_DOT, TOKEN_ONE, "", NO_FIELDS},
    {TOKEN_DOT, TOKEN_LITERAL, "", NO_FIELDS},
    {ANY, TOKEN_NAME, "a label", "a label starts with a quote, as in `'name`"},
    {ANY, ANY, "`:` or `::`",
     "a process states the type of its result, as in `proc f(n : int) : int = ...`"},
};

static bool is_named(const Token *token, const char *name) {
    return token->kind == TOKEN_NAME && strcmp(token->text, name) == 0;
}

static bool on_one_line(const Token *first, const Token *second) {
    return span_line(first->span).start == span_line(second->span).start;
}

static bool starts_operand(const Token *token) {
    return token->kind == TOKEN_NAME || token->kind == TOKEN_LABEL ||
           token->kind == TOKEN_LITERAL || token->kind == TOKEN_ONE;
}

static const char *hint_after_expression(const Token *previous, const Token *token,
                                         const char *wanted) {
    if (is_named(previous, "let"))
        return "there is no `let`; write `x := P; Q`, or `x <- P; Q` for a future";
    if (is_named(previous, "return"))
        return "there is no `return`; the last step of a process is its result";
    if (is_named(previous, "while"))
        return "there is no `while`; use `for`, or a local `proc` that calls itself";
    if (is_named(previous, "not") || is_named(token, "and") || is_named(token, "or"))
        return "the logical operators are `!`, `&&` and `||`";
    if (is_named(previous, "match") || is_named(token, "of"))
        return "a match is written `case x { 'a => P | 'b => Q }`";
    if (!on_one_line(previous, token))
        return strstr(wanted, "`;`") ? "the cut before this may lack its `;`" : NULL;
    if (previous->kind == TOKEN_NAME && starts_operand(token) && !strstr(wanted, "`then`"))
        return "arguments go in parentheses, as in `f(x, y)`";
    return NULL;
}

const char *hint_for_slip(const Token *previous, const Token *token, const char *wanted) {
    for (size_t i = 0; i < sizeof slips / sizeof *slips; i++)
        if ((slips[i].previous == ANY || slips[i].previous == previous->kind) &&
            (slips[i].found == ANY || slips[i].found == token->kind) &&
            strstr(wanted, slips[i].wanted))
            return slips[i].hint;
    if (strcmp(wanted, "a declaration") == 0)
        return "a declaration starts with `proc`, `type`, `import`, `extern`, `mode` or `default`, "
               "and a comment with `//`";
    return strstr(wanted, "an operator") ? hint_after_expression(previous, token, wanted) : NULL;
}

// Module names

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

// The text around the start of the token, up to blanks, the end of the line, a `;` or a `,`.
static Span word_around(const Token *token) {
    const char *text = token->span.source->text;
    Span word = token->span;
    while (word.start > 0 && !is_blank(text[word.start - 1]) && text[word.start - 1] != '\n')
        word.start--;
    word.end = word.start + (uint32_t)strcspn(text + word.start, " \t\r\n;,");
    return word;
}

static bool holds_any(Span word, const char *characters) {
    for (uint32_t i = word.start; i < word.end; i++)
        if (strchr(characters, word.source->text[i]))
            return true;
    return false;
}

static uint32_t end_of_text_before(Span word) {
    uint32_t end = word.start;
    while (end > 0 && is_blank(word.source->text[end - 1]))
        end--;
    return end;
}

static bool is_qualifier(Span keyword, Span word) {
    const char *text = word.source->text;
    uint32_t end = end_of_text_before(word);
    return end > keyword.end + strlen(" as") &&
           strncmp(text + end - strlen(" as"), " as", strlen(" as")) == 0 &&
           span_line(keyword).start == span_line(word).start;
}

static const char *hint_for_module_name(Span word, const Token *token) {
    if (holds_any(word, "/\\\""))
        return "the file geometry/vec.seax is imported as `import geometry.vec`; `-I DIR` adds a "
               "folder to search";
    if (holds_any(word, "*{(["))
        return "an import makes all the names of a module visible, as in `import std.list`";
    if (holds_any(word, "-"))
        return "the name of a module cannot hold a hyphen; rename a file such as my-lib.seax to "
               "my_lib.seax, and import that";
    if (token->kind != TOKEN_NAME && islower((unsigned char)word.source->text[token->span.start]))
        return "a reserved word cannot name a module or its folder, so rename that";
    return "each part of the name starts with a letter or `_`, and goes on with letters, digits "
           "and `_`; name the file and its folders in that way";
}

TokenProblem problem_in_module_name(Span keyword, const Token *token) {
    if (!keyword.source || token->kind == TOKEN_END || token->kind == TOKEN_OPEN_COMMENT)
        return (TokenProblem){0};
    Span word = word_around(token);
    if (token->span.start >= word.end)
        return (TokenProblem){0};
    if (end_of_text_before(word) == keyword.end)
        return (TokenProblem){word, "this cannot be the name of a module",
                              hint_for_module_name(word, token)};
    if (is_qualifier(keyword, word))
        return (TokenProblem){word, "this cannot be the qualifier of a module",
                              "a qualifier is a name such as `my_lib`: it has no hyphen or dot, "
                              "and is no reserved word"};
    return (TokenProblem){0};
}
