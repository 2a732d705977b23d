#include "check/derived/demands.h"

typedef VEC(Generic *) Parameters;

// A walk over all the parts of one type.
typedef struct {
    Checker *checker;
    Table seen;
    VEC(Type *) parts;
} Search;

static void visit(Search *search, Type *type) {
    if (!type || type->is_data)
        return;
    type = type_unfold(type);
    void **seen = table_slot(search->checker->scratch, &search->seen, &type, sizeof type);
    if (!*seen && !type->is_data)
        VEC_PUSH(search->checker->scratch, search->parts, type);
    *seen = type;
}

static bool is_opaque(const Type *shape) {
    return shape->kind == TYPE_IO || shape->kind == TYPE_WITH || shape->kind == TYPE_FUNCTION ||
           shape->kind == TYPE_UP;
}

// Returns a part that is not data, or NULL. Each parameter that it meets gets the demand.
static Type *find_opaque_part(Checker *checker, Type *type, DataDemand demand,
                              Parameters *newly_demanded) {
    Search search = {.checker = checker};
    visit(&search, type);
    for (size_t i = 0; i < search.parts.count && !type_store_is_full(checker->store); i++) {
        Type *part = search.parts.items[i];
        if (is_opaque(part))
            return part;
        if (part->parameter && !part->parameter->demand.use) {
            part->parameter->demand = demand;
            VEC_PUSH(checker->arena, *newly_demanded, part->parameter);
        }
        visit(&search, part->left);
        visit(&search, part->right);
        VEC_EACH (choice, part->choices)
            visit(&search, choice->type);
    }
    VEC_EACH (part, search.parts)
        (*part)->is_data = true;
    return NULL;
}

static const char *participle(DataUse use) {
    return use == DATA_SHOWN ? "put in text" : use == DATA_HASHED ? "hashed" : "compared";
}

static Diagnostic *report(Checker *checker, Type *type, Type *part, DataUse use, Span span) {
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_TYPE, span, "a value of type `%s` cannot be %s",
                 shown(checker, type), participle(use));
    const char *noun = part->kind == TYPE_IO                        ? "an `io`"
                       : part->kind == TYPE_FUNCTION || part->arity ? "a function"
                                                                    : "a continuation";
    if (part == type_unfold(type))
        error->label = arena_format(checker->arena, "it is %s", noun);
    else if (part->kind == TYPE_IO)
        error->label = arena_format(checker->arena, "it holds %s", noun);
    else
        error->label =
            arena_format(checker->arena, "it holds %s, of type `%s`", noun, shown(checker, part));
    error->hint = use == DATA_SHOWN    ? "only data can; `debug(x)` prints a value of any type"
                  : use == DATA_HASHED ? "only data can; take the parts that are data for the key"
                                       : "only data can; compare the parts that are data";
    return error;
}

void require_data(Checker *checker, Type *type, DataUse use, Span span) {
    Type *part = find_opaque_part(checker, type, (DataDemand){use, span}, &(Parameters){0});
    if (part)
        report(checker, type, part, use, span);
}

// Calls

// A type that a call puts in for a parameter of its callee.
typedef struct Supply {
    const Instantiation *call;
    struct Supply *next; // for the same parameter
} Supply;

static void review_supply(Checker *checker, const Instantiation *call, const Generic *parameter,
                          Parameters *queue) {
    DataDemand demand = parameter->demand;
    if (!demand.place.source)
        demand.place = call->span;
    Type *type = call->arguments[parameter->index].type;
    Type *part = find_opaque_part(checker, type, demand, queue);
    if (!part)
        return;
    Diagnostic *error = report(checker, type, part, demand.use, call->span);
    if (parameter->demand.place.source)
        diagnostic_remark(checker->diagnostics, error, demand.place,
                          "`%s` takes it for `%s`, and it is %s here", call->name, parameter->name,
                          participle(demand.use));
}

// A work list of the parameters that have a demand. Each gets on it once.
void review_demands(Checker *checker) {
    Table supplies = {0};
    Parameters queue = {0};
    for (size_t i = checker->calls.count; i-- > 0;) {
        const Instantiation *call = &checker->calls.items[i];
        VEC_EACH (parameter, call->generics) {
            void **first = table_slot(checker->scratch, &supplies, parameter, sizeof *parameter);
            if (!*first && (*parameter)->demand.use)
                VEC_PUSH(checker->arena, queue, *parameter);
            *first = NEW(checker->scratch, Supply, call, *first);
        }
    }
    for (size_t i = 0; i < queue.count; i++) {
        const Generic *parameter = queue.items[i];
        for (const Supply *supply = table_get(&supplies, &parameter, sizeof parameter); supply;
             supply = supply->next)
            if (!supply->call->user->broken)
                review_supply(checker, supply->call, parameter, &queue);
    }
}
