#include "ir/print.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "ir/walk.h"
#include "support/display.h"

// These keep the text linear in the size of the program. Static data may share its parts.
enum { DEEPEST_INDENT = 60, MOST_STATICS_IN_A_LINE = 24 };

enum { INDENT = 2 };

static const char *const TYPE_NAMES[] = {
    [IR_INT] = "int",       [IR_FLOAT] = "float", [IR_BOOL] = "bool", [IR_STRING] = "string",
    [IR_BUFFER] = "buffer", [IR_TUPLE] = "",      [IR_DATA] = "data", [IR_FUTURE] = "future",
};

typedef struct {
    Text *out;
    IrOrigins origins;
    const IrFunction *function;
    Table numbers; // of the function's variables and joins, among those of their name
    Table counts;  // by name
    int statics_left;
} Printer;

// Literals

void print_float_literal(Text *out, double real) {
    if (!isfinite(real)) {
        text_add(out, isnan(real) ? "nan" : real < 0 ? "-1e999" : "1e999");
        return;
    }
    const char *digits = NULL;
    for (int precision = DBL_DIG; !digits || strtod(digits, NULL) != real; precision++)
        digits = arena_format(out->arena, "%.*g", precision, real);
    text_format(out, "%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

static bool shows_as_itself(Arena *arena, const char *bytes, size_t size) {
    Text shown = {.arena = arena};
    display_add(&shown, bytes, size);
    return shown.length == size && memcmp(shown.bytes, bytes, size) == 0;
}

void print_string_literal(Text *out, const char *bytes, size_t length) {
    static const char escaped[] = "\n\t\r\\\"", letters[] = "ntr\\\"0";
    text_add(out, "\"");
    for (size_t at = 0; at < length;) {
        Character character = character_at(bytes + at, length - at);
        const char *escape = strchr(escaped, bytes[at]);
        if (escape)
            text_format(out, "\\%c", letters[escape - escaped]);
        else if ((character.code >= ' ' && character.code <= '~') ||
                 shows_as_itself(out->arena, bytes + at, character.size))
            text_add_bytes(out, bytes + at, character.size);
        else
            text_format(out, "\\u{%" PRIx32 "}", (uint32_t)character.code);
        at += character.size;
    }
    text_add(out, "\"");
}

static void print_literal(Text *out, const IrType *type, CoreLiteral literal) {
    IrTypeKind kind = type->kind == IR_FUTURE ? type->parts.items[0]->kind : type->kind;
    if (kind == IR_INT)
        text_format(out, "%" PRId64, literal.integer);
    else if (kind == IR_FLOAT)
        print_float_literal(out, literal.real);
    else if (kind == IR_BOOL)
        text_add(out, literal.boolean ? "true" : "false");
    else if (kind == IR_STRING)
        print_string_literal(out, literal.string.bytes, literal.string.length);
    else
        text_add(out, "()");
}

// Types and values

static void print_types(Text *out, IrTypes types);

static void print_type(Text *out, const IrType *type) {
    text_format(out, "%s%s", type->linear ? "!" : "",
                type->frozen ? "frozen" : TYPE_NAMES[type->kind]);
    if (type->kind == IR_TUPLE || type->kind == IR_FUTURE)
        print_types(out, type->parts);
}

static void print_types(Text *out, IrTypes types) {
    text_add(out, "(");
    VEC_EACH (type, types) {
        text_add(out, type == types.items ? "" : ", ");
        print_type(out, *type);
    }
    text_add(out, ")");
}

// Counts from 1, in the order of printing.
static size_t number_among(Printer *printer, const char *name, const void *thing) {
    Arena *arena = printer->out->arena;
    void **number = table_slot(arena, &printer->numbers, &thing, sizeof thing);
    if (!*number) {
        void **count = table_name_slot(arena, &printer->counts, name);
        *count = *number = NEW(arena, size_t, *count ? *(size_t *)*count + 1 : 1);
    }
    return *(size_t *)*number;
}

static void print_variable(Printer *printer, const IrValue *variable) {
    const char *name = variable->name ? variable->name : "%";
    size_t number = number_among(printer, name, variable);
    text_add(printer->out, name);
    if (!variable->name || number > 1)
        text_format(printer->out, "%s%zu", variable->name ? "." : "", number);
}

static void print_variant(Text *out, const IrVariant *variant) {
    text_format(out, variant->is_closure ? "{%s}" : "'%s", variant->name);
}

static void print_args(Printer *printer, IrValues values);

static void print_value(Printer *printer, const IrValue *value) {
    switch (value->kind) {
    case IR_VARIABLE:
        print_variable(printer, value);
        break;
    case IR_LITERAL:
        print_literal(printer->out, value->type, value->literal);
        break;
    case IR_STATIC:
        print_variant(printer->out, value->variant);
        if (value->fields.count && printer->statics_left-- <= 0)
            text_add(printer->out, "(...)");
        else
            print_args(printer, value->fields);
        break;
    case IR_UNCHANGED:
        text_add(printer->out, "_");
        break;
    case IR_BLANK:
        text_add(printer->out, "?");
        break;
    }
}

static void print_args(Printer *printer, IrValues values) {
    VEC_EACH (value, values) {
        text_add(printer->out, value == values.items ? "(" : ", ");
        print_value(printer, *value);
    }
    text_add(printer->out, values.count ? ")" : "");
}

static void print_defs(Printer *printer, const char *before, IrValues defs, const char *after) {
    VEC_EACH (def, defs) {
        text_add(printer->out, def == defs.items ? before : ", ");
        print_variable(printer, *def);
        text_add(printer->out, (*def)->maybe_future && (*def)->type->kind != IR_FUTURE ? " : ?"
                               : (*def)->borrowed                                      ? " : &"
                                                                                       : " : ");
        print_type(printer->out, (*def)->type);
    }
    text_add(printer->out, defs.count ? after : "");
}

// Terms

static void begin_line(Printer *printer, int indent, const IrTerm *term) {
    VEC_PUSH(printer->out->arena, printer->origins, (IrOrigin){printer->function, term});
    printer->statics_left = MOST_STATICS_IN_A_LINE;
    text_format(printer->out, "%*s", indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT, "");
}

static void print_join_name(Printer *printer, const IrTerm *join) {
    text_format(printer->out, "k%zu", number_among(printer, "", join));
}

static bool names_a_field(const IrTerm *term) {
    if (term->kind == IR_OP)
        return term->variant && term->variant->fields.count > 1 && ir_is_access(term);
    return term->kind == IR_LINK || term->kind == IR_STORE || term->kind == IR_LOAD ||
           (term->variant && (term->kind == IR_TAKE || term->kind == IR_SHARE));
}

static void print_head(Printer *printer, const IrTerm *term) {
    Text *out = printer->out;
    print_defs(printer, "", term->defs, " = ");
    text_add(out, term->kind == IR_OP ? ir_op_info(term->op).name : ir_kind_info(term->kind).name);
    if (term->callee)
        text_format(out, " %s.%" PRIu32, term->callee->name, term->callee->id);
    if (term->symbol)
        text_format(out, " %s", term->symbol);
    if (term->variant && term->kind != IR_OP) {
        text_add(out, " ");
        print_variant(out, term->variant);
    }
    if (names_a_field(term))
        text_format(out, ".%" PRIu32, term->field);
    if (term->kind == IR_JOIN || term->kind == IR_JUMP) {
        text_add(out, " ");
        print_join_name(printer, term->kind == IR_JOIN ? term : term->target);
    }
    print_args(printer, term->args);
    text_add(out, "\n");
}

static void print_arm_head(Printer *printer, const IrTerm *term, const IrArm *arm) {
    Text *out = printer->out;
    text_add(out, "| ");
    if (arm->variant)
        print_variant(out, arm->variant);
    else if (term->kind == IR_IF)
        text_add(out, arm == term->arms.items ? "true" : "false");
    else
        text_add(out, "_");
    print_defs(printer, "(", arm->defs, ")");
    text_add(out, "\n");
}

static void print_chain(Printer *printer, const IrTerm *term, int indent);

// In the order of execution: its scope, and then its continuation, which is returned.
static const IrTerm *print_join(Printer *printer, const IrTerm *join, int indent) {
    print_chain(printer, join->next, indent + INDENT);
    begin_line(printer, indent, join);
    print_join_name(printer, join);
    print_defs(printer, "(", join->arms.items[0].defs, ")");
    text_add(printer->out, ":\n");
    return join->arms.items[0].body;
}

// Returns the term that comes next at this indentation.
static const IrTerm *print_arms(Printer *printer, const IrTerm *term, int indent) {
    if (term->kind == IR_JOIN)
        return print_join(printer, term, indent);
    VEC_EACH (arm, term->arms) {
        if (!term->next) {
            begin_line(printer, indent, term);
            print_arm_head(printer, term, arm);
        }
        if (!term->next && term->arms.count == 1)
            return arm->body;
        print_chain(printer, arm->body, indent + INDENT);
    }
    return term->next;
}

static void print_chain(Printer *printer, const IrTerm *term, int indent) {
    for (; term; term = print_arms(printer, term, indent)) {
        begin_line(printer, indent, term);
        print_head(printer, term);
    }
}

// Functions

static void print_traits(Text *out, const IrFunction *function) {
    const char *traits[] = {
        function->loops ? "loops" : NULL,
        function->hole == IR_SEQUENTIAL_HOLE ? "sequential hole" : NULL,
        function->hole == IR_CONCURRENT_HOLE ? "concurrent hole" : NULL,
        function->does_io ? "does io" : NULL,
        function->may_stop ? "may stop" : NULL,
        function->guarded ? "guarded" : NULL,
        function->unroll ? arena_format(out->arena, "%" PRIu32 " levels", function->unroll + 1)
                         : NULL,
        function->runs_seldom ? "seldom" : NULL,
    };
    bool any = false;
    for (size_t i = 0; i < sizeof traits / sizeof *traits; i++) {
        if (traits[i])
            text_format(out, "%s%s", any ? ", " : " [", traits[i]);
        any |= traits[i] != NULL;
    }
    text_add(out, any ? "]" : "");
}

static void print_function(Printer *printer, const IrFunction *function) {
    Text *out = printer->out;
    *printer = (Printer){.out = out, .origins = printer->origins, .function = function};
    if (function->signature) {
        begin_line(printer, 0, NULL);
        text_format(out, "// %s\n", function->signature);
    }
    begin_line(printer, 0, NULL);
    text_format(out, "function %s.%" PRIu32 "(", function->name, function->id);
    print_defs(printer, "", function->params, "");
    text_add(out, ") : ");
    print_types(out, function->results);
    print_traits(out, function);
    text_add(out, "\n");
    print_chain(printer, function->body, INDENT);
}

void ir_print_function(const IrFunction *function, Text *out) {
    print_function(&(Printer){.out = out}, function);
}

IrOrigins ir_print_program(const IrProgram *program, Text *out) {
    Printer printer = {.out = out};
    VEC_EACH (function, program->functions) {
        if (function != program->functions.items) {
            VEC_PUSH(out->arena, printer.origins, (IrOrigin){0});
            text_add(out, "\n");
        }
        print_function(&printer, *function);
    }
    return printer.origins;
}
