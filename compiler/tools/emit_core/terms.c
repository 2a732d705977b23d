// Terms, each written without a name for its destination.
#include <inttypes.h>

#include "check/core_parts.h"
#include "ir/print.h"
#include "tools/emit_core/printer.h"

enum { INDENT = 2, LINE_WIDTH = 96 };

// How many terms may share a line: after a `=>` or the like, and between brackets.
enum { BRIEF_BODY = 3, BRIEF_WRITER = 7 };

// `expected` is the type that the checker will give to the destination.
static void print_term(Printer *printer, const CoreTerm *term, Type *expected);

// Variables

static Binding *binding_of(const Printer *printer, const CoreVar *var) {
    return &printer->bindings[var->index];
}

static void bind_as(Printer *printer, const CoreVar *var, Name *name) {
    *binding_of(printer, var) = (Binding){.name = name, .type = var->type};
    put(printer, enter_scope(&printer->speller, name));
}

static Name *own_name(Printer *printer, const CoreVar *var) {
    return name_of_variable(&printer->speller, var,
                            var->name ? var->name : printer->joins.passed_as[var->index]);
}

static void bind(Printer *printer, const CoreVar *var) {
    bind_as(printer, var, own_name(printer, var));
}

static void unbind(Printer *printer, const CoreVar *var) {
    if (var)
        leave_scope(&printer->speller, binding_of(printer, var)->name);
}

static void annotate(Printer *printer, Type *type) {
    put(printer, " : ");
    print_type(printer, type, printer->default_mode);
}

// An ascription gives an address a larger type without waiting for it.
static void use_as(Printer *printer, const CoreVar *var, Type *type) {
    const Binding *binding = binding_of(printer, var);
    bool widened = binding->type != type;
    put(printer, widened ? "(" : "");
    put(printer, spell_variable(&printer->speller, binding->name));
    if (widened) {
        annotate(printer, type);
        put(printer, ")");
    }
}

static void use(Printer *printer, const CoreVar *var) {
    use_as(printer, var, var->type);
}

static void use_all(Printer *printer, CoreVars vars) {
    put(printer, "(");
    VEC_EACH (var, vars) {
        put(printer, var == vars.items ? "" : ", ");
        use(printer, *var);
    }
    put(printer, ")");
}

// Layout

// Whether the term has no choice in it, and no more parts than there is room for.
static bool is_brief(Printer *printer, const CoreTerm *term, int *room) {
    if (--*room < 0 || term->kind == CORE_JOIN)
        return false;
    if (term->kind == CORE_JUMP && !printer->joins.by_index[term->jump.target->index].lifted)
        return is_brief(printer, term->jump.target->body, room);
    if (term->kind == CORE_CASE_LABEL || term->kind == CORE_OFFER || term->kind == CORE_IF)
        return false;
    Parts parts = core_parts(printer->arena, term);
    VEC_EACH (subterm, parts.subterms)
        if (!is_brief(printer, subterm->body, room))
            return false;
    return true;
}

// Prints the term, after the gap, on the rest of the line; or returns false.
static bool fit_on_line(Printer *printer, const char *gap, const CoreTerm *term, Type *expected,
                        int room) {
    bool must = printer->on_one_line;
    size_t start = printer->out->length;
    if (!must && !is_brief(printer, term, &room))
        return false;
    printer->on_one_line = true;
    put(printer, gap);
    print_term(printer, term, expected);
    printer->on_one_line = must;
    if (must || printer->out->length - printer->line_start <= LINE_WIDTH)
        return true;
    memset(printer->out->bytes + start, 0, printer->out->length - start);
    printer->out->length = start;
    return false;
}

static void print_indented(Printer *printer, const CoreTerm *term, Type *expected, size_t indent) {
    printer->indent += indent;
    new_line(printer);
    print_term(printer, term, expected);
    printer->indent -= indent;
}

static void print_body(Printer *printer, const CoreTerm *term, Type *expected, size_t indent) {
    if (!fit_on_line(printer, " ", term, expected, BRIEF_BODY))
        print_indented(printer, term, expected, indent);
}

