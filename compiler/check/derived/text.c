// The process for a type takes the text so far and a value, and appends to the text. That has one
// owner, so it grows in place and the whole takes linear time:
//
//     proc show_list(text : string, value : list[int]) : string =
//       case value {
//       | 'nil => text ++ "'nil"
//       | 'cons(x, xs) => show_list(text ++ "'cons(" ++ show_int(x) ++ ", ", xs) ++ ")"
//       }
//
// `debug` must hand its value back. If that can be read only once, the process builds it again
// from its parts, and writes a pair of the text and the value.
#include "check/derived/text.h"

#include <inttypes.h>

#include "check/derived/slices.h"
#include "check/types/record.h"

typedef struct {
    Builder builder;
    CoreVar *text;
    bool gives_back;
} Scribe;

static void write_whole(Builder *builder, Type *type);
static void write_tuple(Builder *builder, Type *type);
static void write_elements(Builder *builder, Type *type);

// The recipes for one job: the first uses the value up, and the second gives it back.
typedef Recipe Recipes[2];

static const Recipes WHOLE = {{"show", write_whole}, {"debug", write_whole}};
static const Recipes TUPLE = {{"show_tuple", write_tuple}, {"debug_tuple", write_tuple}};
static const Recipes ELEMENTS = {{"show_elements", write_elements},
                                 {"debug_elements", write_elements}};

// Appending. Each function that reads a value returns one to go on with: the same, or its copy if
// it was used up and has to be given back.

static void append_term(Scribe *scribe, CoreTerm string) {
    Builder *builder = &scribe->builder;
    CoreVar *more = compute(builder, string);
    scribe->text = compute(
        builder, primitive_term(more->type, PRIM_CONCAT, VARS(builder, scribe->text, more)));
}

static void append(Scribe *scribe, const char *text) {
    append_term(scribe, string_term(&scribe->builder, text));
}

static bool is_numeric(Type *type) {
    return type_unfold(type)->kind == TYPE_INT || type_unfold(type)->kind == TYPE_FLOAT;
}

static CoreTerm numeral_term(const Builder *builder, CoreVar *number, Type *type) {
    Primitive op = type_unfold(type)->kind == TYPE_INT ? PRIM_SHOW_INT : PRIM_SHOW_FLOAT;
    return primitive_term(builder->store->string, op, VARS(builder, number));
}

static bool needs_copy(const Scribe *scribe, Type *type) {
    return scribe->gives_back && !type_may_be_reused(type);
}

static CoreTerm call_term(const Scribe *scribe, const Recipes recipes, Type *type, CoreVars args) {
    TypeStore *store = scribe->builder.store;
    bool copies = needs_copy(scribe, type);
    Type *result =
        copies ? type_binary(store, TYPE_PAIR, type->mode, store->string, type) : store->string;
    return recipe_term(&scribe->builder, &recipes[copies], type, result, args);
}

static CoreVar *append_by(Scribe *scribe, const Recipes recipes, CoreVar *value, Type *type) {
    Builder *builder = &scribe->builder;
    CoreVar *result =
        compute(builder, call_term(scribe, recipes, type, VARS(builder, scribe->text, value)));
    Halves both = needs_copy(scribe, type) ? open_pair(builder, result, result->type)
                                           : (Halves){result, value};
    scribe->text = both.first;
    return both.second;
}

static CoreVar *append_value(Scribe *scribe, CoreVar *value, Type *type) {
    Builder *builder = &scribe->builder;
    if (is_numeric(type))
        append_term(scribe, numeral_term(builder, value, type));
    else if (type_unfold(type)->kind == TYPE_STRING)
        append_term(scribe, service_term(builder->store->string, "seax_string_quoted",
                                         VARS(builder, value)));
    else
        return append_by(scribe, WHOLE, value, type);
    return value;
}

// A tuple goes without parentheses of its own.
static CoreVar *append_bare(Scribe *scribe, CoreVar *value, Type *type) {
    return type_unfold(type)->kind == TYPE_PAIR ? append_by(scribe, TUPLE, value, type)
                                                : append_value(scribe, value, type);
}

// Returns NULL if the value is not to be given back.
static CoreVar *rebuild(Scribe *scribe, CoreTerm value) {
    return scribe->gives_back ? compute(&scribe->builder, value) : NULL;
}

static CoreVar *read_unit(Scribe *scribe, CoreVar *unit) {
    open_unit(&scribe->builder, unit);
    return rebuild(scribe, (CoreTerm){.kind = CORE_WRITE_UNIT, .type = unit->type});
}

// `head(payload)`, or just `if_unit`.
static CoreVar *append_payload(Scribe *scribe, const char *head, const char *if_unit,
                               CoreVar *payload) {
    if (type_unfold(payload->type)->kind == TYPE_UNIT) {
        append(scribe, if_unit);
        return read_unit(scribe, payload);
    }
    append(scribe, arena_format(scribe->builder.deriver->arena, "%s(", head));
    payload = append_bare(scribe, payload, payload->type);
    append(scribe, ")");
    return payload;
}

