// Function splitting, or outlining. A C compiler's time grows faster than the function that it
// compiles, so a huge function is cut into parts that tail-call one another.
//
//     f(a) = b = ...; REST          becomes          f(a) = b = ...; call f_part(a, b)
//                                                    f_part(a, b) = REST
#include "opt/passes.h"

// Sizes count terms.
enum {
    LARGEST_FUNCTION = 1000,
    LARGEST_PART = 120,
    SMALLEST_PART = 8, // an arm below this is no larger than a call
};

// A stress build also cuts up some ordinary functions, so that small programs test this pass.
enum { STRESS_PERIOD = 4, STRESS_PART = 16 };

typedef struct {
    IrProgram *program;
    IrFunction *whole;
    size_t largest_part;
} Splitter;

// The `note` of a join that has become a function.
typedef struct {
    IrFunction *function;
    IrValues captured;
} Part;

static bool exceeds(const IrTerm *term, int *room) {
    for (; term && --*room >= 0; term = term->next)
        VEC_EACH (arm, term->arms)
            if (exceeds(arm->body, room))
                return true;
    return *room < 0;
}

static Part make_part(const Splitter *splitter, IrTerm *body, IrValues params) {
    Part part = {0};
    ir_add_free_variables(splitter->program, body, params, &part.captured);
    const char *name = arena_format(splitter->program->arena, "%s_part", splitter->whole->name);
    part.function = ir_outline(splitter->program, name, body, part.captured, params);
    part.function->results = splitter->whole->results;
    part.function->kept_apart = true;
    part.function->unaudited = splitter->whole->unaudited = true;
    return part;
}

// Returns the size of what it has put at `link`.
static size_t call_part(const Splitter *splitter, IrTerm **link, Part part, IrValues more) {
    IrProgram *program = splitter->program;
    IrValues args = ir_values(program, part.captured.items, part.captured.count);
    VEC_EACH (arg, more)
        VEC_PUSH(program->arena, args, *arg);
    IrValues results = {0};
    VEC_EACH (type, part.function->results) {
        IrValue *result = ir_variable(program, *type, NULL);
        result->maybe_future = (*type)->kind == IR_FUTURE;
        VEC_PUSH(program->arena, results, result);
    }
    program->span = (*link)->span;
    IrBuilder at = {program, link};
    ir_append(&at, IR_CALL, results, args)->callee = part.function;
    ir_append(&at, IR_RETURN, IR_NONE, ir_values(program, results.items, results.count));
    return 2;
}

static size_t cut_off(const Splitter *splitter, IrTerm **link) {
    return call_part(splitter, link, make_part(splitter, *link, IR_NONE), IR_NONE);
}

// Returns the size of what is left of the chain.
static size_t split_chain(const Splitter *splitter, IrTerm **link);

static size_t split_arms(const Splitter *splitter, IrTerm *term) {
    size_t size = 0;
    VEC_EACH (arm, term->arms) {
        size_t arm_size = split_chain(splitter, &arm->body);
        bool crowded =
            term->kind != IR_JOIN && size > splitter->largest_part && arm_size >= SMALLEST_PART;
        size += crowded ? cut_off(splitter, &arm->body) : arm_size;
    }
    return size;
}

// A jump cannot leave its function, so a join whose scope may be cut becomes a function itself.
static size_t split_chain(const Splitter *splitter, IrTerm **link) {
    IrTerm *term = *link;
    if (!term)
        return 0;
    if (term->kind == IR_JUMP && term->target->note)
        return call_part(splitter, link, *(Part *)term->target->note, term->args);
    size_t size = 1 + split_arms(splitter, term);
    if (term->kind == IR_JOIN && exceeds(term->next, &(int){(int)splitter->largest_part / 2})) {
        Part part = make_part(splitter, term->arms.items[0].body, term->arms.items[0].defs);
        term->note = &part;
        *link = term->next;
        size = split_chain(splitter, link);
        term->note = NULL;
        return size;
    }
    size += split_chain(splitter, &term->next);
    return size > splitter->largest_part ? cut_off(splitter, link) : size;
}

bool is_huge(const IrFunction *function) {
    return exceeds(function->body, &(int){LARGEST_FUNCTION});
}

void split_functions(IrProgram *program) {
    IrFunctions functions = program->functions;
    VEC_EACH (function, functions) {
        bool huge = is_huge(*function);
        Splitter splitter = {program, *function, huge ? LARGEST_PART : STRESS_PART};
        bool stressed = program->stressed && (*function)->id % STRESS_PERIOD == 0;
        if (!(*function)->hole && (huge || stressed))
            split_chain(&splitter, &(*function)->body);
    }
}
