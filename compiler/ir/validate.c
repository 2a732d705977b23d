#include "ir/validate.h"

#include "ir/audit.h"
#include "ir/print.h"
#include "ir/walk.h"

typedef enum { UNSEEN, IN_SCOPE, OUT_OF_SCOPE } Standing;

// What a return must give. Joins belong to one of these, and are out of reach from another.
typedef struct {
    IrTypes results;
} Context;

typedef struct {
    IrProgram *program;
    unsigned char *standing; // by value
    const char *problem;
} Validator;

static void require(Validator *validator, bool holds, const char *problem) {
    if (!holds && !validator->problem)
        validator->problem = problem;
}

static void bind(Validator *validator, IrValues defs) {
    VEC_EACH (def, defs) {
        const IrValue *value = *def;
        require(validator, value->kind == IR_VARIABLE, "a constant is bound");
        require(validator, validator->standing[value->id] == UNSEEN, "a variable is bound twice");
        require(validator, !value->replacement && !value->note, "a pass left marks behind");
        require(validator, !validator->program->in_words || value->type->kind != IR_TUPLE,
                "a tuple is left");
        validator->standing[value->id] = IN_SCOPE;
    }
}

static void unbind(Validator *validator, IrValues defs) {
    VEC_EACH (def, defs)
        validator->standing[(*def)->id] = OUT_OF_SCOPE;
}

// A written pointer is a future as it stands.
static bool fits(const IrValue *value, const IrType *type) {
    return value->type == type || (type->kind == IR_FUTURE && value->type == type->parts.items[0] &&
                                   !ir_is_number(value->type));
}

static void require_types(Validator *validator, IrValues values, IrTypes types) {
    require(validator, values.count == types.count, "the wrong number of values");
    for (size_t i = 0; i < values.count && i < types.count; i++)
        require(validator, fits(values.items[i], types.items[i]), "a value has the wrong type");
}

static void require_arguments(Validator *validator, IrValues args, IrValues params) {
    require(validator, args.count == params.count, "the wrong number of arguments");
    for (size_t i = 0; i < args.count && i < params.count; i++) {
        require(validator, fits(args.items[i], params.items[i]->type),
                "an argument has the wrong type");
        require(validator, !args.items[i]->maybe_future || params.items[i]->maybe_future,
                "a future is passed as a written value");
    }
}

static void require_written(Validator *validator, IrValues values) {
    VEC_EACH (value, values)
        require(validator, !(*value)->maybe_future, "a future is read without an await");
}

static IrValues first(IrValues values, size_t count) {
    values.count = count < values.count ? count : values.count;
    return values;
}

static void check_operands(Validator *validator, const IrTerm *term, const Context *context) {
    switch (term->kind) {
    case IR_OP: // the words of a written element may be futures
        require_written(validator, term->variant && validator->program->in_words
                                       ? first(term->args, IR_PLACE_OPERANDS)
                                       : term->args);
        break;
    case IR_CHECK:
    case IR_INPUT:
    case IR_ROUNDS:
    case IR_FAIL:
    case IR_WRAP:
    case IR_FREE:
    case IR_LINK:
        require_written(validator, term->args);
        break;
    case IR_STORE:
    case IR_LOAD:
        require(validator, term->field < term->variant->fields.count, "no such field");
        break;
    case IR_PACK:
        require_types(validator, term->args, term->defs.items[0]->type->parts);
        break;
    case IR_UNPACK:
        require_written(validator, term->args);
        require_types(validator, term->defs, term->args.items[0]->type->parts);
        break;
    case IR_CONSTRUCT:
    case IR_REUSE:
        require_types(validator, first(term->args, term->args.count - (term->kind == IR_REUSE)),
                      term->variant->fields);
        break;
    case IR_AWAIT:
        require(validator, term->args.count == 1, "an await needs one value");
        require_written(validator, term->defs);
        break;
    case IR_CALL:
        require_arguments(validator, term->args, term->callee->params);
        require_types(validator, term->defs, term->callee->results);
        break;
    case IR_FORK:
    case IR_DELAY:
        if (term->callee)
            require_arguments(validator, term->args, term->callee->params);
        break;
    case IR_INVOKE:
    case IR_MATCH:
        require_written(validator, first(term->args, 1));
        require(validator, term->args.items[0]->type->kind == IR_DATA, "only data has variants");
        break;
    case IR_IF:
        require_written(validator, term->args);
        require(validator, term->arms.count == 2 && term->args.items[0]->type->kind == IR_BOOL,
                "an if needs a bool and two arms");
        break;
    case IR_JUMP:
        require(validator, term->target->note == context, "a jump is out of its join's scope");
        require_arguments(validator, term->args, term->target->arms.items[0].defs);
        break;
    case IR_RETURN:
        if (!validator->program->in_words) // the words of a written tuple may be futures
            require_written(validator, term->args);
        require_types(validator, term->args, context->results);
        break;
    case IR_TAKE:
    case IR_SHARE:
    case IR_RECALL:
    case IR_UNSHARE:
        require(validator,
                term->args.items[0]->kind == IR_VARIABLE &&
                    ir_may_be_sole(term->args.items[0]->type),
                "only a pointer in a variable has an owner");
        break;
    case IR_DROP:
    case IR_POLL:
    case IR_JOIN:
        break;
    }
}

// What the arm of a fork or a delay returns.
static IrTypes written_types(const Validator *validator, const IrTerm *term) {
    IrType **type = &term->defs.items[0]->type;
    if (!validator->program->in_words)
        return (IrTypes){type, 1, 1};
    IrTypes parts = (*type)->parts;
    parts.count = parts.count && parts.items[0]->kind != IR_TUPLE;
    return parts;
}

static void check_chain(Validator *validator, IrTerm *body, Context *context) {
    for (IrTerm *term = body; term; term = term->next) {
        VEC_EACH (arg, term->args)
            require(validator,
                    (*arg)->kind != IR_VARIABLE || validator->standing[(*arg)->id] == IN_SCOPE,
                    "a variable is out of scope");
        require(validator, !term->next == ir_kind_info(term->kind).ends,
                "a chain ends in the wrong place");
        require(validator, ir_kind_exists(term->kind, validator->program->in_words),
                "a kind of term is out of its time");
        check_operands(validator, term, context);
        VEC_EACH (arm, term->arms) {
            if (arm->variant)
                require_types(validator, arm->defs, arm->variant->fields);
            bind(validator, arm->defs);
            if (ir_has_writer(term))
                check_chain(validator, arm->body, &(Context){written_types(validator, term)});
            else
                check_chain(validator, arm->body, context);
            unbind(validator, arm->defs);
        }
        bind(validator, term->defs);
        term->note = context;
    }
    for (IrTerm *term = body; term; term = term->next) {
        unbind(validator, term->defs);
        term->note = NULL;
    }
}

const char *ir_validate(IrProgram *program) {
    Validator validator = {.program = program,
                           .standing =
                               NEW_ARRAY(program->arena, unsigned char, program->value_count)};
    Auditor *auditor = program->in_words ? new_auditor(program) : NULL;
    VEC_EACH (item, program->functions) {
        IrFunction *function = *item;
        bind(&validator, function->params);
        check_chain(&validator, function->body, &(Context){function->results});
        unbind(&validator, function->params);
        if (auditor && !validator.problem && !function->unaudited)
            validator.problem = audit_function(auditor, function);
        if (validator.problem) {
            Text report = {.arena = program->arena};
            text_format(&report, "%s, in\n", validator.problem);
            ir_print_function(function, &report);
            return text_string(&report);
        }
    }
    return NULL;
}