// `tuple` holds the fields from this index on.
static CoreVar *append_fields(Scribe *scribe, Choices fields, size_t index, CoreVar *tuple) {
    Choice field = fields.items[index];
    append(scribe, arena_format(scribe->builder.deriver->arena, "%s%s = ", index ? ", " : "{",
                                field.label));
    if (index + 1 == fields.count) {
        CoreVar *last = append_value(scribe, tuple, field.type);
        append(scribe, "}");
        return last;
    }
    Halves halves = open_pair(&scribe->builder, tuple, tuple->type);
    CoreVar *first = append_value(scribe, halves.first, field.type);
    CoreVar *rest = append_fields(scribe, fields, index + 1, halves.second);
    return rebuild(scribe, pair_term(tuple->type, first, rest));
}

// The processes

static Scribe begin(Builder *builder) {
    CoreVar *text = add_parameter(builder, "text", builder->store->string);
    return (Scribe){*builder, text, builder->result->kind == TYPE_PAIR};
}

static Scribe scribe_at(const Scribe *scribe, Builder branch) {
    return (Scribe){branch, scribe->text, scribe->gives_back};
}

static void finish(Scribe *scribe, CoreVar *value) {
    conclude(&scribe->builder, scribe->gives_back
                                   ? pair_term(scribe->builder.result, scribe->text, value)
                                   : identity_term(scribe->text));
}

static void finish_with_word(Scribe *scribe, const char *word, CoreVar *value) {
    append(scribe, word);
    finish(scribe, value);
}

static void finish_sum(Scribe *scribe, CoreVar *value, Type *sum) {
    Choices fields = record_fields(scribe->builder.store, sum);
    CoreTerm *cases = open_cases(&scribe->builder, value, sum->choices.count);
    VEC_EACH (choice, sum->choices) {
        CoreVar *payload;
        Scribe arm = scribe_at(scribe, add_case(&scribe->builder, cases, *choice, &payload));
        const char *head = arena_format(scribe->builder.deriver->arena, "'%s", choice->label);
        payload = fields.count ? append_fields(&arm, fields, 0, payload)
                               : append_payload(&arm, head, head, payload);
        CoreTerm again = {.kind = CORE_WRITE_LABEL, .type = sum, .one = {payload, choice->label}};
        finish(&arm, rebuild(&arm, again));
    }
}

static void finish_shift(Scribe *scribe, CoreVar *value, Type *type) {
    CoreVar *payload = open_shift(&scribe->builder, value, type);
    payload = append_payload(scribe, "shift", "shift()", payload);
    CoreTerm again = {.kind = CORE_WRITE_SHIFT, .type = type, .one.subject = payload};
    finish(scribe, rebuild(scribe, again));
}

static void finish_bool(Scribe *scribe, CoreVar *value) {
    Scribe if_true = scribe_at(scribe, split_on(&scribe->builder, value));
    finish_with_word(&if_true, "true", value);
    finish_with_word(scribe, "false", value);
}

static void finish_with_elements(Scribe *scribe, CoreVar *array, Type *type, CoreVar *from) {
    Builder *builder = &scribe->builder;
    conclude(builder, call_term(scribe, ELEMENTS, type, VARS(builder, scribe->text, array, from)));
}

// A linear array that is not given back is frozen, which frees it when the last element is read.
static void finish_array(Scribe *scribe, CoreVar *array, Type *type) {
    Builder *builder = &scribe->builder;
    if (type->kind == TYPE_ARRAY && !scribe->gives_back) {
        type = type_array(builder->store, TYPE_FROZEN, type->right);
        array = compute(builder, primitive_term(type, PRIM_ARRAY_FREEZE, VARS(builder, array)));
    }
    append(scribe, "[");
    finish_with_elements(scribe, array, type, compute(builder, int_term(builder, 0)));
}

static void write_whole(Builder *builder, Type *type) {
    Scribe scribe = begin(builder);
    CoreVar *value = add_parameter(builder, "value", type);
    if (!scribe.gives_back && is_slice_type(builder->store, type)) {
        CoreVar *copy = compute(&scribe.builder, copy_of_slice(&scribe.builder, value, type));
        finish(&scribe, append_value(&scribe, copy, copy->type));
    } else if (type->kind == TYPE_SUM) {
        finish_sum(&scribe, value, type);
    } else if (type->kind == TYPE_PAIR) {
        finish(&scribe, append_payload(&scribe, "", "", value));
    } else if (type->kind == TYPE_DOWN) {
        finish_shift(&scribe, value, type);
    } else if (type->kind == TYPE_UNIT) {
        finish_with_word(&scribe, "()", read_unit(&scribe, value));
    } else if (type->kind == TYPE_BOOL) {
        finish_bool(&scribe, value);
    } else if (type_is_array(type)) {
        finish_array(&scribe, value, type);
    } else {
        finish_with_word(&scribe, type->kind == TYPE_IO ? "<io>" : "<cont>", value);
    }
}

