// Unboxing, or scalar replacement of aggregates. Each variable becomes one variable for each of its
// words, so tuples vanish from parameters, results and the fields of blocks.
//
//     p = pack(x, rest)
//     xs = construct 'cons(p)          becomes          xs = construct 'cons(x, rest)
//
// memory/layout.h says which words a value has.
#include "opt/analysis/io.h"
#include "opt/futures/futures.h"
#include "opt/memory/layout.h"
#include "opt/memory/word_names.h"
#include "opt/passes.h"

typedef struct {
    IrProgram *program;
    Shapes *shapes;
    IrValues *words;   // by old value
    IrTerm **deferred; // by old value: its definition, if that is carried out at each use
    IrValues *params;  // the old ones, by function
    IrBuilder at;
} Representer;

static IrValues build(Representer *representer, const IrTerm *term);

static IrValues words_of(Representer *representer, IrValue *value) {
    if (value->kind != IR_VARIABLE)
        return IR_VALUES(representer->program, value);
    if (representer->deferred[value->id])
        return build(representer, representer->deferred[value->id]);
    IrValues words = representer->words[value->id];
    return ir_values(representer->program, words.items, words.count);
}

static void add_all(IrProgram *program, IrValues *to, IrValues values) {
    VEC_EACH (value, values)
        VEC_PUSH(program->arena, *to, *value);
}

static IrTypes word_types(Representer *representer, const IrValue *value, bool maybe_future) {
    IrTypes types = {0};
    add_word_types(representer->shapes, value->type, shape_of(representer->shapes, value),
                   maybe_future, &types);
    return types;
}

static IrValue *new_word(IrProgram *program, IrType *type) {
    IrValue *word = ir_variable(program, type, NULL);
    word->maybe_future = type->kind == IR_FUTURE;
    return word;
}

// Makes new variables for the words of old ones, and returns them all.
static IrValues bind(Representer *representer, IrValues variables) {
    IrProgram *program = representer->program;
    IrValues all = {0};
    VEC_EACH (variable, variables) {
        IrValues *words = &representer->words[(*variable)->id];
        IrTypes types = word_types(representer, *variable, (*variable)->maybe_future);
        VEC_EACH (type, types)
            VEC_PUSH(program->arena, *words, new_word(program, *type));
        name_words(representer->shapes, *variable, *words);
        add_all(program, &all, *words);
    }
    return all;
}

static IrValue *construct(Representer *representer, IrVariant *variant, IrValues fields,
                          const char *name) {
    IrType *type = variant->layout.family->type;
    if (!variant->layout.words) {
        IrValue *immediate = ir_constant(representer->program, IR_STATIC, type);
        immediate->variant = variant;
        immediate->span = representer->program->span;
        return immediate;
    }
    IrTerm *term = ir_define(&representer->at, IR_CONSTRUCT, type, fields);
    term->variant = variant;
    term->defs.items[0]->name = name;
    return term->defs.items[0];
}

static IrVariant *box_of(Representer *representer, const IrValue *value) {
    return box_variant(representer->shapes, value->type, shape_of(representer->shapes, value));
}

// What the cell of a future would hold for this written value: at most one word.
static IrValues cell_contents(Representer *representer, IrValue *value) {
    IrVariant *box = box_of(representer, value);
    IrValues words = words_of(representer, value);
    if (!box)
        return words;
    return IR_VALUES(representer->program, construct(representer, box, words, value->name));
}

static IrValue *as_future(Representer *representer, IrValue *value) {
    IrProgram *program = representer->program;
    IrType *type = word_types(representer, value, true).items[0];
    IrValues contents = cell_contents(representer, value);
    if (!contents.count)
        return ir_constant(program, IR_LITERAL, type);
    if (!ir_is_number(contents.items[0]->type))
        return contents.items[0];
    IrValue *wrapped = new_word(program, type);
    ir_append(&representer->at, IR_WRAP, IR_VALUES(program, wrapped), contents);
    return wrapped;
}

