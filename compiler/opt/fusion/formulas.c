#include "opt/fusion/formulas.h"

#include "ir/walk.h"
#include "opt/fusion/roles.h"

// The search gives up after this many terms, which also ends it in a recursion.
enum { MOST_TERMS = 400 };

static const Risk UNKNOWN = {true, true};

static void note_loose_args(Arena *arena, LooseFutures *futures, const IrTerm *term) {
    VEC_EACH (arg, term->args) {
        IrType *type = (*arg)->type;
        if ((*arg)->definition && ir_has_writer((*arg)->definition))
            *table_slot(arena, &futures->types, &type, sizeof type) = type;
    }
}

LooseFutures find_loose_futures(IrProgram *program) {
    LooseFutures futures = {0};
    VEC_EACH (function, program->functions) {
        ir_census(*function);
        IR_EACH_TERM (term, (*function)->body)
            if (term->kind != IR_AWAIT)
                note_loose_args(program->arena, &futures, term);
    }
    return futures;
}

static bool is_loose(const LooseFutures *futures, const IrValue *value) {
    return value->maybe_future && table_get(&futures->types, &value->type, sizeof value->type);
}

bool may_be_unwritten(const LooseFutures *futures, const IrValue *value) {
    return is_loose(futures, value) || (value->definition && ir_has_writer(value->definition));
}

typedef struct {
    const LooseFutures *futures;
    size_t terms;
    Risk risk;
} Survey;

static void survey_body(Survey *survey, const IrTerm *term);

static void survey_entries(Survey *survey, const IrVariant *variant) {
    VEC_EACH (entry, variant->entries)
        survey_body(survey, entry->function->body);
}

// A closure that the code makes is surveyed there, since a curried function goes on in one.
static void survey_body(Survey *survey, const IrTerm *term) {
    for (; term; term = term->next) {
        if (++survey->terms > MOST_TERMS || term->kind == IR_INVOKE || ir_does_io(term)) {
            survey->risk = UNKNOWN;
            return;
        }
        bool is_call = term->kind == IR_CALL;
        bool is_foreign = term->symbol && !ir_is_runtime_symbol(term->symbol);
        survey->risk.is_costly |=
            is_call || is_foreign || (term->kind == IR_OP && ir_allocates(term));
        survey->risk.may_not_return |= term->kind == IR_AWAIT
                                           ? is_loose(survey->futures, term->args.items[0])
                                           : ir_kind_info(term->kind).stops;
        if (is_call)
            survey_body(survey, term->callee->body);
        if (term->kind == IR_CONSTRUCT)
            survey_entries(survey, term->variant);
        VEC_EACH (arm, term->arms)
            survey_body(survey, arm->body);
    }
}

// The library's parts of a formula add no risk to that of their operands. Any other
// data of unknown origin could be a function too.
Risk risk_of(const LooseFutures *futures, const IrValue *value) {
    const IrTerm *made = value->definition;
    if (value->type->kind != IR_DATA)
        return (Risk){.may_not_return = may_be_unwritten(futures, value)};
    if (gives_formula(role_of_call(made)))
        return risk_of_operands(futures, made, NULL);
    if (!made || made->kind != IR_CONSTRUCT)
        return UNKNOWN;
    Survey survey = {.futures = futures};
    survey_entries(&survey, made->variant);
    return survey.risk;
}

Risk risk_of_operands(const LooseFutures *futures, const IrTerm *term, const IrValue *except) {
    Risk all = {0};
    VEC_EACH (arg, term->args) {
        Risk risk = *arg == except ? (Risk){0} : risk_of(futures, *arg);
        all.may_not_return |= risk.may_not_return;
        all.is_costly |= risk.is_costly;
    }
    return all;
}
