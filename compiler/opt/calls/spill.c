// Spilling. Every point saves all that is live, so n variables live over n points would make n² of
// C. In a function with too many, the long-lived ones are kept in one block instead.
//
//     x = call f()                            x = call f(); store locals.0, x
//     ...                  becomes            ...
//     call g(x)                               y = load locals.0; call g(y)
#include "opt/analysis/deaths.h"
#include "opt/memory/layout.h"
#include "opt/passes.h"

enum {
    MOST_LIVE = 48,
    LONG_LIFE = 24, // terms
    CLEARINGS_PER_TERM = 4,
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
    IrTerm **at;           // where a place is being cleared
    size_t clearings_left; // so that the code stays linear in size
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

// These three return the link after what they have inserted.
static IrTerm **insert_store(const Spiller *spiller, IrTerm **link, const Life *life,
                             IrValue *value) {
    IrTerm *store = ir_insert(spiller->program, link, IR_STORE, IR_NONE,
                              IR_VALUES(spiller->program, spiller->block, value));
    store->variant = spiller->variant;
    store->field = life->field;
    return &store->next;
}

static IrTerm **insert_stores(const Spiller *spiller, IrTerm **link, IrValues defs) {
    VEC_EACH (def, defs)
        if (spilled(*def))
            link = insert_store(spiller, link, spilled(*def), *def);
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

// The block must not keep from the collector what the process is done with.
static void clear_place(void *context, IrValue *variable) {
    Spiller *spiller = context;
    if (!spilled(variable) || !spiller->clearings_left)
        return;
    spiller->clearings_left--;
    spiller->at = insert_store(spiller, spiller->at, spilled(variable),
                               ir_constant(spiller->program, IR_BLANK, variable->type));
}

static bool changes_its_operand(const IrTerm *term) {
    return term->kind == IR_TAKE || term->kind == IR_SHARE || term->kind == IR_RECALL ||
           term->kind == IR_UNSHARE;
}

static bool dies_at(const Deaths *deaths, const IrValue *value) {
    VEC_EACH (dead, deaths->after)
        if (*dead == value)
            return true;
    return false;
}

// `bound` are the variables that the chain starts with.
static void spill_chain(Spiller *spiller, IrTerm **link, IrValues bound) {
    const Deaths *first = (*link)->note;
    spiller->at = insert_stores(spiller, link, bound);
    each_death_before(first, clear_place, spiller);
    for (link = spiller->at; *link;) {
        IrTerm *term = *link;
        const Deaths *deaths = term->note;
        const Life *changed = changes_its_operand(term) && !dies_at(deaths, term->args.items[0])
                                  ? spilled(term->args.items[0])
                                  : NULL;
        spiller->at = insert_loads(spiller, link);
        if (term->kind == IR_RETURN || ir_is_tail_call(term)) {
            ir_insert(spiller->program, spiller->at, IR_FREE, IR_NONE,
                      IR_VALUES(spiller->program, spiller->block))
                ->variant = spiller->variant;
            return;
        }
        VEC_EACH (dead, deaths->after)
            clear_place(spiller, *dead);
        VEC_EACH (arm, term->arms)
            spill_chain(spiller, &arm->body, arm->defs);
        link = insert_stores(spiller, &term->next, term->defs);
        if (changed)
            link = insert_store(spiller, link, changed, term->args.items[0]);
    }
}

static void spill_long_lives(Spiller *spiller, IrFunction *function, size_t long_life) {
    IrProgram *program = spiller->program;
    IrTypes fields = {0};
    IrValues blanks = {0};
    VEC_EACH (item, spiller->lives) {
        Life *life = *item;
        life->spilled = life->last - life->first > long_life;
        if (!life->spilled)
            continue;
        life->field = (uint32_t)blanks.count;
        VEC_PUSH(program->arena, fields, life->variable->type);
        VEC_PUSH(program->arena, blanks, ir_constant(program, IR_BLANK, life->variable->type));
    }
    if (!blanks.count)
        return;
    IrVariant *variant = spiller->variant = linear_block(program, "(locals)", fields);
    function->unaudited = true;
    spiller->block = ir_variable(program, variant->layout.family->type, "locals");
    // The block with the hole is named again after what counts as its last use.
    spiller->clearings_left = function->hole ? 0 : CLEARINGS_PER_TERM * spiller->position;
    VEC_EACH (life, spiller->lives)
        (*life)->variable->note = NULL;
    find_deaths(program, function, ir_may_be_collected);
    VEC_EACH (life, spiller->lives)
        (*life)->variable->note = *life;
    spill_chain(spiller, &function->body, function->params);
    IR_EACH_TERM (term, function->body)
        term->note = NULL;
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
