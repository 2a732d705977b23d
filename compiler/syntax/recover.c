// The smallest term around the token at fault becomes a gap, and the declaration is parsed again.
// If that fails nearby, the gap grows to the next larger term, and at last to the whole body:
//
//     x := f(1 +, 2); x     becomes     x := f(<gap>, 2); x
#include "syntax/recover.h"

#include <ctype.h>

#include "syntax/expected.h"
#include "syntax/slips.h"

enum {
    MAX_QUOTED_BYTES = 40,
    // Each attempt reads the declaration from its start.
    MAX_ATTEMPTS = 32,
    // An error this soon after a gap is taken for a consequence of the same slip.
    SETTLING_TOKENS = 3,
};

typedef struct {
    const Tokens *tokens;
    size_t start, limit; // of the declaration
    size_t body;         // the token after its `=`, or 0 if it is no process or has none
    Gaps gaps;
    int attempts;
} Recovery;

// The message

static const char *quote(Arena *arena, const Token *token) {
    int length = (int)(token->span.end - token->span.start);
    if (length > MAX_QUOTED_BYTES)
        return token->kind == TOKEN_NAME ? "a name" : "a literal";
    return arena_format(arena, "`%.*s`", length, token->span.source->text + token->span.start);
}

static const Token *token_before(const Tokens *tokens, size_t index) {
    static const Token none = {.kind = TOKEN_END};
    return index > 0 ? &tokens->leaves.items[index - 1]->token : &none;
}

static const char *hint_for(const Tokens *tokens, size_t fault, const char *wanted) {
    const Token *token = &tokens->leaves.items[fault]->token;
    const char *hint = hint_for_slip(token_before(tokens, fault), token, wanted);
    if (hint || strstr(wanted, "an operator"))
        return hint;
    if (token->kind != TOKEN_NAME && !at_declaration(tokens, fault) &&
        islower((unsigned char)token->span.source->text[token->span.start]))
        return arena_format(tokens->arena, "%s is a reserved word", quote(tokens->arena, token));
    return NULL;
}

static TokenProblem describe(const Recovery *recovery, Attempt failed) {
    const Tokens *tokens = recovery->tokens;
    Arena *arena = tokens->arena;
    const Token *first = &tokens->leaves.items[recovery->start]->token;
    const Token *token = &tokens->leaves.items[failed.end]->token;
    if (failed.parsed.too_deep)
        return (TokenProblem){token->span, NULL, NULL};
    TokenProblem name = first->kind == TOKEN_IMPORT ? problem_in_module_name(first->span, token)
                                                    : (TokenProblem){0};
    if (name.message)
        return name;
    if (token->kind == TOKEN_INVALID || token->kind == TOKEN_OPEN_COMMENT)
        return token->problem;
    const char *wanted =
        describe_expected(arena, failed.parsed.expected.items, failed.parsed.expected.count);
    if (token->kind == TOKEN_END)
        return (TokenProblem){
            token_before(tokens, failed.end)->span,
            arena_format(arena, "expected %s after this, but the file ends", wanted), NULL};
    return (TokenProblem){token->span,
                          arena_format(arena, "expected %s, found %s", wanted, quote(arena, token)),
                          hint_for(tokens, failed.end, wanted)};
}

static Gap new_gap(const Recovery *recovery, size_t start, size_t end, Attempt failed) {
    const Tokens *tokens = recovery->tokens;
    TokenProblem problem = describe(recovery, failed);
    Syntax *error =
        syntax_node(tokens->arena, SYNTAX_ERROR, tokens->leaves.items + start, end - start);
    error->problem = arena_copy(tokens->arena, &problem, sizeof problem);
    if (start == end) {
        error->span = token_before(tokens, start)->span;
        error->span.start = error->span.end;
    }
    return (Gap){start, end, error};
}

// The extent of the declaration

// A process is taken for a local one if it is indented and stands where a term may start.
static bool ends_broken_declaration(const Tokens *tokens, size_t index) {
    if (!at_declaration(tokens, index))
        return kind_at(tokens, index) == TOKEN_END;
    int before = kind_at(tokens, index - 1);
    if (kind_at(tokens, index) != TOKEN_PROC || starts_line(tokens->leaves.items[index]->span))
        return before != TOKEN_EXTERN;
    return before != TOKEN_EXTERN && before != TOKEN_SEMICOLON && before != TOKEN_DEFINE &&
           before != TOKEN_DOUBLE_ARROW && before != TOKEN_THEN && before != TOKEN_ELSE &&
           !opens_bracket(before);
}

