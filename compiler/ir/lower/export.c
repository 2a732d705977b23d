// Arguments and results pass through a row of words in the runtime; see <seax/program.h>.
#include "ir/lower/export.h"

#include "check/types/record.h"

typedef struct {
    Lowering *lowering;
    IrProgram *program;
    int64_t index; // of the next word
} Row;

static bool is_tuple(const Type *type) {
    return type->kind == TYPE_PAIR || type->kind == TYPE_DOWN || has_record_label(type);
}

static Type *last_part_of(const Type *tuple) {
    return tuple->kind == TYPE_SUM ? tuple->choices.items[0].type : tuple->right;
}

static bool is_array(const Type *type) {
    return type->kind == TYPE_ARRAY || type->kind == TYPE_FROZEN;
}

// `path` names the fields that lead to the type, as in `_corner_x`. `field` is NULL, or points into
// the label of a record whose fields from that one on the type holds.
static void flatten(Arena *arena, Type *type, const char *path, const char *field,
                    Flattened *flat) {
    const char *next = field ? next_field_name(field) : NULL;
    const char *own =
        field ? arena_format(arena, "%s_%.*s", path, field_name_length(field), field) : path;
    type = type_unfold(type);
    if (!is_tuple(type)) {
        if (type->kind != TYPE_UNIT) {
            VEC_PUSH(arena, flat->parts, type);
            VEC_PUSH(arena, flat->paths, own);
        }
    } else if (++flat->tuples <= MAX_EXPORT_TUPLES) {
        if (type->kind == TYPE_PAIR)
            flatten(arena, type->left, own, NULL, flat);
        flatten(arena, last_part_of(type), next ? path : own,
                type->kind == TYPE_SUM ? type->choices.items[0].label + 1 : next, flat);
    }
}

Flattened export_flatten(Arena *arena, Type *type) {
    Flattened flat = {0};
    flatten(arena, type, "", NULL, &flat);
    return flat;
}

bool exports_take_arrays(Arena *arena, const CoreProgram *core) {
    for (size_t i = 0; i < core->export_count; i++) {
        VEC_EACH (param, core->procs.items[i]->params) {
            Flattened flat = export_flatten(arena, (*param)->type);
            VEC_EACH (part, flat.parts)
                if (is_array(*part))
                    return true;
        }
    }
    return false;
}

static IrValue *get_word(Row *row, IrType *type) {
    const char *symbol = type->kind == IR_FLOAT ? "seax_call_get_float" : "seax_call_get";
    IrValue *index = ir_int(row->program, row->index++);
    return lower_c_call(row->lowering, OP_EXTERN, symbol, type, IR_VALUES(row->program, index));
}

static IrValue *get_value(Row *row, Type *type) {
    type = type_unfold(type);
    IrType *erased = ir_erase(&row->lowering->eraser, type);
    IrValues parts = {0};
    if (is_array(type)) {
        VEC_EACH (word, erased->parts)
            VEC_PUSH(row->program->arena, parts, get_word(row, *word));
    } else if (is_tuple(type)) {
        if (type->kind == TYPE_PAIR)
            VEC_PUSH(row->program->arena, parts, get_value(row, type->left));
        VEC_PUSH(row->program->arena, parts, get_value(row, last_part_of(type)));
    } else if (type->kind == TYPE_IO) {
        row->program->has_io = true;
    } else if (type->kind != TYPE_UNIT) {
        return get_word(row, erased);
    }
    return lower_pack(row->lowering, type, parts);
}

static void put_word(Row *row, IrValue *word) {
    IrProgram *program = row->program;
    IrValue *index = ir_int(program, row->index++);
    IrValues args = IR_VALUES(program, index, word);
    const char *symbol = word->type->kind == IR_FLOAT ? "seax_call_put_float" : "seax_call_put";
    if (word->type->kind == IR_BUFFER) {
        symbol = "seax_call_put_buffer";
        VEC_PUSH(program->arena, args, ir_int(program, 0)); // the offset that goes with a buffer
    }
    lower_c_call(row->lowering, OP_EXTERN, symbol, NULL, args);
}

// A unit or an `io` has no word, but the result is not complete until it is written.
static void put_value(Row *row, Type *type, IrValue *value) {
    Lowering *lowering = row->lowering;
    type = type_unfold(type);
    value = lower_await(lowering, value);
    if (is_array(type)) {
        View view = lower_open_view(lowering, type, value);
        put_word(row, view.buffer);
        put_word(row, view.start);
        put_word(row, view.length);
    } else if (is_tuple(type)) {
        IrValue *left = type->kind == TYPE_PAIR ? lower_address(lowering, type->left, NULL) : NULL;
        IrValue *right = lower_address(lowering, last_part_of(type), NULL);
        lower_unpack(lowering, type, value,
                     left ? IR_VALUES(row->program, left, right) : IR_VALUES(row->program, right));
        if (left)
            put_value(row, type->left, left);
        put_value(row, last_part_of(type), right);
    } else if (type->kind != TYPE_UNIT && type->kind != TYPE_IO) {
        put_word(row, value);
    }
}

static void call_export(Lowering *lowering, const CoreProc *proc, IrFunction *function) {
    Row row = {lowering, lowering->program, 0};
    IrValues args = {0};
    VEC_EACH (param, proc->params)
        VEC_PUSH(row.program->arena, args, get_value(&row, (*param)->type));
    IrValue *result = lower_call(lowering, function, args);
    row.index = 0;
    put_value(&row, proc->result, result);
    ir_append(&lowering->at, IR_RETURN, IR_NONE, IR_NONE);
}

// Bisects the exports from `from` up to `to`.
static void dispatch(Lowering *lowering, const CoreProgram *core, IrFunction *const *functions,
                     size_t from, size_t to) {
    IrProgram *program = lowering->program;
    if (to - from == 1) {
        const CoreProc *proc = core->procs.items[from];
        call_export(lowering, proc, functions[proc->index]);
        return;
    }
    size_t middle = (from + to) / 2;
    IrValue *number = program->start->params.items[0];
    IrValue *below =
        lower_test(lowering, OP_LESS, IR_VALUES(program, number, ir_int(program, (int64_t)middle)));
    IrTerm *branch = ir_append(&lowering->at, IR_IF, IR_NONE, IR_VALUES(program, below));
    lowering->at = ir_add_arm(program, branch, NULL, IR_NONE);
    dispatch(lowering, core, functions, from, middle);
    lowering->at = ir_add_arm(program, branch, NULL, IR_NONE);
    dispatch(lowering, core, functions, middle, to);
}

void lower_exports(Lowering *lowering, const CoreProgram *core, IrFunction *const *functions) {
    IrProgram *program = lowering->program;
    program->is_library = true;
    program->span = (Span){0};
    program->start = ir_function_new(program, "start");
    IrValue *number = ir_variable(program, ir_scalar_type(&program->types, IR_INT), "number");
    program->start->params = IR_VALUES(program, number);
    lowering->at.end = &program->start->body;
    dispatch(lowering, core, functions, 0, core->export_count);
}
