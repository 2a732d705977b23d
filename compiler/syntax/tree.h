// The faithful tree of a file: every token and comment is in it, in the order of the text, whether
// or not the file parses. `desugar/` turns it into the smaller tree of ast.h, which the checker
// reads.
#ifndef SEAX_SYNTAX_TREE_H
#define SEAX_SYNTAX_TREE_H

#include "syntax/lexer.h"

// Beside each kind are its parts. One with a `?` is NULL when it is left out. A pattern has the
// kinds of the term that it looks like, because the left side of a cut is parsed as a term.
typedef enum {
    SYNTAX_MARK, // a keyword, an operator or punctuation
    SYNTAX_NAME,
    SYNTAX_LABEL,
    SYNTAX_LITERAL, // or the text of a string, up to or after a `\(...)`
    SYNTAX_WILDCARD,

    SYNTAX_FILE,  // declarations, then the end token, which holds the last comments
    SYNTAX_ERROR, // the tokens that could not be parsed
    SYNTAX_ITEMS, // any number of items, with the marks between and around them

    SYNTAX_IMPORT,    // `import`, items, name?, name?
    SYNTAX_DEFAULT,   // `default`, reference
    SYNTAX_MODE,      // `mode`, name, `:`, reference, `sequential`?, clause?
    SYNTAX_TYPE,      // `type`, name, items?, clause?, `=`, type
    SYNTAX_PROC,      // signature, `=`, term
    SYNTAX_EXTERN,    // `extern`, signature, clause?
    SYNTAX_SIGNATURE, // `proc`, name, items?, items, clause
    SYNTAX_GENERIC,   // `@`?, name, clause?, clause?
    SYNTAX_CLAUSE,    // a mark, and what it introduces
    SYNTAX_TYPED,     // a term, pattern, field or label; `:`; type

    SYNTAX_INSTANCE, // reference, items
    SYNTAX_REUSABLE, // `fun`, items, `->`, type

    SYNTAX_PREFIX,      // mark, operand
    SYNTAX_INFIX,       // operand, mark, operand
    SYNTAX_PARENTHESES, // like items
    SYNTAX_LIST,        // like items, in square brackets
    SYNTAX_RECORD,      // like items: names, and `name = value` as an infix
    SYNTAX_TEXT,        // like items: literals, with a term between each two
    SYNTAX_BRACES,      // `{`, a term or type, `}`
    SYNTAX_UPDATE,      // `{`, term, `with`, items, `}`
    SYNTAX_SELECTION,   // a label or `shift`, parentheses
    SYNTAX_PARALLEL,    // `(`, term, `|`, term, `)`
    SYNTAX_CALL,        // function, items?, parentheses
    SYNTAX_DOT,         // subject, `.`, a name or a value
    SYNTAX_INDEX,       // subject, `[`, term, `]`
    SYNTAX_TRY,         // term, `?`
    SYNTAX_CASE,        // `case`, term, items
    SYNTAX_OFFER,       // `offer`, items
    SYNTAX_ARM,         // pattern, clause?, `=>`, term
    SYNTAX_IF,          // `if`, term, `then`, term, `else`, term
    SYNTAX_FUN,         // `fun`, items, `=>`, term
    SYNTAX_FOR,         // `for`, pattern, `in`, term, `with`, state, braces
    SYNTAX_CUT,         // left side, arrow, term, `;`?, term?
    SYNTAX_LOCAL,       // proc, `;`, term
} SyntaxKind;

typedef struct Syntax Syntax;
typedef VEC(Syntax *) SyntaxParts;

struct Syntax {
    SyntaxKind kind;
    Span span;
    union {
        Token token; // of the first five kinds
        struct {
            SyntaxParts parts;
            const TokenProblem *problem; // of an error node; with no message if it nests too deep
        };
    };
};

static inline bool is_leaf(const Syntax *node) {
    return node->kind <= SYNTAX_WILDCARD;
}

static inline Syntax *part(const Syntax *node, size_t index) {
    return node->parts.items[index];
}

static inline bool is_mark(const Syntax *node, int token) {
    return node && node->kind == SYNTAX_MARK && node->token.kind == token;
}

// Always returns a tree, and reports nothing: each error is in its node. Names and strings are kept
// in `texts`.
Syntax *parse_tree(Arena *arena, const Source *source, Table *texts);

static inline bool starts_line(Span span) {
    return span.start == 0 || span.source->text[span.start - 1] == '\n';
}

Syntax *syntax_leaf(Arena *arena, const Token *token);
Syntax *syntax_node(Arena *arena, SyntaxKind kind, Syntax *const *parts, size_t count);

// Returns `node`, which now ends in `last` unless that is NULL.
Syntax *syntax_append(Arena *arena, Syntax *node, Syntax *last);

// Returns `items` as a node of another kind, with a mark at each end. `trailing` may be NULL.
Syntax *syntax_enclose(Arena *arena, SyntaxKind kind, Syntax *open, const Syntax *items,
                       Syntax *trailing, Syntax *close);

// The parts that are not marks. A NULL `node` has none.
SyntaxParts syntax_items(Arena *arena, const Syntax *node);

#endif
