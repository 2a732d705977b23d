// Spilling. Every point saves all that is live, so n variables live over n points would make n² of
// C. In a function with too many, the long-lived ones are kept in one block instead.
//
//     x = call f()                            x = call f(); store locals.0, x
//     ...                  becomes            ...
//     call g(x)                               y = load locals.0; call g(y)
#include "opt/passes.h"

enum {
    MOST_LIVE = 48,
    LONG_LIFE = 24, // terms
};

// A stress build also spills in some ordinary functions, so that small programs test this pass.
enum { STRESS_PERIOD = 5, STRESS_LIFE = 4 };

typedef struct {
    IrValue *variable;
    size_t first, last; // positions of its binding and its last use
    bool spilled;
    uint32_t field;
} Life;

typedef struct {
    IrProgram *program;
    VEC(Life *) lives; // also the `note` of each variable
    size_t position;
    IrValue *block;
    IrVariant *variant;
} Spiller;

static void begin_lives(Spiller *spiller, IrValues defs) {
    VEC_EACH (def, defs) {
        (*def)->note = NEW(spiller->program->arena, Life, .variable = *def,
                           .first = spiller->position, .last = spiller->position);
        VEC_PUSH(spiller->program->arena, spiller->lives, (*def)->note);
    }
}

// In the order of execution: a join's continuation comes after its scope.
static void measure_lives(Spiller *spiller, const IrTerm *term) {
    spiller->position++;
    VEC_EACH (arg, term->args)
        if ((*arg)->kind == IR_VARIABLE)
            ((Life *)(*arg)->note)->last = spiller->position;
    begin_lives(spiller, term->defs);
    if (term->next)
        measure_lives(spiller, term->next);
    VEC_EACH (arm, term->arms) {
        begin_lives(spiller, arm->defs);
        measure_lives(spiller, arm->body);
    }
}

static bool is_crowded(const Spiller *spiller) {
    if (spiller->lives.count <= MOST_LIVE)
        return false;
    int *changes = NEW_ARRAY(spiller->program->arena, int, spiller->position + 1);
    VEC_EACH (life, spiller->lives) {
        changes[(*life)->first]++;
        changes[(*life)->last]--;
    }
    int live = 0;
    for (size_t i = 0; i <= spiller->position && live <= MOST_LIVE; i++)
        live += changes[i];
    return live > MOST_LIVE;
}

static const Life *spilled(const IrValue *value) {
    const Life *life = value->note;
    return life && life->spilled ? life : NULL;
}

// These two return the link after what they have inserted.

static IrTerm **insert_stores(const Spiller *spiller, IrTerm **link, IrValues defs) {
    VEC_EACH (def, defs) {
        if (!spilled(*def))
            continue;
        IrTerm *store = ir_insert(spiller->program, link, IR_STORE, IR_NONE,
                                  IR_VALUES(spiller->program, spiller->block, *def));
        store->variant = spiller->variant;
        store->field = spilled(*def)->field;
        link = &store->next;
    }
    return link;
}

static IrTerm **insert_loads(const Spiller *spiller, IrTerm **link) {
    IrProgram *program = spiller->program;
    IrTerm *user = *link;
    VEC_EACH (arg, user->args) {
        const Life *life = spilled(*arg);
        if (!life)
            continue;
        *arg = ir_variable_like(program, *arg);
        IrTerm *load = ir_insert(program, link, IR_LOAD, IR_VALUES(program, *arg),
                                 IR_VALUES(program, spiller->block));
        load->variant = spiller->variant;
        load->field = life->field;
        link = &load->next;
    }
    return link;
}

static void spill_chain(const Spiller *spiller, IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        link = insert_loads(spiller, link);
        if (term->kind == IR_RETURN || ir_is_tail_call(term)) {
            ir_insert(spiller->program, link, IR_FREE, IR_NONE,
                      IR_VALUES(spiller->program, spiller->block))
                ->variant = spiller->variant;
            return;
        }
        VEC_EACH (arm, term->arms)
            spill_chain(spiller, insert_stores(spiller, &arm->body, arm->defs));
        link = insert_stores(spiller, &term->next, term->defs);
    }
}

static void spill_long_lives(Spiller *spiller, IrFunction *function, size_t long_life) {
    IrProgram *program = spiller->program;
    IrVariant *variant = spiller->variant =
        NEW(program->arena, IrVariant, .name = "(locals)", .linear = true);
    IrValues blanks = {0};
    VEC_EACH (item, spiller->lives) {
        Life *life = *item;
        life->spilled = life->last - life->first > long_life;
        if (!life->spilled)
            continue;
        life->field = (uint32_t)blanks.count;
        VEC_PUSH(program->arena, variant->fields, life->variable->type);
        VEC_PUSH(program->arena, blanks, ir_constant(program, IR_BLANK, life->variable->type));
    }
    if (!blanks.count)
        return;
    variant->layout = (IrLayout){.family = NEW(program->arena, IrFamily, .blocks = 1),
                                 .number = 1,
                                 .words = (uint32_t)blanks.count,
                                 .scanned = true};
    function->rearranged = true;
    spiller->block = ir_variable(program, ir_data_type(&program->types, true), "locals");
    spill_chain(spiller, insert_stores(spiller, &function->body, function->params));
    ir_insert(program, &function->body, IR_CONSTRUCT, IR_VALUES(program, spiller->block), blanks)
        ->variant = variant;
}

void spill_variables(IrProgram *program) {
    VEC_EACH (function, program->functions) {
        Spiller spiller = {.program = program};
        begin_lives(&spiller, (*function)->params);
        measure_lives(&spiller, (*function)->body);
        if (is_crowded(&spiller))
            spill_long_lives(&spiller, *function, LONG_LIFE);
        else if (program->stressed && (*function)->id % STRESS_PERIOD == 0)
            spill_long_lives(&spiller, *function, STRESS_LIFE);
        VEC_EACH (life, spiller.lives)
            (*life)->variable->note = NULL;
    }
}