static void print_bracketed(Printer *printer, const char *open, const CoreTerm *term,
                            Type *expected, const char *close) {
    put(printer, open);
    const char *gap = *open == '{' ? " " : "";
    if (fit_on_line(printer, gap, term, expected, BRIEF_WRITER)) {
        put(printer, gap);
    } else {
        print_indented(printer, term, expected, INDENT);
        new_line(printer);
    }
    put(printer, close);
}

// Cuts

static Type *result_of_call(const Printer *printer, const CoreProc *callee,
                            const Argument *generics) {
    return type_substitute(printer->store, callee->result, generics);
}

// Whether the checker infers just this type for the term.
static bool is_evident(const Printer *printer, const CoreTerm *term, const Type *type) {
    while (term->kind == CORE_CUT)
        term = term->cut.reader;
    CoreKind kind = term->kind;
    if (kind == CORE_PRIMITIVE && term->primitive.callee)
        return result_of_call(printer, term->primitive.callee, term->primitive.generics) == type;
    if (kind == CORE_CALL)
        return result_of_call(printer, term->call.callee, term->call.generics) == type;
    if (kind == CORE_ID)
        return term->one.subject->type == type;
    if (kind == CORE_FORCE)
        return type_unfold(term->one.subject->type)->right == type;
    if (kind == CORE_APPLY)
        return type_unfold(term->two.first->type)->right == type;
    if (kind == CORE_SELECT)
        return type_choice(printer->store, type_unfold(term->one.subject->type), term->one.label) ==
               type;
    if (kind == CORE_WRITE_PAIR)
        return type->left == term->two.first->type && type->right == term->two.second->type &&
               (type->left->mode || type->right->mode);
    return kind == CORE_LITERAL || kind == CORE_PRIMITIVE;
}

static bool needs_parentheses(const CoreTerm *writer) {
    CoreKind kind = writer->kind;
    return kind == CORE_CUT || kind == CORE_IF || kind == CORE_FUNCTION || kind == CORE_JOIN ||
           kind == CORE_CASE_PAIR || kind == CORE_CASE_SHIFT || kind == CORE_CASE_UNIT;
}

// The variable comes into scope only after its writer, which may use an older one of its name.
static void print_cut(Printer *printer, const CoreTerm *term, Type *expected) {
    static const char *const signs[] = {
        [CUT_CONCURRENT] = " <- ", [CUT_SEQUENTIAL] = " := ", [CUT_BY_NAME] = " <~ "};
    const CoreVar *var = term->cut.var;
    if (term->cut.kind == CUT_CONCURRENT && var->type->mode)
        enrol(printer->arena, &printer->forked_modes, var->type->mode);
    bind(printer, var);
    unbind(printer, var);
    if (!is_evident(printer, term->cut.writer, var->type))
        annotate(printer, var->type);
    put(printer, signs[term->cut.kind]);
    if (needs_parentheses(term->cut.writer))
        print_bracketed(printer, "(", term->cut.writer, var->type, ")");
    else
        print_term(printer, term->cut.writer, var->type);
    put(printer, ";");
    new_line(printer);
    enter_scope(&printer->speller, own_name(printer, var));
    print_term(printer, term->cut.reader, expected);
    unbind(printer, var);
}

// Reads of positive types

static void open_case(Printer *printer, const CoreVar *subject) {
    put(printer, "case ");
    use(printer, subject);
    put(printer, " {");
}

static void open_arm(Printer *printer, const char *label) {
    new_line(printer);
    put(printer, "| ");
    put(printer, label ? spell_label(&printer->speller, label) : "");
}

static void print_arm_body(Printer *printer, const CoreTerm *body, Type *expected) {
    put(printer, " =>");
    print_body(printer, body, expected, 2 * (size_t)INDENT);
}

static void close_arms(Printer *printer) {
    new_line(printer);
    put(printer, "}");
}

