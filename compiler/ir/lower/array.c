// The primitives on arrays. An array, linear or frozen, is a view: a tuple of a buffer, a start and
// a length. Pieces share their buffer, so splitting, joining and freezing only make new views.
#include "ir/lower/cursor.h"

static IrVariant *element_of(Lowering *lowering, Type *array) {
    Type *element = type_unfold(type_unfold(array)->right);
    return ir_element(&lowering->program->types, ir_erase(&lowering->eraser, element),
                      element->narrowing);
}

View lower_open_view(Lowering *lowering, Type *type, IrValue *array) {
    IrProgram *program = lowering->program;
    IrType *const *parts = array->type->parts.items;
    View view = {.buffer = ir_variable(program, parts[0], NULL),
                 .start = ir_variable(program, parts[1], NULL),
                 .length = ir_variable(program, parts[2], NULL),
                 .element = element_of(lowering, type)};
    ir_append(&lowering->at, IR_UNPACK, IR_VALUES(program, view.buffer, view.start, view.length),
              IR_VALUES(program, array));
    return view;
}

IrValue *lower_make_view(Lowering *lowering, Type *type, IrValue *buffer, IrValue *start,
                         IrValue *length) {
    return lower_pack(lowering, type, IR_VALUES(lowering->program, buffer, start, length));
}

static IrValue *arithmetic(Lowering *lowering, IrOp op, IrValue *left, IrValue *right) {
    return lower_op(lowering, op, left->type, IR_VALUES(lowering->program, left, right));
}

static IrValue *on_elements(Lowering *lowering, IrOp op, IrVariant *element, IrType *result,
                            IrValues args) {
    IrTerm **added = lowering->at.end;
    IrValue *value = lower_op(lowering, op, result, args);
    (*added)->variant = element;
    return value;
}

IrValue *lower_element(Lowering *lowering, IrOp op, View view, IrValue *index) {
    return on_elements(lowering, op, view.element, view.element->fields.items[0],
                       IR_VALUES(lowering->program, view.buffer, view.start, index));
}

static void store(Lowering *lowering, View view, IrValue *index, IrValue *value) {
    on_elements(lowering, OP_SET, view.element, NULL,
                IR_VALUES(lowering->program, view.buffer, view.start, index, value));
}

static void check_index(Lowering *lowering, View view, IrValue *index) {
    IrValues operands = IR_VALUES(lowering->program, index, view.length);
    lower_check(lowering, lower_test(lowering, OP_BELOW, operands), FAILURE_INDEX, operands);
}

// That 0 <= `place` <= `limit`, where the limit is not negative.
static void check_within(Lowering *lowering, IrValue *place, IrValue *limit, const char *message,
                         IrValues details) {
    IrValues operands = IR_VALUES(lowering->program, place, limit);
    lower_check(lowering, lower_test(lowering, OP_AT_MOST, operands), message, details);
}

static View whole_of(Lowering *lowering, IrValue *buffer, IrVariant *element, IrValue *length) {
    IrValue *start = on_elements(lowering, OP_FIRST, element, length->type,
                                 IR_VALUES(lowering->program, buffer));
    return (View){buffer, start, length, element};
}

static View new_view(Lowering *lowering, Type *type, IrValue *length) {
    IrProgram *program = lowering->program;
    IrVariant *element = element_of(lowering, type);
    IrValue *buffer =
        on_elements(lowering, OP_NEW_BUFFER, element, ir_buffer_type(&program->types, false),
                    IR_VALUES(program, length));
    return whole_of(lowering, buffer, element, length);
}

// `filling` may be NULL.
static IrValue *allocate(Lowering *lowering, Type *type, IrValue *length, IrValue *filling) {
    IrProgram *program = lowering->program;
    IrValue *zero = ir_int(program, 0);
    lower_check(lowering, lower_test(lowering, OP_GREATER_EQUAL, IR_VALUES(program, length, zero)),
                FAILURE_LENGTH, IR_VALUES(program, length));
    View view = new_view(lowering, type, length);
    if (filling) {
        store(lowering, view, zero, filling);
        on_elements(lowering, OP_REPEAT, view.element, NULL,
                    IR_VALUES(program, view.buffer, view.start, length));
    }
    return lower_make_view(lowering, type, view.buffer, view.start, length);
}

