// Each function describes its arguments and results to seax_call, which does all the work. They get
// a file of their own, so that their names cannot clash with those of the generated code.
#include "emit/export/export.h"

#include <ctype.h>
#include <string.h>

#include "emit/c_spelling.h"
#include "emit/export/identifiers.h"
#include "ir/lower/export.h"

enum { LINE_WIDTH = 100 };

static const char HEADER_PREAMBLE[] = EXPORT_HEADER_MARK
    ". The next build replaces it.\n"
    "//\n"
    "// Call seax_start first. Link the library before `pkg-config --cflags --libs seax`.\n"
    "//\n"
    "// A function that returns SEAX_OK has stored its results; pass NULL for one that is not\n"
    "// wanted. Otherwise see seax_error_message. A string among the results, and the `items` of\n"
    "// an array, are copies for the caller to `free`. An array argument that is not `const` is\n"
    "// updated in place.\n";

typedef struct {
    const char *kind;                // the runtime's name for it
    const char *type, *items;        // of an argument, and of an argument's read-only elements
    const char *place, *array_place; // for a result
} Scalar;

// Each type is ready to have a name added.
static const Scalar SCALARS[] = {
    [TYPE_INT] = {"SEAX_INT", "int64_t ", "const int64_t *", "int64_t *", "SeaxInts *"},
    [TYPE_FLOAT] = {"SEAX_FLOAT", "double ", "const double *", "double *", "SeaxFloats *"},
    [TYPE_BOOL] = {"SEAX_BOOL", "bool ", "const bool *", "bool *", "SeaxBools *"},
    [TYPE_STRING] = {"SEAX_STRING", "const char *", "const char *const *", "char **",
                     "SeaxStrings *"},
};

// One function, in pieces.
typedef struct {
    Arena *arena;
    Table names;
    VEC(const char *) parameters;
    Text arguments, results; // the lines of their tables
    size_t argument_count, result_count;
    bool takes_io;
} Function;

static bool is_array(const Type *part) {
    return part->kind == TYPE_ARRAY || part->kind == TYPE_FROZEN;
}

static const Scalar *scalar_of(const Type *part) {
    return &SCALARS[(is_array(part) ? type_unfold(part->right) : part)->kind];
}

static const char *form_of(const Type *part) {
    if (!is_array(part))
        return "SEAX_SCALAR";
    return part->kind == TYPE_ARRAY ? "SEAX_ARRAY" : "SEAX_FROZEN";
}

static const char *add_parameter(Function *function, const char *type, const char *wanted) {
    const char *name = export_parameter_name(function->arena, &function->names, wanted);
    const char *declaration = arena_format(function->arena, "%s%s", type, name);
    VEC_PUSH(function->arena, function->parameters, declaration);
    return name;
}

static void add_argument(Function *function, const Type *part, const char *wanted) {
    const Scalar *scalar = scalar_of(part);
    const char *type = part->kind == TYPE_ARRAY    ? scalar->place
                       : part->kind == TYPE_FROZEN ? scalar->items
                                                   : scalar->type;
    const char *name = add_parameter(function, type, wanted);
    const char *length =
        is_array(part)
            ? add_parameter(function, "size_t ", arena_format(function->arena, "%s_length", wanted))
            : "1";
    text_format(&function->arguments, "        {\"%s\", %s, %s, %s%s, %s},\n", name, scalar->kind,
                form_of(part), is_array(part) ? "" : "&", name, length);
    function->argument_count++;
}

static void add_result(Function *function, const Type *part, const char *wanted) {
    const Scalar *scalar = scalar_of(part);
    const char *name =
        add_parameter(function, is_array(part) ? scalar->array_place : scalar->place, wanted);
    text_format(&function->results, "        {%s, %s, %s},\n", scalar->kind, form_of(part), name);
    function->result_count++;
}

// The parts that C sees are named after their fields, and numbered where several are in one.
static void add_parts(Function *function, Type *type, const char *name,
                      void add(Function *, const Type *, const char *)) {
    Flattened flat = export_flatten(function->arena, type);
    for (size_t i = 0; i < flat.parts.count; i++) {
        if (flat.parts.items[i]->kind == TYPE_IO) {
            function->takes_io = true;
            continue;
        }
        const char *path = flat.paths.items[i];
        size_t count = 0, number = 0;
        for (size_t j = 0; j < flat.parts.count; j++) {
            count += flat.parts.items[j]->kind != TYPE_IO && strcmp(flat.paths.items[j], path) == 0;
            number = j == i ? count : number;
        }
        add(function, flat.parts.items[i],
            count == 1 ? arena_format(function->arena, "%s%s", name, path)
                       : arena_format(function->arena, "%s%s_%zu", name, path, number));
    }
}