// In Seax a `case` uses its subject, so the last arm must bind it again unless that is harmless.
static void print_otherwise(Printer *printer, const CoreTerm *term, Type *expected) {
    const CoreVar *subject = term->cases.subject;
    const Mode *mode = subject->type->mode;
    open_arm(printer, NULL);
    if (mode->weakening && mode->contraction) {
        put(printer, "_");
        print_arm_body(printer, term->cases.otherwise, expected);
        return;
    }
    Binding outer = *binding_of(printer, subject);
    bind_as(printer, subject,
            name_of_variable(&printer->speller, term, own_name(printer, subject)->wanted));
    print_arm_body(printer, term->cases.otherwise, expected);
    unbind(printer, subject);
    *binding_of(printer, subject) = outer;
}

static void print_cases(Printer *printer, const CoreTerm *term, Type *expected) {
    open_case(printer, term->cases.subject);
    VEC_EACH (branch, term->cases.branches) {
        open_arm(printer, branch->label);
        put(printer, "(");
        bind(printer, branch->payload);
        put(printer, ")");
        print_arm_body(printer, branch->body, expected);
        unbind(printer, branch->payload);
    }
    if (term->cases.otherwise)
        print_otherwise(printer, term, expected);
    close_arms(printer);
}

// With its one arm it is a step like a cut, so what follows is not indented.
static void print_split(Printer *printer, const CoreTerm *term, Type *expected) {
    open_case(printer, term->split.subject);
    put(printer, term->kind == CORE_CASE_SHIFT ? " shift(" : " (");
    if (term->split.first)
        bind(printer, term->split.first);
    if (term->split.first && term->split.second) {
        put(printer, ", ");
        bind(printer, term->split.second);
        keep_distinct(&printer->speller, own_name(printer, term->split.first));
    }
    put(printer, ") =>");
    print_body(printer, term->split.body, expected, 0);
    put(printer, " }");
    unbind(printer, term->split.second);
    unbind(printer, term->split.first);
}

static void print_if(Printer *printer, const CoreTerm *term, Type *expected) {
    put(printer, "if ");
    use(printer, term->branch.condition);
    put(printer, " then");
    print_body(printer, term->branch.then, expected, INDENT);
    new_line(printer);
    put(printer, "else");
    print_body(printer, term->branch.otherwise, expected, INDENT);
}

// Continuations

static void print_offer(Printer *printer, const CoreTerm *term, Type *shape) {
    put(printer, "offer {");
    VEC_EACH (branch, term->offer) {
        open_arm(printer, branch->label);
        print_arm_body(printer, branch->body, type_choice(printer->store, shape, branch->label));
    }
    close_arms(printer);
}

static void print_function(Printer *printer, const CoreTerm *term, const Type *shape) {
    const CoreVar *param = term->continuation.param;
    bool widened = param->type != shape->left;
    own_name(printer, param)->used |= widened; // `_` cannot have a type
    put(printer, widened ? "fun (" : "fun ");
    bind(printer, param);
    if (widened)
        annotate(printer, param->type);
    put(printer, widened ? ") =>" : " =>");
    print_body(printer, term->continuation.body, shape->right, INDENT);
    unbind(printer, param);
}

// One that was written at a smaller type than its destination's may have more arms than that.
static void print_continuation(Printer *printer, const CoreTerm *term, Type *expected) {
    Type *shape = type_unfold(term->type);
    if (shape != type_unfold(expected)) {
        put(printer, "(");
        print_bracketed(printer, "(", term, shape, ")");
        annotate(printer, term->type);
        put(printer, ")");
    } else if (term->kind == CORE_OFFER) {
        print_offer(printer, term, shape);
    } else if (term->kind == CORE_FUNCTION) {
        print_function(printer, term, shape);
    } else {
        print_bracketed(printer, "{", term->continuation.body, shape->right, "}");
    }
}

// Calls and jumps

