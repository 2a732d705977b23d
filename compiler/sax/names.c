#include "sax/names.h"

#include "check/context.h"

typedef struct {
    const char *noun;
    Table ordinary, failing; // the first definition of each name
} Definitions;

// A variable, or a destination, present or outer.
typedef struct Local {
    AstName name;
    bool is_destination;
    struct Local *shadowed;
} Local;

struct SaxNames {
    Arena *arena;
    const SaxFile *file;
    Definitions types, procs;

    // Of the definition in hand.
    Diagnostics *diagnostics;
    bool faulty;
    Table locals;
    VEC(Local *) stack;
    Table expired; // the last of each name to have gone out of scope
};

static Definitions *definitions_of(SaxNames *names, DeclKind kind) {
    return kind == DECL_TYPE ? &names->types : &names->procs;
}

SaxNames *collect_sax_names(Arena *arena, const SaxFile *file) {
    SaxNames *names = NEW(arena, SaxNames, .arena = arena, .file = file, .types.noun = "type",
                          .procs.noun = "process");
    VEC_EACH (each, file->definitions) {
        Definitions *space = definitions_of(names, each->decl->kind);
        Table *table = each->fail_count ? &space->failing : &space->ordinary;
        void **first = table_name_slot(arena, table, each->decl->name.text);
        if (!*first)
            *first = each;
    }
    return names;
}

#define REPORT(names, kind, span, ...)                                                             \
    ((names)->faulty = true, diagnose((names)->diagnostics, kind, span, __VA_ARGS__))

// Types and processes

static void report_undefined(SaxNames *names, DeclKind kind, AstName name) {
    Definitions *space = definitions_of(names, kind);
    Suggestion suggestion = suggestion_for(names->diagnostics, name.text);
    Diagnostic *error =
        REPORT(names, ERROR_SCOPE, name.span, "unknown %s `%s`", space->noun, name.text);
    const SaxDefinition *failing = table_get_name(&space->failing, name.text);
    if (failing) {
        diagnostic_remark(names->diagnostics, error, failing->decl->name.span,
                          "this is under `fail`, so it defines nothing");
        return;
    }
    for (size_t i = 0; i < names->file->definitions.count && suggestion.distance > 0; i++) {
        const SaxDefinition *other = &names->file->definitions.items[i];
        if (other->decl->kind == kind && other->fail_count == 0)
            suggestion_consider(&suggestion, other->decl->name.text);
    }
    error->hint = suggestion_hint(names->arena, &suggestion, "");
}

static const AstDecl *find_definition(SaxNames *names, DeclKind kind, AstName name) {
    const SaxDefinition *found = table_get_name(&definitions_of(names, kind)->ordinary, name.text);
    if (found)
        return found->decl;
    names->faulty = true;
    if (!names->file->lost_names)
        report_undefined(names, kind, name);
    return NULL;
}

static void check_type(SaxNames *names, const AstType *type) {
    if (type->kind == AST_TYPE_NAME) {
        find_definition(names, DECL_TYPE, type->named.name);
    } else if (type->kind == AST_TYPE_PAIR) {
        check_type(names, type->two.left);
        check_type(names, type->two.right);
    } else if (type->kind == AST_TYPE_SUM) {
        VEC_EACH (choice, type->choices)
            check_type(names, choice->type);
    }
}

// Variables and destinations

static const Local *find_local(const SaxNames *names, AstName name) {
    return table_get_name(&names->locals, name.text);
}

static const Local *bind_local(SaxNames *names, AstName name, bool is_destination) {
    void **innermost = table_name_slot(names->arena, &names->locals, name.text);
    Local *local = NEW(names->arena, Local, name, is_destination, *innermost);
    *innermost = local;
    VEC_PUSH(names->arena, names->stack, local);
    return local;
}

static void unbind_down_to(SaxNames *names, size_t mark) {
    while (names->stack.count > mark) {
        Local *local = names->stack.items[--names->stack.count];
        *table_name_slot(names->arena, &names->expired, local->name.text) = local;
        *table_name_slot(names->arena, &names->locals, local->name.text) = local->shadowed;
    }
}

