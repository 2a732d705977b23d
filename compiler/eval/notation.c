#include "eval/notation.h"

#include <inttypes.h>
#include <string.h>

#include "eval/primitive.h"
#include "runtime/text/format.h"
#include "support/display.h"

enum { PROCESS_BYTES = 100, STRING_BYTES = 40, SHOWN_ELEMENTS = 8 };

// One process being written.
typedef struct {
    Text *out;
    const Frame *frame;
    const char **joined; // by variable: what a jump passed for it, or NULL
    size_t limit;        // past this length of `out`, what is left is `…`
} Writer;

// Names

static const char *variable_name(Arena *arena, const CoreVar *var) {
    return var->name ? var->name : arena_format(arena, "t%" PRIu32, var->index);
}

static void add_subscript(Text *out, uint64_t number) {
    static const char *const subscripts[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    for (const char *digit = arena_format(out->arena, "%" PRIu64, number); *digit; digit++)
        text_add(out, subscripts[*digit - '0']);
}

static const char *address_name(Arena *arena, const Cell *cell) {
    Text name = {.arena = arena};
    text_format(&name, "%s%s", cell->var && cell->var->name ? cell->var->name : "c",
                cell->is_signal ? "′" : "");
    add_subscript(&name, cell->number);
    return text_string(&name);
}

static const char *name(const Writer *writer, const CoreVar *var) {
    const Cell *cell = address_of(writer->frame, var);
    if (cell)
        return address_name(writer->out->arena, cell);
    if (writer->joined[var->index])
        return writer->joined[var->index];
    return variable_name(writer->out->arena, var);
}

static void add_arguments(const Writer *writer, const char *callee, CoreVars args) {
    text_format(writer->out, "%s(", callee);
    for (size_t i = 0; i < args.count; i++)
        text_format(writer->out, "%s%s", i ? ", " : "", name(writer, args.items[i]));
    text_add(writer->out, ")");
}

// Scalars

static void add_string(Text *out, const char *bytes, size_t length) {
    text_add(out, "\"");
    size_t shown = 0;
    while (shown < length && shown < STRING_BYTES) {
        size_t size = character_at(bytes + shown, length - shown).size;
        if (bytes[shown] == '\n')
            text_add(out, "\\n");
        else if (bytes[shown] == '"' || bytes[shown] == '\\')
            text_format(out, "\\%c", bytes[shown]);
        else
            display_add(out, bytes + shown, size);
        shown += size;
    }
    text_add(out, shown < length ? "…\"" : "\"");
}

static void add_literal(Text *out, const CoreTerm *term) {
    CoreLiteral literal = term->literal;
    if (term->type->kind == TYPE_INT)
        text_add(out, seax_format_int(literal.integer).bytes);
    else if (term->type->kind == TYPE_FLOAT)
        text_add(out, seax_format_float(literal.real).bytes);
    else if (term->type->kind == TYPE_BOOL)
        text_add(out, literal.boolean ? "true" : "false");
    else
        add_string(out, literal.string.bytes, literal.string.length);
}

static void add_primitive(const Writer *writer, const CoreTerm *term) {
    const char *op = primitive_name(term);
    CoreVars args = term->primitive.args;
    if (term->primitive.op == PRIM_EXTERN || (*op >= 'a' && *op <= 'z'))
        add_arguments(writer, op, args);
    else if (args.count == 1)
        text_format(writer->out, "%s%s", op, name(writer, args.items[0]));
    else
        text_format(writer->out, "%s %s %s", name(writer, args.items[0]), op,
                    name(writer, args.items[1]));
}

// Processes

static void add_process(const Writer *writer, const CoreTerm *term, const char *destination);

static bool has_room(const Writer *writer) {
    return writer->out->length < writer->limit;
}

// Returns false, having said that more follows, if there is no room for another branch.
static bool start_branch(const Writer *writer, size_t index) {
    text_add(writer->out, index ? " | " : "");
    if (index && !has_room(writer))
        text_add(writer->out, "…");
    return !index || has_room(writer);
}

// The core does not name the destination of a continuation's body, so it is the paper's star.
static void add_continuation(const Writer *writer, const CoreTerm *term) {
    Text *out = writer->out;
    text_add(out, "(");
    if (term->kind == CORE_OFFER) {
        for (size_t i = 0; i < term->offer.count && start_branch(writer, i); i++) {
            text_format(out, "'%s(⋆) ⇒ ", term->offer.items[i].label);
            add_process(writer, term->offer.items[i].body, "⋆");
        }
    } else {
        if (term->kind == CORE_FUNCTION)
            text_format(out, "⟨%s, ⋆⟩ ⇒ ", name(writer, term->continuation.param));
        else
            text_add(out, "shift(⋆) ⇒ ");
        add_process(writer, term->continuation.body, "⋆");
    }
    text_add(out, ")");
}

static void add_cases(const Writer *writer, const CoreTerm *term, const char *destination) {
    CoreBranches branches = term->cases.branches;
    text_format(writer->out, "case %s (", name(writer, term->cases.subject));
    size_t count = branches.count + (term->cases.otherwise != NULL);
    for (size_t i = 0; i < count && start_branch(writer, i); i++) {
        const CoreBranch *branch = i < branches.count ? &branches.items[i] : NULL;
        if (branch)
            text_format(writer->out, "'%s(%s) ⇒ ", branch->label, name(writer, branch->payload));
        else
            text_add(writer->out, "_ ⇒ ");
        add_process(writer, branch ? branch->body : term->cases.otherwise, destination);
    }
    text_add(writer->out, ")");
}

static void add_split(const Writer *writer, const CoreTerm *term, const char *destination) {
    text_format(writer->out, "case %s (", name(writer, term->split.subject));
    if (term->kind == CORE_CASE_PAIR)
        text_format(writer->out, "⟨%s, %s⟩ ⇒ ", name(writer, term->split.first),
                    name(writer, term->split.second));
    else if (term->kind == CORE_CASE_SHIFT)
        text_format(writer->out, "shift(%s) ⇒ ", name(writer, term->split.first));
    else
        text_add(writer->out, "⟨⟩ ⇒ ");
    add_process(writer, term->split.body, destination);
    text_add(writer->out, ")");
}

static void add_if(const Writer *writer, const CoreTerm *term, const char *destination) {
    text_format(writer->out, "if %s then ", name(writer, term->branch.condition));
    add_process(writer, term->branch.then, destination);
    text_add(writer->out, " else ");
    add_process(writer, term->branch.otherwise, destination);
}

// As in the paper, `x ← (x ← p(y))` is shortened to `x ← p(y)`.
static void add_cut(const Writer *writer, const CoreTerm *term, const char *destination) {
    static const char *const arrows[] = {
        [CUT_CONCURRENT] = "←", [CUT_SEQUENTIAL] = "⇐", [CUT_BY_NAME] = "⇐ᴺ"};
    const char *cell = name(writer, term->cut.var);
    CoreKind kind = term->cut.writer->kind;
    bool is_short = kind == CORE_CALL || kind == CORE_PRIMITIVE || kind == CORE_LITERAL;
    text_format(writer->out, "%s %s %s", cell, arrows[term->cut.kind], is_short ? "" : "(");
    add_process(writer, term->cut.writer, is_short ? NULL : cell);
    text_add(writer->out, is_short ? "; " : "); ");
    add_process(writer, term->cut.reader, destination);
}

static void add_jump(const Writer *writer, const CoreTerm *term, const char *destination) {
    const CoreJoin *join = term->jump.target;
    for (size_t i = 0; i < join->params.count; i++)
        writer->joined[join->params.items[i]->index] = name(writer, term->jump.args.items[i]);
    add_process(writer, join->body, destination);
}

static void add_arrow(Text *out, const char *destination) {
    if (destination)
        text_format(out, "%s ← ", destination);
}

static void add_process(const Writer *writer, const CoreTerm *term, const char *destination) {
    Text *out = writer->out;
    if (!has_room(writer)) {
        text_add(out, "…");
        return;
    }
    switch (term->kind) {
    case CORE_CUT:
        add_cut(writer, term, destination);
        break;
    case CORE_ID:
        text_format(out, "%s ← %s", destination, name(writer, term->one.subject));
        break;
    case CORE_CALL:
        add_arrow(out, destination);
        add_arguments(writer, term->call.callee->name, term->call.args);
        break;
    case CORE_WRITE_LABEL:
        text_format(out, "%s.'%s(%s)", destination, term->one.label,
                    name(writer, term->one.subject));
        break;
    case CORE_WRITE_PAIR:
        text_format(out, "%s.⟨%s, %s⟩", destination, name(writer, term->two.first),
                    name(writer, term->two.second));
        break;
    case CORE_WRITE_UNIT:
        text_format(out, "%s.⟨⟩", destination);
        break;
    case CORE_WRITE_SHIFT:
        text_format(out, "%s.shift(%s)", destination, name(writer, term->one.subject));
        break;
    case CORE_CASE_LABEL:
        add_cases(writer, term, destination);
        break;
    case CORE_CASE_PAIR:
    case CORE_CASE_UNIT:
    case CORE_CASE_SHIFT:
        add_split(writer, term, destination);
        break;
    case CORE_OFFER:
    case CORE_FUNCTION:
    case CORE_SUSPEND:
        text_format(out, "case %s ", destination);
        add_continuation(writer, term);
        break;
    case CORE_SELECT:
        text_format(out, "%s.'%s(%s)", name(writer, term->one.subject), term->one.label,
                    destination);
        break;
    case CORE_APPLY:
        text_format(out, "%s.⟨%s, %s⟩", name(writer, term->two.first),
                    name(writer, term->two.second), destination);
        break;
    case CORE_FORCE:
        text_format(out, "%s.shift(%s)", name(writer, term->one.subject), destination);
        break;
    case CORE_LITERAL:
        add_arrow(out, destination);
        add_literal(out, term);
        break;
    case CORE_PRIMITIVE:
        add_arrow(out, destination);
        add_primitive(writer, term);
        break;
    case CORE_IF:
        add_if(writer, term, destination);
        break;
    case CORE_JOIN:
        add_process(writer, term->join.rest, destination);
        break;
    case CORE_JUMP:
        add_jump(writer, term, destination);
        break;
    }
}

// Objects

static Writer writer_for(Text *out, const Frame *frame) {
    return (Writer){out, frame, NEW_ARRAY(out->arena, const char *, frame->count),
                    out->length + PROCESS_BYTES};
}

static void add_remaining_process(Text *out, const Thread *thread, const char *destination) {
    Writer writer = writer_for(out, thread->process.frame);
    const CoreTerm *term = thread->process.term;
    if (!thread->signal) {
        add_process(&writer, term, destination);
        return;
    }
    text_format(out, "case %s (shift(%s) ⇒ ", address_name(out->arena, thread->signal),
                name(&writer, term->cut.var));
    add_process(&writer, term->cut.reader, destination);
    text_add(out, ")");
}

static bool is_write(CoreKind kind) {
    return kind == CORE_ID || kind == CORE_WRITE_LABEL || kind == CORE_WRITE_PAIR ||
           kind == CORE_WRITE_UNIT || kind == CORE_WRITE_SHIFT || kind == CORE_OFFER ||
           kind == CORE_FUNCTION || kind == CORE_SUSPEND || kind == CORE_LITERAL ||
           kind == CORE_PRIMITIVE;
}

// The substitution in `P[x'.shift(x)//x]` is carried out only when it has reached the write.
static void add_atomic_process(Text *out, const Cell *signal, const char *address) {
    const char *inner = variable_name(out->arena, signal->var);
    bool writes = is_write(signal->writer->process.term->kind);
    if (writes)
        text_format(out, "%s.shift", address);
    text_add(out, "(");
    add_remaining_process(out, signal->writer, inner);
    text_add(out, ")");
    if (!writes)
        text_format(out, "[%s.shift(%s)//%s]", address, inner, inner);
}

static void add_thread(Text *out, const Cell *cell, const char *address) {
    text_format(out, "%s(%s, ", cell->state == CELL_DELAYED ? "delayed" : "thread", address);
    if (cell->is_signal)
        add_atomic_process(out, cell, address);
    else
        add_remaining_process(out, cell->writer, address);
    text_add(out, ")");
}

static void add_value(Text *out, Value value);

// A frozen array may hold others, to any depth, so those are shown without their elements.
static void add_array(Text *out, Value array, bool with_elements) {
    uint32_t start = array.piece.start, length = array.piece.length;
    text_add(out, "β");
    add_subscript(out, array.piece.buffer->number);
    text_format(out, "[%" PRIu32 ":%" PRIu32 "]", start, start + length);
    if (!with_elements)
        return;
    text_add(out, " = [");
    for (uint32_t i = 0; i < length && i < SHOWN_ELEMENTS; i++) {
        Value element = array.piece.buffer->elements[start + i];
        text_add(out, i ? ", " : "");
        if (element.kind == VALUE_ARRAY)
            add_array(out, element, false);
        else
            add_value(out, element);
    }
    text_add(out, length > SHOWN_ELEMENTS ? ", …]" : "]");
}

static void add_value(Text *out, Value value) {
    switch (value.kind) {
    case VALUE_INT:
        text_add(out, seax_format_int(value.integer).bytes);
        break;
    case VALUE_FLOAT:
        text_add(out, seax_format_float(value.real).bytes);
        break;
    case VALUE_BOOL:
        text_add(out, value.boolean ? "true" : "false");
        break;
    case VALUE_STRING:
        add_string(out, value.string->text.bytes, value.string->text.length);
        break;
    case VALUE_IO:
        text_add(out, "io");
        break;
    case VALUE_UNIT:
        text_add(out, "⟨⟩");
        break;
    case VALUE_LABEL:
        text_format(out, "'%s(%s)", value.one.label, address_name(out->arena, value.one.payload));
        break;
    case VALUE_SHIFT:
        text_format(out, "shift(%s)", address_name(out->arena, value.one.payload));
        break;
    case VALUE_PAIR:
        text_format(out, "⟨%s, %s⟩", address_name(out->arena, value.two.first),
                    address_name(out->arena, value.two.second));
        break;
    case VALUE_CONTINUATION: {
        Writer writer = writer_for(out, value.continuation.frame);
        add_continuation(&writer, value.continuation.term);
        break;
    }
    case VALUE_ARRAY:
        add_array(out, value, true);
        break;
    case VALUE_BLANK:
        text_add(out, "_");
        break;
    case VALUE_FAILURE:
        text_add(out, "failed ");
        add_string(out, value.failure.message->text.bytes, value.failure.message->text.length);
        break;
    }
}

void notation_add_objects(Text *out, const Cell *cell) {
    const char *address = address_name(out->arena, cell);
    if (cell_is_empty(cell)) {
        add_thread(out, cell, address);
        text_format(out, ", cell(%s, _)", address);
        return;
    }
    text_format(out, "%scell(%s, ", cell->persistent ? "!" : "", address);
    add_value(out, cell->value);
    text_add(out, ")");
}
