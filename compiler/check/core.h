// The typed core: the processes of the paper's Figure 1, with scalars and the three cuts.
//
// Every term writes one destination, which is left implicit (the paper's star). Operands are
// variables, that is, addresses. Each variable is bound in one place, and no term is shared.
// Wherever a variable is used, its type may be a subtype of the one expected there.
#ifndef SEAX_CHECK_CORE_H
#define SEAX_CHECK_CORE_H

#include "check/primitive.h"
#include "check/types/type.h"
#include "support/source.h"

typedef struct CoreTerm CoreTerm;
typedef struct CoreProc CoreProc;

typedef struct {
    const char *name; // NULL if elaboration made it
    Type *type;
    uint32_t index; // below its process's `var_count`
} CoreVar;

typedef VEC(CoreVar *) CoreVars;

typedef enum { CUT_CONCURRENT, CUT_SEQUENTIAL, CUT_BY_NAME } CutKind;

// The term's type says which member holds.
typedef union {
    int64_t integer;
    double real;
    bool boolean;
    struct {
        const char *bytes;
        size_t length;
    } string;
} CoreLiteral;

typedef struct {
    const char *label;
    CoreVar *payload; // NULL in an offer, where the payload is the destination
    CoreTerm *body;
} CoreBranch;

typedef VEC(CoreBranch) CoreBranches;

// An arm of a nested match that several paths of its decision tree reach: a local process that
// writes the same destination, and may use the variables in scope where it is defined.
typedef struct {
    CoreVars params;
    CoreTerm *body;
    uint32_t index; // below its process's `join_count`
} CoreJoin;

typedef enum {
    CORE_CUT,  // cut, seqcut, by-name
    CORE_ID,   // id: one.subject
    CORE_CALL, // call

    CORE_WRITE_LABEL, // ⊕R⁰: one.label, one.subject
    CORE_WRITE_PAIR,  // ⊗R⁰: two
    CORE_WRITE_UNIT,  // 1R⁰
    CORE_WRITE_SHIFT, // ↓R⁰: one.subject

    CORE_CASE_LABEL, // ⊕L: cases
    CORE_CASE_PAIR,  // ⊗L: split, binding first and second
    CORE_CASE_UNIT,  // 1L: split
    CORE_CASE_SHIFT, // ↓L: split, binding first

    CORE_OFFER,    // &R: offer
    CORE_FUNCTION, // ⊸R: continuation
    CORE_SUSPEND,  // ↑R: continuation, without a parameter

    CORE_SELECT, // &L⁰: one.subject, one.label
    CORE_APPLY,  // ⊸L⁰: two, the function first
    CORE_FORCE,  // ↑L⁰: one.subject

    CORE_LITERAL,
    CORE_PRIMITIVE,
    CORE_IF,

    CORE_JOIN, // defines `join.join` for the jumps in `join.rest`
    CORE_JUMP, // never leaves the writer of a cut, or a continuation
} CoreKind;

struct CoreTerm {
    CoreKind kind;
    Span span;  // for an operator, where a failure of it is reported
    Type *type; // of the destination
    union {
        struct {
            CutKind kind;
            CoreVar *var;
            CoreTerm *writer, *reader;
            bool is_scratch; // the cell is linear, whatever the mode of the destination
        } cut;
        struct {
            CoreVar *subject;
            const char *label;
        } one;
        struct {
            CoreVar *first, *second;
        } two;
        struct {
            CoreProc *callee;
            CoreVars args;
            const Argument *generics; // one for each of the callee's; NULL in an instance
        } call;
        struct {
            CoreVar *subject;
            CoreBranches branches;
            CoreTerm *otherwise; // for the labels left, or NULL; it leaves `subject` unconsumed
        } cases;
        struct {
            CoreVar *subject, *first, *second;
            CoreTerm *body;
        } split;
        CoreBranches offer;
        struct {
            CoreVar *param;
            CoreTerm *body;
        } continuation;
        CoreLiteral literal;
        struct {
            Primitive op;
            CoreVars args;
            const char *symbol;       // of PRIM_EXTERN
            const CoreProc *callee;   // the built-in or extern that was named; NULL for an operator
            const Argument *generics; // as in a call
            Type *operand; // at which it reads its operands, if it is derived from that type
        } primitive;
        struct {
            CoreVar *condition;
            CoreTerm *then, *otherwise;
        } branch;
        struct {
            CoreJoin *join;
            CoreTerm *rest;
        } join;
        struct {
            CoreJoin *target;
            CoreVars args;
        } jump;
    };
};

struct CoreProc {
    const char *name;
    const char *module;    // as in `std.list`; NULL in the program's own file
    const char *signature; // as a user would write it; only an instance is sure to have one
    Span span;
    CoreVars params;
    Type *result;
    CoreTerm *body;
    const char *symbol; // of an extern, which has no body
    uint32_t index;     // in its program
    uint32_t var_count, join_count;
    bool is_derived;          // the compiler wrote it for a type
    Generics generics;        // none in an instance
    const Mode *file_default; // the default mode where it is declared
    bool is_lifted;           // out of another process, so it has no name of the user's
};

typedef VEC(CoreProc *) CoreProcs;

typedef struct {
    const Source *source;
    const char *name; // as in `std.list`; NULL for the program's own file
    bool is_std;
} CoreModule;

typedef struct {
    CoreProcs procs;
    size_t export_count;     // of a library: so many of the first processes are its entries
    const Source *source;    // the program's own file
    VEC(CoreModule) modules; // that, and then each module after those that it imports
    TypeStore *types;

    // What else the modules declare, in order.
    VEC(const Mode *) modes;
    VEC(const TypeDefinition *) definitions;
    CoreProcs externs;
} CoreProgram;

#endif