static void report_unknown_variable(SaxNames *names, AstName name) {
    Suggestion suggestion = suggestion_for(names->diagnostics, name.text);
    Diagnostic *error = REPORT(names, ERROR_SCOPE, name.span, "unknown variable `%s`", name.text);
    const Local *expired = table_get_name(&names->expired, name.text);
    if (expired)
        diagnostic_remark(names->diagnostics, error, expired->name.span,
                          "this is bound only in its branch, or in the first command of a cut");
    for (size_t i = names->stack.count; i-- > 0 && suggestion.distance > 0;)
        if (!names->stack.items[i]->is_destination)
            suggestion_consider(&suggestion, names->stack.items[i]->name.text);
    error->hint = suggestion_hint(names->arena, &suggestion, "");
    if (table_get_name(&names->procs.ordinary, name.text))
        error->hint = arena_format(
            names->arena, "`%s` is a process; a `cut` can `call` it to fill a cell", name.text);
}

static void check_variable(SaxNames *names, const AstTerm *variable, const Local *destination) {
    AstName name = variable->name;
    const Local *local = find_local(names, name);
    if (!local)
        report_unknown_variable(names, name);
    else if (local == destination)
        REPORT(names, ERROR_SCOPE, name.span,
               "`%s` is the destination, which can be written but not read", name.text);
    else if (local->is_destination)
        REPORT(names, ERROR_SCOPE, name.span,
               "`%s` is an outer destination, which is not in scope here", name.text)
            ->hint = "the first command of a cut sees only its own destination";
}

// Returns whether it is.
static bool require_destination(SaxNames *names, AstName name, const Local *destination) {
    if (name.text == destination->name.text)
        return true;
    Diagnostic *error =
        REPORT(names, ERROR_SCOPE, name.span, "the destination here is `%s`, not `%s`",
               destination->name.text, name.text);
    diagnostic_remark(names->diagnostics, error, destination->name.span,
                      "this is the cell to be written");
    return false;
}

static void report_clash(SaxNames *names, AstName name, const Local *other, const char *hint) {
    Diagnostic *error = REPORT(names, ERROR_SCOPE, name.span, "`%s` is already %s", name.text,
                               other->is_destination ? "the destination" : "a variable");
    error->label = "bound again here";
    diagnostic_remark(names->diagnostics, error, other->name.span, "first bound here");
    error->hint = hint;
}

// Commands

static void check_command(SaxNames *names, const AstTerm *command, const Local *destination);

static void check_call(SaxNames *names, const AstTerm *call, const Local *destination) {
    VEC_EACH (argument, call->call.arguments)
        check_variable(names, *argument, destination);
    const AstDecl *callee = find_definition(names, DECL_PROC, call->call.callee->name);
    if (!callee || !callee->proc.result.type)
        return;
    size_t wanted = callee->proc.params.count, given = call->call.arguments.count;
    if (wanted == given)
        return;
    Diagnostic *error = REPORT(names, ERROR_TYPE, call->span,
                               "`%s` takes %zu argument%s after its destination, but is given %zu",
                               callee->name.text, wanted, plural(wanted), given);
    diagnostic_remark(names->diagnostics, error, callee->name.span, "defined here");
}

// `write`, `id` and `call`.
static void check_write(SaxNames *names, const AstTerm *write, const Local *destination) {
    if (!require_destination(names, write->one.name, destination))
        return;
    const AstTerm *source = write->one.inner;
    if (source->kind == AST_CALL) {
        check_call(names, source, destination);
    } else if (source->kind == AST_NAME) {
        check_variable(names, source, destination);
    } else if (source->kind == AST_LABEL) {
        check_variable(names, source->one.inner, destination);
    } else if (source->kind == AST_PAIR) {
        check_variable(names, source->two.left, destination);
        check_variable(names, source->two.right, destination);
    }
}

// Returns false if the name is not allowed.
static bool bind_part(SaxNames *names, const AstPattern *part, const Local *destination) {
    if (part && part->name.text == destination->name.text) {
        report_clash(names, part->name, destination,
                     "a pattern may hide a variable, but not the destination");
        return false;
    }
    if (part)
        bind_local(names, part->name, false);
    return true;
}

