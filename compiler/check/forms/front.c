// Moves each `?` of a step, and each read of a linear array, in front of that step, in the order of
// the text. A part with steps of its own cannot be taken apart so, since its reads may depend on
// those steps. It is moved whole, as a block.
#include "check/forms/forms.h"

#include "check/declare/resolve.h"
#include "syntax/parts.h"

typedef struct {
    Elaborator *elaborator;
    Destination *destination;
    const AstTerm *step;
    Prefix prefix;
    bool is_alongside; // the present part belongs to a process that the step starts
} Front;

static void move_from(void *context, AstPart part);

static void stand_in(Front *front, const AstTerm *term, CoreVar *var) {
    Elaborator *elaborator = front->elaborator;
    const AstTerm *name = bind_hidden(elaborator, text_of(elaborator, term->span), var, term->span);
    note_about(elaborator, &elaborator->moved, term, find_variable(elaborator, name->name.text));
}

// `a && b` is `if a then b else false`, and `a || b` is `if a then true else b`.
static const AstTerm *logic_as_branches(Elaborator *elaborator, const AstTerm *term) {
    bool is_or = term->operation.op == OPERATOR_OR;
    AstTerm *stop = MADE_TERM(elaborator, .kind = AST_LITERAL, .span = term->operation.sign,
                              .literal = {.kind = LITERAL_BOOL, .boolean = is_or});
    AstTerm *right = term->operation.right;
    return MADE_TERM(elaborator, .kind = AST_IF, .forms = term->forms, .span = term->span,
                     .branch = {term->operation.left, is_or ? stop : right, is_or ? right : stop});
}

static BlockSource block_source(const Front *front, const AstTerm *term) {
    Elaborator *elaborator = front->elaborator;
    const AstTerm *step = front->step;
    const AstType *type = NULL;
    BlockSource source = {
        .term = term,
        .expected = expect_any(elaborator, destination_mode(elaborator, front->destination))};
    if (step->kind == AST_CUT && step->cut.writer == term) {
        type = step->cut.type;
        source.name = cell_name(elaborator, step->cut.pattern);
    } else if (step->kind == AST_LOOP && step->loop.start == term) {
        type = step->loop.type;
    }
    if (term->kind == AST_ASCRIPTION) {
        type = term->ascription.type;
        source.term = term->ascription.inner;
    }
    if (type)
        source.expected = expect_exactly(
            elaborator, resolve_in_proc(elaborator->checker, elaborator->proc, type));
    if (is_logic(term)) {
        source.term = logic_as_branches(elaborator, term);
        source.expected = expect_exactly(elaborator, elaborator->store->boolean);
    }
    return source;
}

// The right side of `&&` or `||` may not run, so nothing can be moved out of it.
static bool is_compound_logic(const AstTerm *term) {
    return is_logic(term) && term->operation.right->forms & (FORM_ELEMENT | FORM_TRY);
}

static bool is_compound(const AstTerm *term) {
    return is_compound_logic(term) || has_steps(term) ||
           (term->kind == AST_ASCRIPTION && has_steps(term->ascription.inner));
}

// Returns false if there is no need.
static bool move_block(Front *front, const AstTerm *term) {
    Bindings arrays = borrowed_arrays(front->elaborator, term);
    if (!arrays.count && !(term->forms & FORM_TRY))
        return false;
    BlockSource source = block_source(front, term);
    source.arrays = arrays;
    CoreVar *value = NULL;
    prefix_append(&front->prefix,
                  elaborate_block(front->elaborator, source, front->destination, &value));
    stand_in(front, term, value);
    return true;
}

// What the step says of the type of this part; or NULL.
static Type *likely_type(const Front *front, const AstTerm *term) {
    const Destination *destination = front->destination;
    if (term == front->step)
        return destination->type ? destination->type : destination_guess(destination);
    Type *given = block_source(front, term).expected.type;
    return type_is_complete(given) ? given : NULL;
}

static void move_parts_and_whole(Front *front, const AstTerm *term) {
    Elaborator *elaborator = front->elaborator;
    // What is moved out of `scratch` could no longer use linear data.
    if (!is_scratch(elaborator, term))
        visit_parts(term, move_from, front);
    CoreVar *value = NULL;
    if (term->kind == AST_TRY && !front->is_alongside && !always_fails(term))
        prefix_append(&front->prefix, pass_on_failure(elaborator, term, likely_type(front, term),
                                                      front->destination, &value));
    if (term->kind == AST_INDEX && is_linear_array(variable_at(elaborator, term->element.array)))
        prefix_append(&front->prefix, read_element(elaborator, term, front->destination, &value));
    if (value)
        stand_in(front, term, value);
}

static void move_from(void *context, AstPart part) {
    Front *front = context;
    const AstTerm *term = part.term;
    bool was_alongside = front->is_alongside;
    if (!term->forms || (part.role != PART_OPERAND && part.role != PART_ALONGSIDE))
        return;
    front->is_alongside |= part.role == PART_ALONGSIDE;
    if (!is_compound(term)) {
        note_about(front->elaborator, &front->elaborator->prepared, term, term);
        move_parts_and_whole(front, term);
    } else if (!front->is_alongside) {
        move_block(front, term);
    }
    front->is_alongside = was_alongside;
}

Prefix prepare_step(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    Front front = {.elaborator = elaborator, .destination = destination, .step = term};
    if (!term->forms || noted_about(&elaborator->prepared, term) ||
        noted_about(&elaborator->moved, term))
        return front.prefix;
    // A list comes here a second time, once its type is inferred.
    note_about(elaborator, &elaborator->prepared, term, term);
    if (term->forms & FORM_FIELD)
        front.prefix = open_records(elaborator, term, destination);
    if (!is_compound_logic(term) || !move_block(&front, term))
        move_parts_and_whole(&front, term);
    return front.prefix;
}