static void print_call(Printer *printer, const CoreProc *callee, const Argument *generics,
                       CoreVars args) {
    // The printers of a Sax file have no place, but are not built in.
    const char *name =
        callee->body && !callee->span.source
            ? spell_definition(&printer->speller, SPACE_PROCESS, callee, callee->name)
            : reference_to(printer, SPACE_PROCESS, callee, callee->name, callee->span);
    keep_visible(&printer->speller, name);
    put(printer, name);
    print_arguments(printer, generics, callee->generics.count);
    use_all(printer, args);
}

const char *lifted_name(Printer *printer, const CoreJoin *join) {
    return spell_definition(&printer->speller, SPACE_PROCESS, join,
                            arena_format(printer->arena, "%.*s_arm",
                                         (int)strcspn(printer->proc->name, "'"),
                                         printer->proc->name));
}

CoreVars with_captured(Printer *printer, const CoreJoin *join, CoreVars own) {
    CoreVars all = {0};
    VEC_EACH (var, printer->joins.by_index[join->index].captured)
        VEC_PUSH(printer->arena, all, *var);
    VEC_EACH (var, own)
        VEC_PUSH(printer->arena, all, *var);
    return all;
}

static void print_lifted_jump(Printer *printer, const CoreTerm *term) {
    const char *name = lifted_name(printer, term->jump.target);
    keep_visible(&printer->speller, name);
    put(printer, name);
    VEC_EACH (generic, printer->proc->generics) {
        put(printer, (*generic)->index ? ", " : "[");
        put(printer, (*generic)->mode ? "@" : "");
        put(printer, spell_generic(&printer->speller, *generic));
    }
    put(printer, printer->proc->generics.count ? "]" : "");
    use_all(printer, with_captured(printer, term->jump.target, term->jump.args));
}

static void print_jump(Printer *printer, const CoreTerm *term, Type *expected) {
    const CoreJoin *join = term->jump.target;
    if (printer->joins.by_index[join->index].lifted) {
        print_lifted_jump(printer, term);
        return;
    }
    for (size_t i = 0; i < join->params.count; i++)
        *binding_of(printer, join->params.items[i]) =
            *binding_of(printer, term->jump.args.items[i]);
    print_term(printer, join->body, expected);
}

// Scalars

static void print_literal(Printer *printer, const CoreTerm *term) {
    CoreLiteral literal = term->literal;
    TypeKind kind = term->type->kind;
    if (kind == TYPE_INT && literal.integer == INT64_MIN)
        put(printer, "0x8000000000000000");
    else if (kind == TYPE_INT)
        text_format(printer->out, "%" PRId64, literal.integer);
    else if (kind == TYPE_FLOAT)
        print_float_literal(printer->out, literal.real);
    else if (kind == TYPE_BOOL)
        put(printer, literal.boolean ? "true" : "false");
    else
        print_string_literal(printer->out, literal.string.bytes, literal.string.length);
}

static void print_operator(Printer *printer, const CoreTerm *term) {
    // A space follows even the minus of `- o`, since `-o` is a token.
    static const char *const signs[] = {
        [PRIM_ADD] = "+ ",         [PRIM_SUBTRACT] = "- ",   [PRIM_MULTIPLY] = "* ",
        [PRIM_DIVIDE] = "/ ",      [PRIM_REMAINDER] = "% ",  [PRIM_CONCAT] = "++ ",
        [PRIM_EQUAL] = "== ",      [PRIM_NOT_EQUAL] = "!= ", [PRIM_LESS] = "< ",
        [PRIM_LESS_EQUAL] = "<= ", [PRIM_GREATER] = "> ",    [PRIM_GREATER_EQUAL] = ">= ",
        [PRIM_NEGATE] = "- ",      [PRIM_NOT] = "!",         [PRIM_BIT_AND] = "&&& ",
        [PRIM_BIT_OR] = "||| ",    [PRIM_BIT_XOR] = "^^^ ",  [PRIM_SHIFT_LEFT] = "<< ",
        [PRIM_SHIFT_RIGHT] = ">> "};
    CoreVars args = term->primitive.args;
    if (args.count == 2) {
        // Data is compared at a type above both operands, which the checker might not find again.
        Type *common = term->primitive.operand;
        use_as(printer, args.items[0], common ? common : args.items[0]->type);
        put(printer, " ");
    }
    put(printer, signs[term->primitive.op]);
    use(printer, args.items[args.count - 1]);
}

