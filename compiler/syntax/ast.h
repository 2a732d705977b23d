// The abstract syntax tree, in which the forms that are mere notation are spelt out: tuples nest to
// the right, `v /\ y` is `(shift(v), y)`, a list is made of labels, and `fun`, `offer` and `{ P }`
// are continuations. The forms that remain need types to be translated.
#ifndef SEAX_SYNTAX_AST_H
#define SEAX_SYNTAX_AST_H

#include <stdbool.h>
#include <string.h>

#include "support/source.h"
#include "syntax/parse.h"

// No tree is deeper than this, so later stages may recurse. Each step of a chain of cuts, and each
// item of a list, counts as one level.
enum { MAX_NESTING = 100000 };

typedef struct AstType AstType;
typedef struct AstPattern AstPattern;
typedef struct AstTerm AstTerm;
typedef struct AstDecl AstDecl;

// A name, or a label without its quote. Within a program, equal texts have equal addresses. A
// qualified name is one text with a dot in it, as in `list.map`.
typedef struct {
    const char *text; // NULL where an optional name is left out
    Span span;
} AstName;

typedef VEC(AstName) AstNames;

static inline const char *last_part(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name;
}

static inline bool is_qualified(AstName name) {
    return last_part(name.text) != name.text;
}

static inline bool is_private_name(const char *name) {
    return name[0] == '_';
}

typedef enum { LITERAL_INT, LITERAL_FLOAT, LITERAL_BOOL, LITERAL_STRING } LiteralKind;

typedef struct {
    LiteralKind kind;
    union {
        int64_t integer;
        double real;
        bool boolean;
        struct {
            const char *bytes; // equal strings have equal addresses
            size_t length;
        } string;
    };
} AstLiteral;

// Types

typedef VEC(AstType *) AstTypes;

typedef struct {
    AstType *type; // NULL for a mode
    AstName mode;
} AstArgument;

typedef VEC(AstArgument) AstArguments;

typedef struct {
    AstName label;
    AstType *type;
} AstChoice;

typedef VEC(AstChoice) AstChoices;

// The mode that the type under a shift takes if it has none of its own.
typedef enum { INNER_SAME, INNER_LINEAR, INNER_UNRESTRICTED } InnerMode;

typedef enum {
    AST_TYPE_NAME,     // named
    AST_TYPE_UNIT,     //
    AST_TYPE_SUM,      // choices
    AST_TYPE_WITH,     // choices
    AST_TYPE_RECORD,   // choices: its fields as they are written, no two alike
    AST_TYPE_PAIR,     // two
    AST_TYPE_FUNCTION, // two
    AST_TYPE_DOWN,     // shift
    AST_TYPE_UP,       // shift
    AST_TYPE_AT,       // at
    AST_TYPE_REUSABLE, // reusable
} AstTypeKind;

struct AstType {
    AstTypeKind kind;
    uint32_t depth;
    Span span;
    union {
        struct {
            AstName name;
            AstArguments arguments;
        } named;
        AstChoices choices;
        struct {
            AstType *left, *right;
        } two;
        struct {
            AstType *inner;
            InnerMode mode;
            bool ends_reusable; // it is the `C` of a `fun(A) -> C`
        } shift;
        struct {
            AstType *inner;
            AstName mode;
        } at;
        struct {
            AstType *function; // `A -o B -o C`, for `fun(A, B) -> C`
            uint32_t arity;
        } reusable;
    };
};

// Patterns

typedef enum {
    PATTERN_NAME,     // name, and the `type` of a typed parameter
    PATTERN_WILDCARD, //
    PATTERN_LITERAL,  // literal
    PATTERN_UNIT,     //
    PATTERN_LABEL,    // name, right
    PATTERN_SHIFT,    // right
    PATTERN_PAIR,     // left, right
    PATTERN_EITHER,   // left, right: `left | right`
    PATTERN_BARRED,   // left, right: `(left | right)`, a pair at a pair's type and else either
    PATTERN_AS,       // name, right
    PATTERN_RECORD,   // fields: some of the record's, no two alike
} PatternKind;

typedef struct {
    AstName name;
    AstPattern *pattern;
} AstFieldPattern;

typedef VEC(AstFieldPattern) AstFieldPatterns;

struct AstPattern {
    PatternKind kind;
    uint32_t depth;
    Span span;
    union {
        AstLiteral literal;
        struct {
            AstName name;
            AstType *type;
            AstPattern *left, *right;
            AstFieldPatterns fields;
            bool is_list; // a label that is written as `[]` or `::`
        };
    };
};

typedef VEC(AstPattern *) AstPatterns;

// Terms

typedef VEC(AstTerm *) AstTerms;

typedef struct {
    const AstPattern *pattern;
    AstTerm *body;
    AstTerm *guard; // may be NULL
} AstArm;

typedef struct {
    AstName name;
    AstTerm *value;
} AstField;

typedef VEC(AstField) AstFields;
typedef VEC(AstDecl *) AstDecls;

typedef VEC(AstArm) AstArms;

typedef enum { AST_CONCURRENT, AST_SEQUENTIAL, AST_BY_NAME } AstCutKind;

typedef enum {
    OPERATOR_OR,
    OPERATOR_AND,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_CONCAT,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_BIT_AND,
    OPERATOR_BIT_OR,
    OPERATOR_BIT_XOR,
    OPERATOR_SHIFT_LEFT,
    OPERATOR_SHIFT_RIGHT,
    OPERATOR_NEGATE,
    OPERATOR_NOT,
} Operator;

