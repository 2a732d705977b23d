// The left rules of the negative types, and the derived forms that read.
#include "term.h"

// One read of a continuation: `part` is the index of the type that it gives.
typedef struct {
    Variable subject;
    const Type *type; // the subject's, or the function under it if that is called as it is
    size_t part;
} Message;

static void write_application(Generator *gen, Hole hole, Message message) {
    Hole *argument = divide(gen, hole, TYPES(message.type->parts[0]));
    if (message.type != message.subject.type) {
        note(gen, FEATURE_REUSABLE_CALL);
        write_destination(gen, hole);
        hole.destination = NULL;
    }
    say(gen, "%s%s", use(gen, message.subject), hole.destination ? ".(" : "(");
    write_indented(gen, *argument);
    if (hole.destination)
        say(gen, ", %s", hole.destination);
    say(gen, ")");
}

static void write_message(Generator *gen, Hole hole, Message message) {
    const Type *type = message.type;
    note(gen, (Feature)(FEATURE_READ_UNIT + type->kind - UNIT));
    if (hole.destination)
        note(gen, FEATURE_VALUE_SEQUENCE);
    if (type->kind == FUNCTION) {
        write_application(gen, hole, message);
        return;
    }
    settle(gen, &hole, (Types){0});
    if (type->kind == WITH)
        say(gen, "%s.'%s", use(gen, message.subject), label_name(gen, type, message.part));
    else
        say(gen, "%s.shift", use(gen, message.subject));
    if (hole.destination)
        say(gen, "(%s)", hole.destination);
}

// A session that has run out of size ends, by its first label.
static size_t choose_part(Generator *gen, Hole hole, const Type *type) {
    if (type->kind == FUNCTION)
        return 1;
    return type->recursive && hole.size <= 0 ? 0 : below(gen, type->count);
}

static void cut_monadic_bind(Generator *gen, Hole *hole, Variable subject) {
    note(gen, FEATURE_MONADIC_BIND);
    const char *name = local_name(gen, "x");
    say(gen, "{%s} <- %s;", name, use(gen, subject));
    new_line(gen);
    scope_add(gen, &hole->scope, new_variable(gen, name, subject.type->parts[0]));
}

static void cut_message(Generator *gen, Hole *hole, Message message) {
    Type *result = message.type->parts[message.part];
    Cut cut = message.type->kind == FUNCTION ? open_cut(gen, hole, result, &message.subject)
                                             : open_bare_cut(gen, hole, result, &message.subject);
    write_message(gen, cut.writer, message);
    close_cut(gen, hole, cut);
}

static void write_continuation_read(Generator *gen, Hole hole, Variable subject) {
    const Type *type = subject.type;
    if (is_reusable(type) && chance(gen, 60))
        type = type->parts[0];
    Message message = {subject, type, choose_part(gen, hole, type)};
    Type *result = type->parts[message.part];
    bool absorbs_the_rest = type->kind == FUNCTION || !scope_count_owed(hole.scope);
    if (is_subtype(result, hole.type) && absorbs_the_rest && hole.size < 3 && chance(gen, 70)) {
        write_message(gen, hole, message);
        return;
    }
    if (!is_scalar(result) && !is_at_least(result->mode, hole.type->mode))
        consume(gen, &hole, subject);
    else if (type->kind == UP && !MODES[result->mode].sequential && chance(gen, 30))
        cut_monadic_bind(gen, &hole, subject);
    else
        cut_message(gen, &hole, message);
    write_term(gen, hole);
}

static void cut_touch(Generator *gen, Hole *hole, Variable future) {
    note(gen, FEATURE_TOUCH);
    Cut cut = open_bare_cut(gen, hole, future.type->parts[0]->parts[0], &future);
    say(gen, "touch(%s)", use(gen, future));
    close_cut(gen, hole, cut);
}

// In a cut, the arms need not each use all that is owed.
static void cut_case(Generator *gen, Hole *hole, Variable subject) {
    Type *type = cut_type(gen, *hole);
    Cut cut = open_cut(gen, hole, may_serve(&subject, type) ? type : basic_type(INT), &subject);
    write_case(gen, cut.writer, subject);
    close_cut(gen, hole, cut);
}

void write_read(Generator *gen, Hole hole, Variable subject) {
    if (subject.callee) {
        cut_recursive_call(gen, &hole, subject);
        write_term(gen, hole);
    } else if (is_array(subject.type)) {
        cut_array_read(gen, &hole, subject);
        write_term(gen, hole);
    } else if (is_negative(subject.type)) {
        write_continuation_read(gen, hole, subject);
    } else if (subject.type->kind == RECORD && chance(gen, 60)) {
        cut_record_read(gen, &hole, subject);
        write_term(gen, hole);
    } else if (is_future(subject.type) && chance(gen, 70)) {
        cut_touch(gen, &hole, subject);
        write_term(gen, hole);
    } else if (subject.type->kind == SUM && scope_count_owed(hole.scope) > 3) {
        cut_case(gen, &hole, subject);
        write_term(gen, hole);
    } else {
        write_case(gen, hole, subject);
    }
}