static Function describe(Arena *arena, const CoreProc *proc) {
    Function function = {.arena = arena, .arguments.arena = arena, .results.arena = arena};
    VEC_EACH (param, proc->params)
        add_parts(&function, (*param)->type, (*param)->name ? (*param)->name : "unused",
                  add_argument);
    add_parts(&function, proc->result, "result", add_result);
    return function;
}

static void add_prototype(Text *out, const Export *export, const Function *function) {
    text_format(out, "// %s\n", c_comment_text(out->arena, export->proc->signature));
    size_t line_start = out->length;
    text_format(out, "SeaxStatus %s(", export->function);
    int indent = (int)(out->length - line_start);
    for (size_t i = 0; i < function->parameters.count; i++) {
        const char *parameter = function->parameters.items[i];
        if (i && out->length - line_start + strlen(parameter) + strlen(", );") > LINE_WIDTH) {
            text_add(out, ",\n");
            line_start = out->length;
            text_format(out, "%*s", indent, "");
        } else if (i) {
            text_add(out, ", ");
        }
        text_add(out, parameter);
    }
    text_add(out, function->parameters.count ? ")" : "void)");
}

static const char *guard_of(Arena *arena, const Library *library) {
    char *guard = arena_format(arena, "SEAX_LIBRARY_%sH", library->prefix);
    for (char *c = guard; *c; c++)
        *c = (char)toupper((unsigned char)*c);
    return guard;
}

Text emit_library_header(Arena *arena, const Library *library) {
    Text out = {.arena = arena};
    const char *guard = guard_of(arena, library);
    text_format(&out, "%s#ifndef %s\n#define %s\n\n", HEADER_PREAMBLE, guard, guard);
    text_add(&out, "#include <seax/embed.h>\n\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n");
    VEC_EACH (export, library->exports) {
        Function function = describe(arena, export->proc);
        add_prototype(&out, export, &function);
        text_add(&out, ";\n\n");
    }
    VEC_EACH (omission, library->left_out) {
        const char *note =
            arena_format(arena, "`%s` is left out, since %s.", omission->name, omission->reason);
        text_format(&out, "// %s\n\n", c_comment_text(arena, note));
    }
    text_add(&out, "#ifdef __cplusplus\n}\n#endif\n\n#endif\n");
    return out;
}

static void add_table(Text *out, const char *type, const char *name, const Text *lines) {
    if (lines->length)
        text_format(out, "    const %s %s[] = {\n%s    };\n", type, name, text_string(lines));
}

static void add_function(Text *out, const Export *export, size_t number, const char *program) {
    Function function = describe(out->arena, export->proc);
    add_prototype(out, export, &function);
    text_add(out, " {\n");
    add_table(out, "SeaxArgument", "seax_arguments", &function.arguments);
    add_table(out, "SeaxResult", "seax_results", &function.results);
    text_format(out, "    return seax_call(&(SeaxCall){%s, %zu, %s, %s, %s, %zu, %zu});\n}\n\n",
                program, number, function.takes_io ? "true" : "false",
                function.argument_count ? "seax_arguments" : "NULL",
                function.result_count ? "seax_results" : "NULL", function.argument_count,
                function.result_count);
}

void emit_library_functions(Arena *arena, const Library *library, CFiles *c) {
    // No other library in the same program can have that function, and so this name.
    const char *program =
        arena_format(arena, "seax_library_of_%s", library->exports.items[0].function);
    text_format(&c->items[0], "\nconst SeaxProgram *const %s = &seax_library;\n", program);
    Text out = {.arena = arena};
    text_format(&out, "#include <seax/program.h>\n\nextern const SeaxProgram *const %s;\n\n",
                program);
    for (size_t i = 0; i < library->exports.count; i++)
        add_function(&out, &library->exports.items[i], i, program);
    VEC_PUSH(arena, *c, out);
}
