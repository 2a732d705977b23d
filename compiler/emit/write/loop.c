// The new values of the parameters may mention the old ones. So each is assigned once no other
// needs it, and where some need each other, one goes through a temporary.
#include "emit/write/loop.h"

#include <ctype.h>
#include <string.h>

#include "emit/write/expression.h"
#include "emit/write/storage.h"

// With more than this, the search for an order would cost too much, and all take temporaries.
enum { MOST_ORDERED = 16 };

typedef struct {
    const IrType *type;
    const char *param, *value;
    bool done, saved;
} Move;

typedef VEC(Move) Moves;

static bool is_in_word(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

// It may say yes in error, as for the words of a string.
static bool mentions(const char *text, const char *name) {
    for (const char *at = text; (at = strstr(at, name)); at++)
        if ((at == text || !is_in_word(at[-1])) && !is_in_word(at[strlen(name)]))
            return true;
    return false;
}

static bool is_needed(Moves moves, const Move *move) {
    VEC_EACH (other, moves)
        if (other != move && !other->done && !other->saved && mentions(other->value, move->param))
            return true;
    return false;
}

static void save(Writer *writer, Move *move) {
    const char *next = local_name(&writer->locals, format_text(writer, "next_%s", move->param));
    write_line(writer, "%s %s = %s;", c_type(move->type), next, move->value);
    move->value = next;
    move->saved = true;
}

static void assign(Writer *writer, Move *move) {
    write_line(writer, "%s = %s;", move->param, move->value);
    move->done = true;
}

// Returns false once all are done.
static bool take_step(Writer *writer, Moves moves) {
    Move *unsaved = NULL;
    VEC_EACH (move, moves) {
        if (!move->done && !is_needed(moves, move)) {
            assign(writer, move);
            return true;
        }
        if (!move->done && !move->saved && !unsaved)
            unsaved = move;
    }
    if (unsaved)
        save(writer, unsaved);
    return unsaved != NULL;
}

void write_next_round(Writer *writer, const IrTerm *call) {
    Moves moves = {0};
    for (size_t i = 0; i < call->args.count; i++) {
        IrValue *param = call->callee->params.items[i];
        Move move = {.type = param->type,
                     .param = expression(writer, param),
                     .value = expression(writer, call->args.items[i])};
        if (strcmp(move.param, move.value) != 0)
            VEC_PUSH(writer->emitter->arena, moves, move);
    }
    if (moves.count > MOST_ORDERED) {
        VEC_EACH (move, moves)
            save(writer, move);
        VEC_EACH (move, moves)
            assign(writer, move);
    } else {
        while (take_step(writer, moves))
            continue;
    }
    // Even at the end of the body, where it tells gcc that this path is the likely one.
    write_line(writer, "continue;");
}
