// Record terms. A record is a label around a tuple (see types/record.h), so it is built and read as
// those are. A field of a record that may be used freely is read where it is needed. Any other
// record can be read only once, so it is opened: its fields become variables, and a later use of
// the whole puts it together again.
#include "check/forms/forms.h"

#include "check/terms/hints.h"
#include "check/types/record.h"

// Reads the record, and returns a variable for each field.
static CoreVars take_apart(Elaborator *elaborator, Prefix *prefix, CoreVar *record,
                           Destination *destination, Span span) {
    Choice only = type_unfold(record->type)->choices.items[0];
    CoreVar *rest = new_var(elaborator, NULL, only.type);
    CoreTerm *read =
        EMIT(elaborator, destination, span, .kind = CORE_CASE_LABEL, .cases.subject = record);
    VEC_PUSH(elaborator->arena, read->cases.branches, (CoreBranch){only.label, rest, NULL});
    prefix_add(prefix, read, &read->cases.branches.items[0].body);

    Choices fields = record_fields(elaborator->store, record->type);
    CoreVars vars = {0};
    while (vars.count + 1 < fields.count) {
        const CoreTerm *split = add_split(elaborator, prefix, destination, rest, span);
        VEC_PUSH(elaborator->scratch, vars, split->split.first);
        rest = split->split.second;
    }
    VEC_PUSH(elaborator->scratch, vars, rest);
    for (size_t i = 0; i < vars.count; i++)
        vars.items[i]->name = fields.items[i].label;
    return vars;
}

// Open records

Prefix open_record(Elaborator *elaborator, const Binding *record, Destination *destination,
                   Span span) {
    Prefix prefix = {0};
    Binding open = *record;
    log_use(&elaborator->usage, record->resource, span);
    CoreVars vars = take_apart(elaborator, &prefix, record->var, destination, span);
    VEC_EACH (var, vars) {
        const char *text = arena_format(elaborator->scratch, "%s.%s", record->name, (*var)->name);
        const AstTerm *name = bind_hidden(elaborator, text, *var, span);
        VEC_PUSH(elaborator->scratch, open.fields, (OpenField){(*var)->name, name->name.text});
    }
    scope_bind(&elaborator->scope, open);
    return prefix;
}

const Binding *field_variable(const Elaborator *elaborator, const Binding *record,
                              const char *field) {
    VEC_EACH (each, record->fields)
        if (strcmp(each->name, field) == 0)
            return find_variable(elaborator, each->variable);
    return NULL;
}

static AstTerm **field_names(Elaborator *elaborator, const Binding *record, Span span) {
    AstTerm **names = NEW_ARRAY(elaborator->scratch, AstTerm *, record->fields.count);
    for (size_t i = 0; i < record->fields.count; i++)
        names[i] = MADE_TERM(elaborator, .kind = AST_NAME, .span = span,
                             .name = {record->fields.items[i].variable, span});
    return names;
}

// Building

// `values` are in the order of the fields.
static AstTerm *labelled_tuple(Elaborator *elaborator, Choices fields, AstTerm **values,
                               Span span) {
    AstTerm *tuple = values[fields.count - 1];
    for (size_t i = fields.count - 1; i-- > 0;)
        tuple = MADE_TERM(elaborator, .kind = AST_PAIR, .span = span, .two = {values[i], tuple});
    return MADE_TERM(elaborator, .kind = AST_LABEL, .span = span,
                     .one = {{record_label(elaborator->store, fields), span}, tuple, false});
}

CoreTerm *elaborate_closed(Elaborator *elaborator, const Binding *record, Span span,
                           Destination *destination) {
    Type *type = record->var->type;
    return elaborate_as(elaborator,
                        labelled_tuple(elaborator, record_fields(elaborator->store, type),
                                       field_names(elaborator, record, span), span),
                        destination, type);
}

// The fields that the term must have: those of the expected record, or else its own.
static Choices fields_for(Elaborator *elaborator, const AstTerm *term, Type *expected) {
    TypeStore *store = elaborator->store;
    if (type_is_record(expected))
        return record_fields(store, expected);
    if (!type_is_unknown(type_unfold(expected)) && type_unfold(expected)->kind != TYPE_SUM)
        reject(elaborator->checker, ERROR_TYPE, term->span, NULL, "expected `%s`, found a record",
               shown(elaborator->checker, expected));
    Choices written = {0};
    VEC_EACH (field, term->record.fields)
        VEC_PUSH(elaborator->scratch, written, (Choice){field->name.text, store->integer});
    Choices fields = record_fields(store, type_record(store, &store->linear, written));
    if (!type_is_unknown(type_unfold(expected)) &&
        !type_choice(store, type_unfold(expected), record_label(store, fields)))
        reject(elaborator->checker, ERROR_TYPE, term->span, NULL, "expected `%s`, found a record",
               shown(elaborator->checker, expected));
    return fields;
}