static void check_branches_differ(SaxNames *names, AstArms branches) {
    Table seen = {0};
    VEC_EACH (branch, branches) {
        const AstPattern *pattern = branch->pattern;
        const char *form = pattern->kind == PATTERN_UNIT ? "`()`"
                           : pattern->kind == PATTERN_PAIR
                               ? "a pair"
                               : arena_format(names->arena, "`'%s`", pattern->name.text);
        void **first = table_name_slot(names->arena, &seen, form);
        if (!*first) {
            *first = branch;
            continue;
        }
        Diagnostic *error =
            REPORT(names, ERROR_COVERAGE, pattern->span, "there is already a branch for %s", form);
        diagnostic_remark(names->diagnostics, error, ((const AstArm *)*first)->pattern->span,
                          "the first is here");
    }
}

static void check_read(SaxNames *names, const AstTerm *read, const Local *destination) {
    check_variable(names, read->match.subject, destination);
    if (read->match.arms.count > 1)
        check_branches_differ(names, read->match.arms);
    VEC_EACH (branch, read->match.arms) {
        size_t mark = names->stack.count;
        if (bind_part(names, branch->pattern->left, destination) &&
            bind_part(names, branch->pattern->right, destination))
            check_command(names, branch->body, destination);
        unbind_down_to(names, mark);
    }
}

static void check_cut(SaxNames *names, const AstTerm *cut, const Local *destination) {
    AstName name = cut->cut.pattern->name;
    const Local *other = find_local(names, name);
    if (other && (other == destination || !other->is_destination)) {
        report_clash(names, name, other,
                     other == destination
                         ? "a cut needs a new name"
                         : "a cut needs a new name, even if the variable has been used");
        return;
    }
    check_type(names, cut->cut.type);
    size_t mark = names->stack.count;
    check_command(names, cut->cut.writer, bind_local(names, name, true));
    bind_local(names, name, false);
    check_command(names, cut->cut.reader, destination);
    unbind_down_to(names, mark);
}

static void check_command(SaxNames *names, const AstTerm *command, const Local *destination) {
    if (command->kind == AST_CUT)
        check_cut(names, command, destination);
    else if (command->kind == AST_CASE)
        check_read(names, command, destination);
    else
        check_write(names, command, destination);
}

// Definitions

static void check_type_definition(SaxNames *names, AstDecl *decl) {
    const AstType *body = decl->type.body;
    if (!decl->complete)
        return;
    if (body->kind == AST_TYPE_NAME)
        REPORT(names, ERROR_TYPE, body->span, "a type cannot be defined as just a name")->hint =
            "the right side is `1`, a pair `a * b` or a sum `+{...}`";
    else
        check_type(names, body);
}

static const Local *bind_parameter(SaxNames *names, AstParam param, bool is_destination) {
    const Local *other = find_local(names, param.name);
    if (other)
        report_clash(names, param.name, other, "the destination and the parameters are distinct");
    check_type(names, param.type);
    return bind_local(names, param.name, is_destination);
}

static void check_process(SaxNames *names, AstDecl *decl) {
    if (!decl->proc.result.type)
        return;
    const Local *destination = bind_parameter(names, decl->proc.result, true);
    VEC_EACH (param, decl->proc.params)
        bind_parameter(names, *param, false);
    if (names->faulty)
        decl->proc.result.type = NULL;
    else if (decl->complete)
        check_command(names, decl->proc.body, destination);
    unbind_down_to(names, 0);
}

void check_sax_names(SaxNames *names, AstDecl *decl, Diagnostics *diagnostics) {
    names->diagnostics = diagnostics;
    names->faulty = false;
    names->expired = (Table){0};
    if (decl->kind == DECL_TYPE)
        check_type_definition(names, decl);
    else
        check_process(names, decl);
    decl->complete &= !names->faulty;
}

bool has_ordinary_name(SaxNames *names, const AstDecl *decl) {
    return table_get_name(&definitions_of(names, decl->kind)->ordinary, decl->name.text);
}