// The result is a bool that says whether the two arrays after it are the same memory.
static IrValue *recycle(Lowering *lowering, Type *result, View source) {
    IrProgram *program = lowering->program;
    Type *arrays = type_unfold(type_unfold(result)->right);
    View blank;
    IrValue *is_same = ir_bool(program, false);
    if (source.buffer->type->frozen) {
        IrValue *kept = ir_variable_like(program, source.buffer);
        IrValue *buffer = ir_variable(program, ir_buffer_type(&program->types, false), NULL);
        IrTerm *op = ir_append(&lowering->at, IR_OP, IR_VALUES(program, kept, buffer),
                               IR_VALUES(program, source.buffer, source.start, source.length));
        op->op = OP_RECYCLE;
        op->old_variant = source.element;
        op->variant = element_of(lowering, arrays->right);
        source.buffer = kept;
        blank = whole_of(lowering, buffer, op->variant, source.length);
        is_same = lower_test(lowering, OP_EQUAL, IR_VALUES(program, kept, buffer));
    } else {
        blank = new_view(lowering, arrays->right, source.length);
    }
    IrValue *old =
        lower_make_view(lowering, arrays->left, source.buffer, source.start, source.length);
    IrValue *new =
        lower_make_view(lowering, arrays->right, blank.buffer, blank.start, blank.length);
    IrValue *both = lower_pack(lowering, arrays, IR_VALUES(program, old, new));
    return lower_pack(lowering, result, IR_VALUES(program, is_same, both));
}

// A frozen buffer that nobody reads is dropped, so this also frees an array.
static IrValue *frozen_buffer(Lowering *lowering, View view) {
    IrProgram *program = lowering->program;
    if (program->has_foreign_buffers)
        return view.buffer;
    return lower_op(lowering, OP_FREEZE, ir_buffer_type(&program->types, true),
                    IR_VALUES(program, view.buffer, view.length));
}

// The same elements as an array of the other kind, linear or frozen, that does not own them.
static IrValue *alias(Lowering *lowering, Type *type, View view) {
    IrType *buffer_type = ir_erase(&lowering->eraser, type)->parts.items[0];
    IrValue *buffer =
        lower_op(lowering, OP_UNOWNED, buffer_type, IR_VALUES(lowering->program, view.buffer));
    return lower_make_view(lowering, type, buffer, view.start, view.length);
}

static IrValue *lend(Lowering *lowering, Type *result, View view, IrValue *array) {
    IrValue *lent = alias(lowering, type_unfold(result)->left, view);
    return lower_pack(lowering, result, IR_VALUES(lowering->program, lent, array));
}

static IrValue *get(Lowering *lowering, Type *result, View view, IrValue *array, IrValue *index) {
    IrProgram *program = lowering->program;
    check_index(lowering, view, index);
    IrValue *element = lower_element(lowering, OP_GET, view, index);
    IrValue *shifted = lower_pack(lowering, type_unfold(result)->left, IR_VALUES(program, element));
    return lower_pack(lowering, result, IR_VALUES(program, shifted, array));
}

static void swap(Lowering *lowering, View view, IrValue *first, IrValue *second) {
    check_index(lowering, view, first);
    check_index(lowering, view, second);
    IrValue *at_first = lower_element(lowering, OP_GET, view, first);
    IrValue *at_second = lower_element(lowering, OP_GET, view, second);
    store(lowering, view, first, at_second);
    store(lowering, view, second, at_first);
}

static IrValue *piece(Lowering *lowering, Type *type, View view, IrValue *from, IrValue *to) {
    IrValue *start = arithmetic(lowering, OP_ADD, view.start, from);
    IrValue *length = arithmetic(lowering, OP_SUBTRACT, to, from);
    return lower_make_view(lowering, type, view.buffer, start, length);
}

static IrValue *split(Lowering *lowering, Type *result, View view, IrValue *middle) {
    IrProgram *program = lowering->program;
    Type *pair = type_unfold(result);
    check_within(lowering, middle, view.length, FAILURE_SPLIT,
                 IR_VALUES(program, middle, view.length));
    if (!program->has_foreign_buffers)
        lower_op(lowering, OP_NOTE_SPLIT, NULL,
                 IR_VALUES(program, view.buffer, middle, view.length));
    IrValue *left = lower_make_view(lowering, pair->left, view.buffer, view.start, middle);
    IrValue *right = piece(lowering, pair->right, view, middle, view.length);
    return lower_pack(lowering, result, IR_VALUES(program, left, right));
}