static CoreTerm *elaborate_new(Elaborator *elaborator, const AstTerm *term,
                               Destination *destination) {
    Type *expected = destination->expected.type;
    Choices fields = fields_for(elaborator, term, expected);
    AstTerm **values = NEW_ARRAY(elaborator->scratch, AstTerm *, fields.count);
    VEC_EACH (field, term->record.fields)
        values[require_field(elaborator, expected, fields, field->name)] = field->value;
    for (size_t i = 0; i < fields.count; i++)
        if (!values[i])
            reject(elaborator->checker, ERROR_TYPE, term->span,
                   "to take the other fields from a record `r`, write `{r with ...}`",
                   "this lacks the field `%s` of `%s`", fields.items[i].label,
                   shown(elaborator->checker, expected));
    return elaborate(elaborator, labelled_tuple(elaborator, fields, values, term->span),
                     destination);
}

// Reading

static _Noreturn void reject_subject(Elaborator *elaborator, Type *type, Span span, AstName field) {
    Checker *checker = elaborator->checker;
    TypeKind kind = type_unfold(type)->kind;
    const char *hint =
        kind == TYPE_WITH
            ? arena_format(checker->arena, "a label starts with a quote, as in `.'%s`", field.text)
        : kind == TYPE_PAIR ? "a tuple is taken apart by a pattern, as in `(x, y) := ...`"
                            : hint_for_wrapped(type);
    reject(checker, ERROR_TYPE, span, hint,
           "this has type `%s`, which is no record, so it has no field `%s`", shown(checker, type),
           field.text);
}

static CoreVar *elaborate_record_subject(Elaborator *elaborator, Prefix *prefix,
                                         const AstTerm *term, AstName field,
                                         Destination *destination) {
    Operand subject = elaborate_subject(elaborator, term, destination);
    if (!type_is_record(subject.var->type))
        reject_subject(elaborator, subject.var->type, term->span, field);
    add_operand(elaborator, prefix, destination, subject);
    return subject.var;
}

static void require_droppable(Elaborator *elaborator, const CoreVar *field, Span span) {
    if (!type_may_be_dropped(field->type))
        reject(elaborator->checker, ERROR_UNUSED, span,
               "give the record a name first, as in `r := ...;`, and use each of its fields",
               "this drops the field `%s`, which has type `%s` and must be used", field->name,
               shown(elaborator->checker, field->type));
}

static CoreTerm *elaborate_update(Elaborator *elaborator, const AstTerm *term,
                                  Destination *destination) {
    Prefix prefix = {0};
    size_t mark = scope_mark(&elaborator->scope);
    const AstTerm *base = term->record.base;
    const Binding *record = variable_at(elaborator, base);
    if (!record || !record->fields.count) {
        CoreVar *var = elaborate_record_subject(elaborator, &prefix, base,
                                                term->record.fields.items[0].name, destination);
        const char *name =
            bind_hidden(elaborator, text_of(elaborator, base->span), var, base->span)->name.text;
        prefix_append(&prefix, open_record(elaborator, find_variable(elaborator, name), destination,
                                           base->span));
        record = find_variable(elaborator, name);
    }
    Type *type = record->var->type;
    Choices fields = record_fields(elaborator->store, type);
    AstTerm **values = field_names(elaborator, record, base->span);
    VEC_EACH (field, term->record.fields)
        values[require_field(elaborator, type, fields, field->name)] = field->value;
    // Where the type is given, a field may change its type.
    AstTerm *built = labelled_tuple(elaborator, fields, values, term->span);
    bool is_given =
        destination->type &&
        type_choice(elaborator->store, type_unfold(destination->type), built->one.name.text);
    CoreTerm *write = is_given ? elaborate(elaborator, built, destination)
                               : elaborate_as(elaborator, built, destination, type);
    scope_restore(&elaborator->scope, mark);
    return prefix_end(prefix, write);
}

CoreTerm *elaborate_record(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    return term->record.base ? elaborate_update(elaborator, term, destination)
                             : elaborate_new(elaborator, term, destination);
}

CoreTerm *elaborate_field(Elaborator *elaborator, const AstTerm *term, Destination *destination) {
    require_variable_before_dot(elaborator, term, destination);
    Prefix prefix = {0};
    CoreVar *record =
        elaborate_record_subject(elaborator, &prefix, term->one.inner, term->one.name, destination);
    size_t taken = require_field(elaborator, record->type,
                                 record_fields(elaborator->store, record->type), term->one.name);
    CoreVars vars = take_apart(elaborator, &prefix, record, destination, term->span);
    for (size_t i = 0; i < vars.count; i++)
        if (i != taken)
            require_droppable(elaborator, vars.items[i], term->span);
    deliver(elaborator, destination, vars.items[taken]->type, term->span);
    return prefix_end(prefix, EMIT(elaborator, destination, term->span, .kind = CORE_ID,
                                   .one.subject = vars.items[taken]));
}