static void write_tuple(Builder *builder, Type *type) {
    Scribe scribe = begin(builder);
    Halves halves = open_pair(&scribe.builder, add_parameter(builder, "tuple", type), type);
    CoreVar *first = append_value(&scribe, halves.first, type->left);
    append(&scribe, ", ");
    CoreVar *rest = append_bare(&scribe, halves.second, type->right);
    finish(&scribe, rebuild(&scribe, pair_term(type, first, rest)));
}

// A primitive on a linear array writes its answer beside the array.
static CoreVar *ask_linear(Builder *builder, Primitive op, Type *answer, CoreVars args,
                           CoreVar **array) {
    Type *type = (*array)->type;
    Type *result = type_binary(builder->store, TYPE_PAIR, type->mode, answer, type);
    Halves both = open_pair(builder, compute(builder, primitive_term(result, op, args)), result);
    *array = both.second;
    return both.first;
}

static CoreVar *read_length(Builder *builder, CoreVar **array) {
    Type *integer = builder->store->integer;
    CoreVars args = VARS(builder, *array);
    return (*array)->type->kind == TYPE_FROZEN
               ? compute(builder, primitive_term(integer, PRIM_ARRAY_SIZE, args))
               : ask_linear(builder, PRIM_ARRAY_LENGTH, integer, args, array);
}

static CoreVar *read_element(Builder *builder, CoreVar **array, CoreVar *index) {
    Type *type = (*array)->type;
    CoreVars args = VARS(builder, *array, index);
    if (type->kind == TYPE_FROZEN)
        return compute(builder, primitive_term(type->right, PRIM_ARRAY_AT, args));
    Type *shifted = type_shift(builder->store, TYPE_DOWN, type->mode, type->right);
    return open_shift(builder, ask_linear(builder, PRIM_ARRAY_GET, shifted, args, array), shifted);
}

static CoreVar *is_at_end(Builder *builder, CoreVar *index, CoreVar *length) {
    return compute(builder, primitive_term(builder->store->boolean, PRIM_GREATER_EQUAL,
                                           VARS(builder, index, length)));
}

// The elements from an index on, and the closing bracket.
static void write_elements(Builder *builder, Type *type) {
    Scribe scribe = begin(builder);
    builder = &scribe.builder;
    CoreVar *array = add_parameter(builder, "array", type);
    CoreVar *index = add_parameter(builder, "index", builder->store->integer);
    CoreVar *length = read_length(builder, &array);
    Scribe empty = scribe_at(&scribe, split_on(builder, is_at_end(builder, index, length)));
    finish_with_word(&empty, "]", array);

    append_value(&scribe, read_element(builder, &array, index), type->right);
    CoreVar *one = compute(builder, int_term(builder, 1));
    index = compute(builder, primitive_term(one->type, PRIM_ADD, VARS(builder, index, one)));
    Scribe last = scribe_at(&scribe, split_on(builder, is_at_end(builder, index, length)));
    finish_with_word(&last, "]", array);

    append(&scribe, ", ");
    finish_with_elements(&scribe, array, type, index);
}

// The expansions

void conclude_with_text(Builder *builder, CoreVar *value, Type *type) {
    if (type_unfold(type)->kind == TYPE_STRING) {
        conclude(builder, identity_term(value));
    } else if (is_slice_type(builder->store, type)) {
        conclude(builder, copy_of_slice(builder, value, type));
    } else if (is_numeric(type)) {
        conclude(builder, numeral_term(builder, value, type));
    } else {
        CoreVar *empty = compute(builder, string_term(builder, ""));
        conclude(builder,
                 recipe_term(builder, &WHOLE[0], type, empty->type, VARS(builder, empty, value)));
    }
}

void conclude_with_debug(Builder *builder, CoreVar *value, Type *type) {
    Position position = span_position(builder->span);
    const char *place = arena_format(builder->deriver->arena, "%s:%" PRIu32 ":%" PRIu32 ": ",
                                     builder->span.source->path, position.line, position.column);
    CoreVar *text = compute(builder, string_term(builder, place));
    Scribe scribe = {*builder, text, true};
    if (type_unfold(type)->kind == TYPE_STRING)
        append_term(&scribe, identity_term(value));
    else
        value = append_value(&scribe, value, type);
    builder = &scribe.builder;
    Type *unit = type_unit(builder->store, &builder->store->unrestricted);
    compute(builder, primitive_term(unit, PRIM_DEBUG_LINE, VARS(builder, scribe.text)));
    conclude(builder, identity_term(value));
}
