// Taking a tree apart with nested patterns, and putting it together again.
#include "block.h"

typedef struct {
    Block block;
    bool may_ignore; // the pattern may have wildcards
    Node outermost;  // the patterns of its fields
} Arm;

static const char *node_pattern(Arm *arm, int depth, Node *node);

// A test of a label or a flag, which may fail and so pass the tree on to the next arm.
static const char *test_pattern(Arm *arm, Sort sort, int depth) {
    static const char *const colours[] = {"'red", "'black"}, *const suits[] = {"'a", "'c", "'e"};
    static const char *const flags[] = {"true", "false"};
    Generator *gen = arm->block.sharing->gen;
    if (sort == TREE && chance(gen, 20))
        return "'leaf";
    if (sort == TREE) {
        note(gen, FEATURE_NESTED_PATTERN);
        return node_pattern(arm, depth - 1, &(Node){0});
    }
    return sort == COLOUR ? ONE_OF(gen, colours)
           : sort == SUIT ? ONE_OF(gen, suits)
                          : ONE_OF(gen, flags);
}

static const char *node_pattern(Arm *arm, int depth, Node *node) {
    Sharing *sharing = arm->block.sharing;
    for (size_t i = 0; i < field_count(sharing); i++) {
        Sort sort = field_sort(sharing, i);
        bool can_test = depth >= 0 && sort != NUMBER && sort != TEXT && (sort != TREE || depth > 0);
        if (can_test && chance(sharing->gen, sort == TREE ? 45 : sort == COLOUR ? 35 : 10))
            node->fields[i] = test_pattern(arm, sort, depth);
        else if (arm->may_ignore && chance(sharing->gen, sort == TREE ? 15 : 60))
            node->fields[i] = "_";
        else
            node->fields[i] = add_variable(&arm->block, sort);
    }
    return node_text(sharing, *node);
}

// The process's first operand is the child. The others come from `around`.
static const char *call_on(Block *around, const Operation *recursion, const char *child) {
    const char *place = strstr(recursion->text, "%1");
    Operation call = *recursion;
    Text text = {.arena = around->sharing->gen->arena};
    text_format(&text, "%.*s%s", (int)(place - call.text), call.text, child);
    for (size_t i = 1; i < operand_count(recursion); i++)
        text_format(&text, ", %%%zu", i);
    text_add(&text, ")");
    call.signature++;
    call.text = text_string(&text);
    return apply(around, &call);
}

// The pattern is also the text of the node that it matched. With a recursive call in the place of a
// child, or another colour, it is the usual update of a path.
static void add_rebuilt_node(Arm *arm, Block *around, const Operation *recursion) {
    Sharing *sharing = around->sharing;
    Generator *gen = sharing->gen;
    Node node = arm->outermost;
    bool recurs = recursion && operation_sort(sharing, recursion, operand_count(recursion)) == TREE;
    if (recurs && chance(gen, 70))
        node.fields[LEFT_FIELD] = call_on(around, recursion, node.fields[LEFT_FIELD]);
    if (recurs && chance(gen, 70))
        node.fields[RIGHT_FIELD] = call_on(around, recursion, node.fields[RIGHT_FIELD]);
    size_t changed = below(gen, 3 * field_count(sharing));
    if (changed >= field_count(sharing)) {
        note(gen, recurs ? FEATURE_UPDATE : FEATURE_REBUILT_UNCHANGED);
    } else if (field_sort(sharing, changed) != TREE) {
        Sort sort = field_sort(sharing, changed);
        node.fields[changed] = made_from(
            sharing, sort,
            arena_format(gen->arena, "%s + 1", digest_of(sharing, sort, node.fields[changed])));
    }
    const char *text = arena_format(gen->arena, "(%s : tree$)", node_text(sharing, node));
    VEC_PUSH(gen->arena, around->values, (Value){text, TREE, .is_term = true});
    VEC_EACH (part, arm->block.values)
        if (mode_allows(sharing, COPIES) && chance(gen, 15))
            VEC_PUSH(gen->arena, around->values,
                     (Value){part->text, part->sort, .used = true, .stored = true});
}

// A child may be replaced by a recursive call on it, or stay in scope beside that.
static void add_parts(Arm *arm, Block *around, const Operation *recursion) {
    Sharing *sharing = around->sharing;
    Generator *gen = sharing->gen;
    VEC_EACH (part, arm->block.values) {
        if (recursion && part->sort == TREE && chance(gen, 70)) {
            Sort result = operation_sort(sharing, recursion, operand_count(recursion));
            const char *call = call_on(around, recursion, part->text);
            VEC_PUSH(gen->arena, around->values, (Value){call, result, .is_term = true});
            part->used = true;
        }
    }
    VEC_EACH (part, arm->block.values)
        if (!part->used || (mode_allows(sharing, COPIES) && chance(gen, 30)))
            VEC_PUSH(gen->arena, around->values, *part);
}

// In a recursive process it is only inspected, since its parts may be stored.
static void add_whole(Block *around, Value subject) {
    Generator *gen = around->sharing->gen;
    if (subject.is_term || !mode_allows(around->sharing, COPIES) || !chance(gen, 35))
        return;
    note(gen, FEATURE_WHOLE_AND_PARTS);
    subject.used = subject.stored = true;
    VEC_PUSH(gen->arena, around->values, subject);
}

// Nothing is tested at a depth below zero, so that pattern takes every node.
static void write_node_arm(const Block *block, Value subject, Sort result,
                           const Operation *recursion, int depth) {
    Sharing *sharing = block->sharing;
    Generator *gen = sharing->gen;
    bool rebuilds = result == TREE && chance(gen, 55);
    Arm arm = {.block.sharing = sharing, .may_ignore = !rebuilds && mode_allows(sharing, DROPS)};
    new_line(gen);
    say(gen, "| %s => ", node_pattern(&arm, depth, &arm.outermost));
    Block body = copy_block(block);
    if (rebuilds)
        add_rebuilt_node(&arm, &body, recursion);
    else
        add_parts(&arm, &body, recursion);
    add_whole(&body, subject);
    gen->indent++;
    write_block(&body, result, below(gen, recursion ? 3 : 2));
    gen->indent--;
}

void write_match(Block *block, Value subject, Sort result, const Operation *recursion) {
    Generator *gen = block->sharing->gen;
    say(gen, "case %s {", subject.text);
    int nested_arms = below(gen, recursion ? 2 : 3);
    for (int i = 0; i < nested_arms; i++)
        write_node_arm(block, subject, result, recursion, 1);
    if (recursion || nested_arms == 0)
        write_node_arm(block, subject, result, recursion, -1);
    else
        note(gen, FEATURE_CATCH_ALL);
    new_line(gen);
    say(gen, "| %s => ", add_variable(block, TREE));
    write_block(block, result, 0);
    say(gen, " }");
}