typedef enum {
    AST_NAME,         // name
    AST_WILDCARD,     // an error, unless it turns out to be the pattern of a cut
    AST_LITERAL,      // literal
    AST_UNIT,         //
    AST_LABEL,        // one
    AST_SHIFT,        // one.inner
    AST_FUTURE,       // one.inner
    AST_TOUCH,        // one.inner
    AST_PAIR,         // two
    AST_PARALLEL,     // two
    AST_CONTINUATION, // match.arms, whose patterns end in a wildcard for the nameless destination
    AST_CASE,         // match
    AST_IF,           // branch
    AST_CUT,          // cut
    AST_WRITE,        // one: `name <- inner`
    AST_CALL,         // call: of a process, or of a variable
    AST_READ,         // read
    AST_OPERATION,    // operation
    AST_ASCRIPTION,   // ascription
    AST_ERROR,        // it has a syntax error, which has been reported
    AST_SHOW,         // one.inner: `\(inner)` in a string
    AST_RECORD,       // record
    AST_FIELD,        // one: `inner.name`
    AST_INDEX,        // element: `array[index]`
    AST_STORE,        // element: `array[index] := value; rest`
    AST_TRY,          // one.inner: `inner?`
    AST_LOOP,         // loop
    AST_LOCAL,        // local
} AstTermKind;

// What stands after a dot, or the arguments of an application.
typedef struct {
    AstTerm *whole; // as a value; NULL in an application
    AstTerms items; // what is between its parentheses
    bool selects;   // whether it starts with a label or `shift`
} AstMessage;

// The forms that have an effect on the step in which they stand.
enum { FORM_FIELD = 1, FORM_ELEMENT = 2, FORM_TRY = 4 };

struct AstTerm {
    AstTermKind kind;
    uint32_t depth;
    unsigned forms; // those that occur in it, so that no walk looks for them in vain
    Span span;
    union {
        AstName name;
        AstLiteral literal;
        struct {
            AstName name;
            AstTerm *inner;
            bool is_list; // a label that is written as `[]` or `::`
        } one;
        struct {
            AstTerm *left, *right;
        } two;
        struct {
            AstTerm *subject;
            AstArms arms;
        } match;
        struct {
            AstTerm *condition, *then, *otherwise;
        } branch;
        struct {
            AstCutKind kind;
            AstPattern *pattern;
            AstType *type; // may be NULL
            AstTerm *writer, *reader;
        } cut;
        struct {
            AstTerm *callee;        // a name
            AstArguments *generics; // NULL unless they are given
            AstTerms arguments;
        } call;
        struct {
            AstTerm *subject; // a write instead, if this names the destination
            AstMessage message;
        } read;
        struct {
            Operator op;
            Span sign;
            AstTerm *left, *right; // a unary operator has no `right`
        } operation;
        struct {
            AstTerm *inner;
            AstType *type;
        } ascription;
        struct {
            AstTerm *base;    // of an update; else NULL
            AstFields fields; // as they are written, no two alike
        } record;
        struct {
            AstTerm *array, *index, *value, *rest;
        } element;
        struct {
            AstPattern *item, *state;
            AstTerm *source, *limit; // `source..limit`, or no limit for a list or an array
            AstType *type;           // of the state; may be NULL
            AstTerm *start, *body;
        } loop;
        struct {
            AstDecls procs; // they see one another
            AstTerm *reader;
        } local;
    };
};

static inline bool is_logic(const AstTerm *term) {
    return term->kind == AST_OPERATION &&
           (term->operation.op == OPERATOR_AND || term->operation.op == OPERATOR_OR);
}

// The part whose elements the term reads or stores; or NULL.
static inline const AstTerm *indexed_by(const AstTerm *term) {
    if (term->kind == AST_INDEX || term->kind == AST_STORE)
        return term->element.array;
    return term->kind == AST_LOOP && !term->loop.limit ? term->loop.source : NULL;
}

// Declarations

typedef struct {
    AstName name;
    bool is_mode;
    AstName rules, above; // its bounds; a type has only the first
} AstGeneric;

typedef VEC(AstGeneric) AstGenerics;

typedef struct {
    AstName name;
    AstType *type;
} AstParam;

typedef VEC(AstParam) AstParams;

typedef enum { DECL_MODE, DECL_DEFAULT, DECL_TYPE, DECL_PROC } DeclKind;

struct AstDecl {
    DeclKind kind;
    AstName name;
    bool complete; // else a syntax error left only the name, and perhaps a process's signature
    AstGenerics generics;
    union {
        struct {
            AstName rules;
            bool sequential;
            AstNames above;
        } mode;
        struct {
            AstName mode;
            AstType *body;
        } type;
        struct {
            AstParams params;
            AstParam result; // its type is NULL if the signature has a syntax error
            AstTerm *body;
            AstName symbol; // of an extern, which has no body
        } proc;
    };
};

// Modules

typedef struct {
    AstName name; // as in `geometry.vec`; it and the qualifier are NULL after a syntax error
    const char *qualifier;
    const AstProgram *module; // NULL unless it has been loaded
} AstImport;

typedef VEC(const AstProgram *) AstPrograms;
typedef struct Catalogue Catalogue;

// One file.
struct AstProgram {
    const Source *source;
    AstDecls decls;
    VEC(AstImport) imports;
    Span needs_library; // the first form that is made of library processes or types; may be empty
    bool lost_names;    // a syntax error may have hidden whole declarations
    bool is_sax;        // it is translated from Sax, so messages keep to that notation

    // The loader sets these.
    const char *name; // under which it was first imported; NULL for the program's own file
    bool is_std;
    AstPrograms imported; // in the program's own file: all the others, each after its imports
    Catalogue *catalogue; // likewise
};

#endif