static size_t find_body(const Recovery *recovery) {
    const Tokens *tokens = recovery->tokens;
    if (kind_at(tokens, recovery->start) != TOKEN_PROC)
        return 0;
    for (size_t i = recovery->start; i < recovery->limit; i++) {
        if (kind_at(tokens, i) == TOKEN_DEFINE)
            return i + 1;
        if (tokens->partners[i] > i)
            i = tokens->partners[i];
    }
    return 0;
}

// Without this, nobody can tell which term is around a token.
static bool has_paired_brackets(const Recovery *recovery) {
    const Tokens *tokens = recovery->tokens;
    for (size_t i = recovery->body; i < recovery->limit; i++) {
        size_t partner = tokens->partners[i];
        if ((opens_bracket(kind_at(tokens, i)) || closes_bracket(kind_at(tokens, i))) &&
            (partner == i || partner < recovery->body || partner >= recovery->limit))
            return false;
    }
    return true;
}

// Gaps

static bool may_follow_term(int kind) {
    return kind == TOKEN_SEMICOLON || kind == TOKEN_COMMA || kind == TOKEN_BAR ||
           kind == TOKEN_THEN || kind == TOKEN_ELSE || kind == TOKEN_TEXT_MIDDLE;
}

static bool may_precede_term(int kind) {
    return may_follow_term(kind) || kind == TOKEN_CONCURRENT_CUT || kind == TOKEN_SEQUENTIAL_CUT ||
           kind == TOKEN_BY_NAME_CUT || kind == TOKEN_DOUBLE_ARROW || kind == TOKEN_IF;
}

// Moves the ends outwards to the nearest tokens that may stand around a term.
static void widen_to_term(const Recovery *recovery, size_t *start, size_t *end) {
    const Tokens *tokens = recovery->tokens;
    while (*start > recovery->body && !may_precede_term(kind_at(tokens, *start - 1)) &&
           !opens_bracket(kind_at(tokens, *start - 1)))
        *start = tokens->partners[*start - 1];
    while (*end < recovery->limit && !may_follow_term(kind_at(tokens, *end)) &&
           !closes_bracket(kind_at(tokens, *end)))
        *end = tokens->partners[*end] + 1;
}

// Moves the ends past the brackets around them. Returns false if there are none.
static bool widen_past_brackets(const Recovery *recovery, size_t *start, size_t *end) {
    const Tokens *tokens = recovery->tokens;
    while (*end < recovery->limit && !closes_bracket(kind_at(tokens, *end)))
        *end = tokens->partners[*end] + 1;
    if (*end == recovery->limit)
        return false;
    *start = tokens->partners[(*end)++];
    return true;
}

// Adds a gap around the error, after which `*attempt` gets well beyond it. A gap holds one error,
// so it never grows over an earlier one.
static bool get_past_error(Recovery *recovery, Attempt *attempt) {
    Gaps *gaps = &recovery->gaps;
    size_t floor = gaps->count > 0 ? gaps->items[gaps->count - 1].end + 1 : recovery->body;
    size_t start = attempt->end, end = attempt->end;
    do {
        widen_to_term(recovery, &start, &end);
        if (start < floor || recovery->attempts++ == MAX_ATTEMPTS)
            return false;
        VEC_PUSH(recovery->tokens->arena, *gaps, new_gap(recovery, start, end, *attempt));
        Attempt next =
            attempt_declaration(recovery->tokens, recovery->start, recovery->limit, *gaps);
        if (next.parsed.declaration || next.end >= end + SETTLING_TOKENS) {
            *attempt = next;
            return true;
        }
        gaps->count--;
    } while (widen_past_brackets(recovery, &start, &end));
    return false;
}

Syntax *recover_declaration(const Tokens *tokens, size_t *next, Attempt failed) {
    Recovery recovery = {.tokens = tokens, .start = *next, .limit = *next + 1};
    while (!ends_broken_declaration(tokens, recovery.limit))
        recovery.limit++;
    if (recovery.limit <= failed.end)
        failed = attempt_declaration(tokens, recovery.start, recovery.limit, (Gaps){0});
    recovery.body = find_body(&recovery);

    Attempt attempt = failed;
    if (recovery.body > 0 && failed.end >= recovery.body) {
        bool may_mend = !failed.parsed.too_deep && has_paired_brackets(&recovery);
        while (may_mend && !attempt.parsed.declaration)
            may_mend = get_past_error(&recovery, &attempt);
        if (!attempt.parsed.declaration) {
            Gap body = new_gap(&recovery, recovery.body, recovery.limit, failed);
            attempt =
                attempt_declaration(tokens, recovery.start, recovery.limit, (Gaps){&body, 1, 1});
        }
    }
    *next = attempt.parsed.declaration ? attempt.end : recovery.limit;
    return attempt.parsed.declaration
               ? attempt.parsed.declaration
               : new_gap(&recovery, recovery.start, recovery.limit, failed).error;
}