static IrValue *slice(Lowering *lowering, Type *result, View view, IrValue *from, IrValue *to) {
    IrValues details = IR_VALUES(lowering->program, from, to, view.length);
    check_within(lowering, to, view.length, FAILURE_SLICE, details);
    check_within(lowering, from, to, FAILURE_SLICE, details);
    return piece(lowering, result, view, from, to);
}

static IrValue *join(Lowering *lowering, Type *result, View left, View right) {
    IrProgram *program = lowering->program;
    IrValues buffers = IR_VALUES(program, left.buffer, right.buffer);
    lower_check(lowering, lower_test(lowering, OP_SAME_BUFFER, buffers), FAILURE_JOIN, IR_NONE);
    IrValue *end = arithmetic(lowering, OP_ADD, left.start, left.length);
    lower_check(lowering, lower_test(lowering, OP_EQUAL, IR_VALUES(program, end, right.start)),
                FAILURE_JOIN, IR_NONE);
    IrValue *length = arithmetic(lowering, OP_ADD, left.length, right.length);
    return lower_make_view(lowering, result, left.buffer, left.start, length);
}

IrValue *lower_array_primitive(Lowering *lowering, const CoreTerm *term, IrValues operands) {
    Primitive primitive = term->primitive.op;
    IrValue *const *args = operands.items;
    if (primitive == PRIM_ARRAY_NEW || primitive == PRIM_ARRAY_BLANK)
        return allocate(lowering, term->type, args[0], operands.count > 1 ? args[1] : NULL);

    Type *type = term->primitive.args.items[0]->type;
    View view = lower_open_view(lowering, type, args[0]);
    switch (primitive) {
    case PRIM_ARRAY_LENGTH:
        return lower_pack(lowering, term->type, IR_VALUES(lowering->program, view.length, args[0]));
    case PRIM_ARRAY_GET:
        return get(lowering, term->type, view, args[0], args[1]);
    case PRIM_ARRAY_SET:
        check_index(lowering, view, args[1]);
        store(lowering, view, args[1], args[2]);
        return args[0];
    case PRIM_ARRAY_SWAP:
        swap(lowering, view, args[1], args[2]);
        return args[0];
    case PRIM_ARRAY_SPLIT:
        return split(lowering, term->type, view, args[1]);
    case PRIM_ARRAY_JOIN:
        return join(lowering, term->type, view, lower_open_view(lowering, type, args[1]));
    case PRIM_ARRAY_TWIN:
        return lower_pack(lowering, term->type, IR_VALUES(lowering->program, args[0], args[0]));
    case PRIM_ARRAY_UNTWIN:
        return args[0];
    case PRIM_ARRAY_FREEZE:
        return lower_make_view(lowering, term->type, frozen_buffer(lowering, view), view.start,
                               view.length);
    case PRIM_ARRAY_FREE:
        frozen_buffer(lowering, view);
        return lower_pack(lowering, term->type, IR_NONE);
    case PRIM_ARRAY_RECYCLE:
        return recycle(lowering, term->type, view);
    case PRIM_ARRAY_LEND:
        return lend(lowering, term->type, view, args[0]);
    case PRIM_ARRAY_OPEN:
        return alias(lowering, term->type, view);
    case PRIM_ARRAY_CLOSE:
        return lower_pack(lowering, term->type, IR_NONE);
    case PRIM_ARRAY_IS_PLAIN:
        return on_elements(lowering, OP_IS_PLAIN, view.element,
                           ir_erase(&lowering->eraser, term->type),
                           IR_VALUES(lowering->program, view.buffer));
    case PRIM_ARRAY_AT:
        check_index(lowering, view, args[1]);
        return lower_element(lowering, OP_AT, view, args[1]);
    case PRIM_ARRAY_SLICE:
        return slice(lowering, term->type, view, args[1], args[2]);
    default:
        return view.length;
    }
}