static void add_words(Representer *representer, IrValue *value, bool for_future, IrValues *words) {
    if (for_future && !value->maybe_future)
        VEC_PUSH(representer->program->arena, *words, as_future(representer, value));
    else
        add_all(representer->program, words, words_of(representer, value));
}

static IrValues written_words(Representer *representer, IrValues values) {
    IrValues words = {0};
    VEC_EACH (value, values)
        add_words(representer, *value, false, &words);
    return words;
}

static IrValues words_for_params(Representer *representer, IrValues args, IrValues params) {
    IrValues words = {0};
    for (size_t i = 0; i < args.count; i++)
        add_words(representer, args.items[i], params.items[i]->maybe_future, &words);
    return words;
}

static IrValues words_for_slots(Representer *representer, IrValues fields, const Member *member) {
    IrValues words = {0};
    for (size_t i = 0; i < fields.count; i++)
        add_words(representer, fields.items[i], slot_holds_futures(&member->slots[i]), &words);
    return words;
}

static IrTerm *copy_with(Representer *representer, const IrTerm *old, IrValues args) {
    IrTerm *term = ir_append(&representer->at, old->kind, bind(representer, old->defs), args);
    term->op = old->op;
    term->symbol = old->symbol;
    term->callee = old->callee;
    term->callers = old->callers;
    return term;
}

static void represent_unpack(Representer *representer, const IrTerm *term) {
    IrValues rest = words_of(representer, term->args.items[0]);
    size_t taken = 0;
    VEC_EACH (part, term->defs) {
        IrValues *words = &representer->words[(*part)->id];
        for (size_t n = word_types(representer, *part, (*part)->maybe_future).count; n; n--)
            VEC_PUSH(representer->program->arena, *words, rest.items[taken++]);
        if ((*part)->name)
            name_words(representer->shapes, *part, *words);
    }
}

static IrVariant *laid_out(Representer *representer, const IrValue *value, IrVariant *variant) {
    return laid_out_variant(representer->shapes, shape_of(representer->shapes, value), variant);
}

// The words of a tuple or of a new block.
static IrValues build(Representer *representer, const IrTerm *term) {
    IrProgram *program = representer->program;
    IrValue *whole = term->defs.items[0];
    Shapes *shapes = representer->shapes;
    Shape *shape = shape_of(shapes, whole);
    Span outer = program->span;
    program->span = term->span;
    IrValues words = words_for_slots(representer, term->args,
                                     term->variant ? variant_member(shapes, shape, term->variant)
                                                   : tuple_member(shapes, shape, whole->type));
    if (term->variant) {
        IrVariant *variant = laid_out(representer, whole, term->variant);
        words = IR_VALUES(program, construct(representer, variant, words, whole->name));
    }
    program->span = outer;
    return words;
}

static void represent_free(Representer *representer, const IrTerm *term) {
    IrValue *block = term->args.items[0];
    IrVariant *variant = laid_out(representer, block, term->variant);
    if (variant && variant->layout.words && !representer->deferred[block->id])
        copy_with(representer, term, written_words(representer, term->args))->variant = variant;
}

static void represent_await(Representer *representer, const IrTerm *term) {
    IrValue *subject = term->args.items[0];
    IrValues words = words_of(representer, subject);
    IrVariant *box = box_of(representer, subject);
    if (!subject->maybe_future) {
        representer->words[term->defs.items[0]->id] = words;
    } else if (!box) {
        copy_with(representer, term, words);
    } else {
        IrType *type = box->layout.family->type;
        IrTerm *await = ir_define(&representer->at, IR_AWAIT, type, words);
        await->callers = term->callers;
        ir_open_block(&representer->at, await->defs.items[0], box, bind(representer, term->defs));
    }
}

static void append_on_elements(Representer *representer, IrOp op, IrVariant *element, IrValues defs,
                               IrValues args) {
    IrTerm *term = ir_append(&representer->at, IR_OP, defs, args);
    term->op = op;
    term->variant = element;
}