static void print_text(Printer *printer, const CoreTerm *term) {
    put(printer, "\"\\(");
    use(printer, term->primitive.args.items[0]);
    put(printer, ")\"");
}

// Generated code uses two built-ins without naming them: that of a Sax file prints, and that of a
// large match aborts.
static const CoreProc *callee_of_primitive(const CoreTerm *term) {
    static const CoreProc printing = {.name = "print"}, aborting = {.name = "abort"};
    if (term->primitive.callee)
        return term->primitive.callee;
    if (term->primitive.op == PRIM_ABORT)
        return &aborting;
    return term->primitive.op == PRIM_PRINT ? &printing : NULL;
}

static void print_primitive(Printer *printer, const CoreTerm *term) {
    const CoreProc *callee = callee_of_primitive(term);
    if (callee)
        print_call(printer, callee, term->primitive.generics, term->primitive.args);
    else if (term->primitive.op == PRIM_SHOW)
        print_text(printer, term);
    else
        print_operator(printer, term);
}

static void print_term(Printer *printer, const CoreTerm *term, Type *expected) {
    if (is_overlong(printer))
        return;
    switch (term->kind) {
    case CORE_CUT:
        put(printer, term->cut.is_scratch ? "scratch(" : "");
        print_cut(printer, term, expected);
        put(printer, term->cut.is_scratch ? ")" : "");
        break;
    case CORE_ID:
        use(printer, term->one.subject);
        break;
    case CORE_CALL:
        print_call(printer, term->call.callee, term->call.generics, term->call.args);
        break;
    case CORE_WRITE_LABEL:
        put(printer, spell_label(&printer->speller, term->one.label));
        use_all(printer, core_parts(printer->arena, term).used);
        break;
    case CORE_WRITE_SHIFT:
    case CORE_WRITE_PAIR:
    case CORE_WRITE_UNIT:
        put(printer, term->kind == CORE_WRITE_SHIFT ? "shift" : "");
        use_all(printer, core_parts(printer->arena, term).used);
        break;
    case CORE_CASE_LABEL:
        print_cases(printer, term, expected);
        break;
    case CORE_CASE_PAIR:
    case CORE_CASE_UNIT:
    case CORE_CASE_SHIFT:
        print_split(printer, term, expected);
        break;
    case CORE_OFFER:
    case CORE_FUNCTION:
    case CORE_SUSPEND:
        print_continuation(printer, term, expected);
        break;
    case CORE_SELECT:
    case CORE_FORCE:
        use(printer, term->one.subject);
        put(printer, ".");
        put(printer,
            term->kind == CORE_FORCE ? "shift" : spell_label(&printer->speller, term->one.label));
        break;
    case CORE_APPLY:
        use(printer, term->two.first);
        put(printer, "(");
        use(printer, term->two.second);
        put(printer, ")");
        break;
    case CORE_LITERAL:
        print_literal(printer, term);
        break;
    case CORE_PRIMITIVE:
        print_primitive(printer, term);
        break;
    case CORE_IF:
        print_if(printer, term, expected);
        break;
    case CORE_JOIN:
        print_term(printer, term->join.rest, expected);
        break;
    case CORE_JUMP:
        print_jump(printer, term, expected);
        break;
    }
}

void print_process_tail(Printer *printer, CoreVars params, Type *result, const CoreTerm *body) {
    put(printer, "(");
    VEC_EACH (param, params) {
        put(printer, param == params.items ? "" : ", ");
        bind(printer, *param);
        annotate(printer, (*param)->type);
    }
    put(printer, ")");
    annotate(printer, result);
    VEC_EACH (param, params)
        keep_distinct(&printer->speller, own_name(printer, *param));
    if (body) {
        put(printer, " =");
        print_body(printer, body, result, INDENT);
    }
    for (size_t i = params.count; i-- > 0;)
        unbind(printer, params.items[i]);
}
