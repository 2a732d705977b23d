#include "eval/arguments.h"

#include "eval/services.h"
#include "eval/value.h"
#include "runtime/executable/arguments.h"

// The entry's parameters are scalars, and at most one `io`.
static bool is_io(const CoreVar *param) {
    return !type_is_scalar(param->type);
}

bool entry_takes_io(const CoreProc *entry) {
    VEC_EACH (param, entry->params)
        if (is_io(*param))
            return true;
    return false;
}

static SeaxProgram command_line_of(Heap *heap, const CoreProc *entry) {
    static const SeaxScalarKind kinds[] = {[TYPE_INT] = SEAX_INT,
                                           [TYPE_FLOAT] = SEAX_FLOAT,
                                           [TYPE_BOOL] = SEAX_BOOL,
                                           [TYPE_STRING] = SEAX_STRING};
    VEC(SeaxParameter) parameters = {0};
    VEC_EACH (param, entry->params)
        if (!is_io(*param))
            VEC_PUSH(heap->arena, parameters,
                     (SeaxParameter){.name = (*param)->name, .kind = kinds[(*param)->type->kind]});
    return (SeaxProgram){.start.slot_count = (uint32_t)parameters.count,
                         .parameters = parameters.items,
                         .takes_more_arguments =
                             table_get_name(&heap->functions, "seax_argument_count") != NULL};
}

static Value value_of(const Type *type, SeaxWord word) {
    if (type->kind == TYPE_INT)
        return integer(word);
    if (type->kind == TYPE_FLOAT)
        return real(seax_float_of(word));
    return type->kind == TYPE_BOOL ? boolean(word) : string(string_from_runtime(word));
}

Frame *frame_of_arguments(Heap *heap, const CoreProc *entry, char **words) {
    int count = 0;
    while (words[count])
        count++;
    SeaxProgram program = command_line_of(heap, entry);
    SeaxWord *given = NEW_ARRAY(heap->arena, SeaxWord, entry->params.count);
    seax_read_arguments(&program, count, words, given);
    Frame *frame = heap_frame(heap, entry->var_count);
    VEC_EACH (each, entry->params) {
        const CoreVar *param = *each;
        Value value = is_io(param) ? (Value){.kind = VALUE_IO} : value_of(param->type, *given++);
        frame->slots[param->index] = heap_written_cell(heap, param, param->type, value, 0);
    }
    return frame;
}