// A collection can only happen at a point, so one comes before each buffer that may be huge.
static void make_room(Representer *representer, IrVariant *element, IrValue *length) {
    append_on_elements(representer, OP_MAKE_ROOM, element, IR_NONE,
                       IR_VALUES(representer->program, length));
    ir_append(&representer->at, IR_POLL, IR_NONE, IR_NONE);
}

// Whether each element can be written over the one that it is computed from. With several words
// their types must match, or the C compiler might take a store for harmless to a load that comes
// later.
static bool can_overwrite(const IrVariant *old, const IrVariant *new) {
    if (old->fields.count != new->fields.count || old->layout.scanned != new->layout.scanned ||
        old->narrowing != new->narrowing)
        return false;
    for (size_t i = 0; i < old->fields.count; i++) {
        IrTypeKind from = old->fields.items[i]->kind, to = new->fields.items[i]->kind;
        if (from != to && (old->fields.count > 1 || from == IR_BOOL || to == IR_BOOL))
            return false;
    }
    return true;
}

static void represent_recycle(Representer *representer, const IrTerm *old, IrVariant *element,
                              IrValues args) {
    IrProgram *program = representer->program;
    Shapes *shapes = representer->shapes;
    IrValue *kept = old->defs.items[0];
    IrValues buffer = bind(representer, IR_VALUES(program, old->defs.items[1]));
    IrValues source = IR_VALUES(program, args.items[0]), length = IR_VALUES(program, args.items[2]);
    make_room(representer, element, length.items[0]);
    Member *old_element = variant_member(shapes, shape_of(shapes, kept), old->old_variant);
    if (can_overwrite(laid_out_element(shapes, old_element), element)) {
        append_on_elements(representer, OP_UNOWNED, NULL,
                           bind(representer, IR_VALUES(program, kept)), source);
        append_on_elements(representer, OP_RECYCLE, element, buffer, args);
    } else {
        representer->words[kept->id] = source;
        append_on_elements(representer, OP_NEW_BUFFER, element, buffer, length);
    }
}

// An access to an element becomes one to each of its words.
static void represent_buffer_op(Representer *representer, const IrTerm *old) {
    IrProgram *program = representer->program;
    Shapes *shapes = representer->shapes;
    IrVariant *element = laid_out_element(shapes, element_member(shapes, old));
    IrValues args = written_words(representer, old->args);
    if (old->op == OP_RECYCLE) {
        represent_recycle(representer, old, element, args);
        return;
    }
    if (old->op == OP_IS_PLAIN) {
        representer->words[old->defs.items[0]->id] =
            IR_VALUES(program, ir_bool(program, !element->layout.scanned));
        return;
    }
    if (old->op == OP_NEW_BUFFER)
        make_room(representer, element, args.items[0]);
    if (!ir_is_access(old)) {
        copy_with(representer, old, args)->variant = element;
        return;
    }
    IrValues loaded = bind(representer, old->defs);
    for (uint32_t field = 0; field < element->fields.count; field++) {
        IrTerm *access = ir_append(&representer->at, IR_OP, IR_NONE,
                                   ir_values(program, args.items, IR_PLACE_OPERANDS));
        // A word that is awaited or matched needs a variable, which only an effect is sure to get.
        bool pinned = old->op == OP_AT && !ir_is_number(element->fields.items[field]);
        access->op = pinned ? OP_GET : old->op;
        access->variant = element;
        access->field = field;
        if (old->op == OP_SET)
            VEC_PUSH(program->arena, access->args, args.items[IR_PLACE_OPERANDS + field]);
        else
            access->defs = IR_VALUES(program, loaded.items[field]);
    }
}

static void represent_chain(Representer *representer, IrBuilder at, IrTerm *term, bool in_writer);

static void represent_arms(Representer *representer, IrTerm *old, bool in_writer) {
    IrTerm *term = old->note = copy_with(representer, old, written_words(representer, old->args));
    VEC_EACH (arm, old->arms) {
        IrVariant *variant =
            arm->variant ? laid_out(representer, old->args.items[0], arm->variant) : NULL;
        if (arm->variant && !variant)
            continue;
        IrBuilder body =
            ir_add_arm(representer->program, term, variant, bind(representer, arm->defs));
        represent_chain(representer, body, arm->body, in_writer || ir_has_writer(old));
    }
}

