// The choices that hold for a whole program, and the process that it starts with.
#include "entry.h"

#include "block.h"

static void add_sort(Sharing *sharing, Sort sort, int weight) {
    for (int i = 0; i < weight; i++)
        VEC_PUSH(sharing->gen->arena, sharing->sorts, sort);
}

// Few sorts in one program make long chains of steps on each value.
static void choose_sorts(Sharing *sharing) {
    static const Sort elements[] = {TREE, TREE, TEXT, NUMBER};
    Generator *gen = sharing->gen;
    sharing->element = ONE_OF(gen, elements);
    add_sort(sharing, TREE, 5);
    add_sort(sharing, NUMBER, 2);
    add_sort(sharing, TEXT, sharing->element == TEXT || chance(gen, 15) ? 4 : 0);
    add_sort(sharing, LIST, chance(gen, 35) ? 4 : 0);
    add_sort(sharing, CLOSURE, chance(gen, 30) ? 3 : 0);
    if (sharing->mode == UNR || sort_is_scalar(sharing->element))
        add_sort(sharing, ROW, chance(gen, 30) ? 6 : 0);
    if (sharing->fork_percent > 0) {
        add_sort(sharing, PAIR, chance(gen, 35) ? 3 : 0);
        add_sort(sharing, PROMISE, chance(gen, 20) ? 2 : 0);
    }
    if (chance(gen, 12)) {
        add_sort(sharing, MAP, 6);
        gen->program->imports |= IMPORTS_MAP;
    }
}

static void write_body(Sharing *sharing, Sort shown) {
    Generator *gen = sharing->gen;
    Block body = {sharing, .depth = 0};
    VEC_PUSH(gen->arena, body.values, (Value){"n", NUMBER, .used = true});
    for (int count = 2; count > 0; count--) {
        Sort sort = count == 2 ? TREE : random_sort(sharing);
        const char *name = add_variable(&body, sort), *arrow = random_arrow(sharing);
        say(gen, "%s %s make_%s$(n + %d);", name, arrow, sort_name(sort), below(gen, 64));
        new_line(gen);
    }
    write_statements(&body, 7 + below(gen, 7));
    const char *value = operand(&body, shown, shown), *rest = digest_rest(&body);
    say(gen, "(%s, %s)\n", value, rest ? rest : "0");
}

const char *declare_sharing_entry(Generator *gen, const char *name) {
    static const Mode modes[] = {UNR, UNR, UNR, UNR, AFF, STRICT};
    static const int fork_percents[] = {0, 25, 50, 80};
    Sharing sharing = {gen, ONE_OF(gen, modes), .processes_left = 3};
    sharing.fork_percent = ONE_OF(gen, fork_percents);
    gen->traits.has_endless_futures = chance(gen, 20);
    gen->program->imports |= IMPORTS_LIST | IMPORTS_STRING;
    choose_sorts(&sharing);
    choose_operations(&sharing);

    text_format(&gen->declarations, "default %s\n", MODES[sharing.mode].name);
    declare_tree(&sharing);
    Sort shown = chance(gen, 50) ? NUMBER : random_sort(&sharing);
    const char *result =
        expand(&sharing, arena_format(gen->arena, "(%s$ * int @)", sort_name(shown)));
    Text text = {.arena = gen->arena};
    gen->out = &text;
    gen->indent = 1;
    say(gen, "proc %s(n : int, x : float) : %s$ * int =", name, sort_name(shown));
    new_line(gen);
    write_body(&sharing, shown);
    gen->out = NULL;
    declare_expanded(&sharing, text_string(&text));
    text_add(&gen->declarations, "default unr\n");
    return result;
}