static void represent_term(Representer *representer, IrTerm *term, bool in_writer) {
    switch (term->kind) {
    case IR_PACK:
    case IR_CONSTRUCT:
        if (!representer->deferred[term->defs.items[0]->id])
            representer->words[term->defs.items[0]->id] = build(representer, term);
        break;
    case IR_UNPACK:
        represent_unpack(representer, term);
        break;
    case IR_FREE:
        represent_free(representer, term);
        break;
    case IR_AWAIT:
        represent_await(representer, term);
        break;
    case IR_CALL:
        copy_with(representer, term,
                  words_for_params(representer, term->args, representer->params[term->callee->id]));
        break;
    case IR_JUMP:
        copy_with(representer, term,
                  words_for_params(representer, term->args, term->target->arms.items[0].defs))
            ->target = term->target->note;
        break;
    case IR_RETURN:
        copy_with(representer, term,
                  in_writer ? cell_contents(representer, term->args.items[0])
                            : written_words(representer, term->args));
        break;
    case IR_OP:
        if (term->variant)
            represent_buffer_op(representer, term);
        else
            copy_with(representer, term, written_words(representer, term->args));
        break;
    case IR_DROP:
    case IR_POLL:
    case IR_CHECK:
    case IR_INPUT:
    case IR_FAIL:
    case IR_FORK:
    case IR_DELAY:
    case IR_JOIN:
    case IR_IF:
    case IR_MATCH:
        represent_arms(representer, term, in_writer);
        break;
    case IR_INVOKE: // defunctionalised
        IR_LATE_KINDS(IR_CASE)
        break;
    }
}

static void represent_chain(Representer *representer, IrBuilder at, IrTerm *term, bool in_writer) {
    IrBuilder outer = representer->at;
    representer->at = at;
    for (; term; term = term->next) {
        representer->program->span = term->span;
        represent_term(representer, term, in_writer);
    }
    representer->at = outer;
}

// Where a linear value's contents were known, its reader went to them directly, and would not free
// the boxes that building the value makes for them. So a value that some path may leave unread is
// built only on the paths that use it: any tuple, and a block that is freed with no match.
static void defer_unread_values(Representer *representer, IrFunction *function) {
    ir_census(function);
    IR_EACH_TERM (term, function->body) {
        IrTerm *made = term->kind == IR_FREE ? term->args.items[0]->definition : term;
        bool builds = made && made->kind == (term->kind == IR_FREE ? IR_CONSTRUCT : IR_PACK);
        if (builds && made->defs.items[0]->type->linear)
            representer->deferred[made->defs.items[0]->id] = made;
    }
    IR_EACH_TERM (term, function->body)
        if (term->kind == IR_MATCH && term->arms.count)
            representer->deferred[term->args.items[0]->id] = NULL;
}

static void represent_function(Representer *representer, IrFunction *function) {
    defer_unread_values(representer, function);
    IrTypes results = {0};
    VEC_EACH (result, function->results)
        add_word_types(representer->shapes, *result, shape_of_result(representer->shapes, function),
                       false, &results);
    function->results = results;
    function->params = bind(representer, function->params);
    represent_chain(representer, (IrBuilder){representer->program, &function->body}, function->body,
                    false);
    ir_note_aborting_writers(function);
}

void represent(IrProgram *program) {
    Representer representer = {
        .program = program,
        .shapes = find_shapes(program),
        .words = NEW_ARRAY(program->arena, IrValues, program->value_count),
        .deferred = NEW_ARRAY(program->arena, IrTerm *, program->value_count),
        .params = NEW_ARRAY(program->arena, IrValues, program->function_count)};
    trace_futures(representer.shapes, false);
    VEC_EACH (function, program->functions)
        representer.params[(*function)->id] = (*function)->params;
    VEC_EACH (function, program->functions)
        represent_function(&representer, *function);
    finish_layouts(program);
    program->in_words = true;
    find_io(program);
}
