// The operations of fixed text, in the short form of `expand`.
#include "sharing.h"

static const Operation OPERATIONS[] = {
    {"tn", ANY_MODE, FEATURE_INSPECTION, "digest_tree$(%1)"},
    {"tn", DROPS, FEATURE_INSPECTION, "count$(%1)"},
    {"ttn", DROPS, FEATURE_INSPECTION, "alike$(%1, %2)"},
    {"ttnn", DROPS, FEATURE_INSPECTION, "zigzag$(%1, %2, %3)"},
    {"tnb", DROPS, FEATURE_INSPECTION, "has$(%1, %2)"},
    {"tb", DROPS, FEATURE_INSPECTION, "is_red$(%1)"},
    {"nnb", ANY_MODE, FEATURE_INSPECTION, "%1 % 3 <= %2 % 2"},
    {"tn", DROPS | COPIES, FEATURE_PASSED_TWICE, "zigzag$(%1, %1, 0)"},
    {"tt", COPIES, FEATURE_PASSED_TWICE, "merge$(%1, %1)"},

    {"tnt", DROPS, FEATURE_ESCAPING_PART, "find$(%1, %2)"},
    {"tnt", DROPS | COPIES, FEATURE_ESCAPING_PART, "below$(%1, %2)"},
    {"ttt", DROPS | COPIES, FEATURE_ESCAPING_PART, "larger$(%1, %2)"},
    {"tt", DROPS, FEATURE_ESCAPING_PART, "list.fold(lefts$(%1), end$(0), merge$)"},
    {"tf", DROPS, FEATURE_ESCAPING_PART, "chooser$(%1)"},

    {"t", ANY_MODE, FEATURE_CONSTANT_DATA, "#('red; #('black; 'leaf; 1; 'leaf; =1); 2; 'leaf; =2)"},
    {"cttnt", ANY_MODE, FEATURE_UPDATE, "#(%1; %2; %4; %3; =5)"},
    {"tnt", ANY_MODE, FEATURE_UPDATE, "change_tree$(%1, %2)"},
    {"tnt", ANY_MODE, FEATURE_UPDATE, "insert$(%1, %2)"},
    {"tnt", ANY_MODE, FEATURE_UPDATE, "mirror$(%1, %2)"},
    {"tt", ANY_MODE, FEATURE_UPDATE, "rotate$(%1)"},
    {"ttt", ANY_MODE, FEATURE_UPDATE, "merge$(%1, %2)"},
    {"tnt", DROPS, FEATURE_UPDATE, "prune$(%1, %2)"},
    {"tnt", DROPS | COPIES, FEATURE_UPDATE, "lean$(%1, %2)"},
    {"tnt", ANY_MODE, FEATURE_UPDATE, "add_all$(%1, 7, %2)"},
    {"tt", ANY_MODE, FEATURE_REBUILT_UNCHANGED, "same$(%1)"},
    {"tt", ANY_MODE, FEATURE_REBUILT_UNCHANGED, "blacken$(%1)"},

    {"ntp", ANY_MODE, FEATURE_UPDATE, "(%1, %2)"},
    {"tp", COPIES, FEATURE_OUTLIVED_LENDER, "weigh$(%1)"},
    {"tnp", COPIES, FEATURE_OUTLIVED_LENDER, "weigh_and_change$(%1, %2)"},
    {"ttp", DROPS, FEATURE_OUTLIVED_LENDER, "weigh_later$(%1, %2)"},
    {"tp", DROPS, FEATURE_OUTLIVED_LENDER, "weigh_part$(%1)"},
    {"ttp", ANY_MODE, FEATURE_PARALLEL_PAIR, "(digest_tree$(%1) | same$(%2))"},
    {"pt", ANY_MODE, FEATURE_ESCAPING_PART, "case (%1 : pair$) { (_, t) => t }"},
    {"pt", ANY_MODE, FEATURE_UPDATE, "case (%1 : pair$) { (k, t) => change_tree$(t, k) }"},
    {"pn", DROPS, FEATURE_INSPECTION, "case (%1 : pair$) { (k, _) => k }"},
    {"tq", ANY_MODE, FEATURE_FUTURE, "future(%1)"},
    {"tnq", ANY_MODE, FEATURE_FUTURE, "future(mirror$(%1, %2))"},
    {"qt", ANY_MODE, FEATURE_TOUCH, "touch((%1 : promise$))"},

    {"fnt", ANY_MODE, FEATURE_CLOSURE_CALL, "(%1 : closure$)(%2)"},
    {"fnf", ANY_MODE, FEATURE_CAPTURE, "change_closure$(%1, %2)"},
    {"ft", COPIES, FEATURE_CLOSURE_CALL, "(g : closure$ := %1; merge$(g(1), g(40)))"},

    {"s", ANY_MODE, FEATURE_CONSTANT_DATA, "\"a string that is never freed\""},
    {"sss", ANY_MODE, FEATURE_APPEND, "%1 ++ %2"},
    {"sns", ANY_MODE, FEATURE_APPEND, "%1 ++ show_int(%2)"},
    {"ss", ANY_MODE, FEATURE_APPEND, "%1 ++ \"+\""},
    {"ss", ANY_MODE, FEATURE_APPEND, "extend$(%1, 12)"},
    {"ss", COPIES, FEATURE_PASSED_TWICE, "%1 ++ %1"},
    {"ss", COPIES, FEATURE_STRING_SLICE, "(s := %1; s ++ string.slice(s, 1, 4))"},
    {"sns", ANY_MODE, FEATURE_STRING_SLICE, "string.slice(%1, 0, 2 + bit_and(%2, 7))"},
    {"sns", ANY_MODE, FEATURE_STRING_SLICE, "slice_from(%1, bit_and(%2, 3))"},
    {"sn", ANY_MODE, FEATURE_INSPECTION, "digest_text$(%1)"},
    {"ssb", ANY_MODE, FEATURE_INSPECTION, "%1 < %2"},

    {"ell", ANY_MODE, FEATURE_UPDATE, "'cons(%1, %2)"},
    {"eel", ANY_MODE, FEATURE_UPDATE, "'cons(%1, 'cons(%2, 'nil))"},
    {"enl", COPIES | DROPS, FEATURE_OLD_VERSIONS, "versions$(%1, 7, %2, 'nil)"},
    {"enn", COPIES | DROPS, FEATURE_OLD_VERSIONS, "digest_items$(versions$(%1, 7, %2, 'nil))"},
    {"lnn", COPIES | DROPS, FEATURE_BACKTRACKING, "search$(%1, 3, %2)"},
    {"lne", COPIES | DROPS, FEATURE_BACKTRACKING, "search_item$(%1, 3, %2)"},
    {"lnl", COPIES | DROPS, FEATURE_BACKTRACKING, "search_tail$(%1, 3, %2)"},
    {"ttnn", COPIES | DROPS, FEATURE_BACKTRACKING, "climb$(%1, %2, 3, %3)"},
    {"tll", DROPS, FEATURE_UPDATE, "flatten$(%1, %2)"},
    {"lll", ANY_MODE, FEATURE_LIST_LIBRARY, "append[?$, @](%1, %2)"},
    {"ll", COPIES, FEATURE_PASSED_TWICE, "append[?$, @](%1, %1)"},
    {"ll", ANY_MODE, FEATURE_LIST_LIBRARY, "list.reverse[?$, @](%1)"},
    {"ll", ANY_MODE, FEATURE_LIST_LIBRARY, "list.map[?$, ?$, @](%1, fun x => change_?$(x, 3))"},
    {"ll", DROPS | COPIES, FEATURE_LIST_LIBRARY,
     "list.filter[?$, @](%1, fun x => digest_?$(x) % 3 != 0)"},
    {"ll", COPIES, FEATURE_LIST_LIBRARY,
     "list.sort[?$, @](%1, fun x y => digest_?$(x) < digest_?$(y))"},
    {"ll", DROPS, FEATURE_LIST_LIBRARY, "take[?$, @](%1, 3)"},
    {"ll", DROPS, FEATURE_LIST_LIBRARY, "drop[?$, @](%1, 1)"},
    {"ln", DROPS, FEATURE_LIST_LIBRARY, "list.length[?$, @](%1)"},
    {"lnee", DROPS, FEATURE_ESCAPING_PART, "or_default(nth[?$, @](%1, bit_and(%2, 1)), %3)"},

    {"mnem", ANY_MODE, FEATURE_MAP_LIBRARY, "put$(%1, %2, %3)"},
    {"mnm", ANY_MODE, FEATURE_MAP_LIBRARY, "change_table$(%1, %2)"},
    {"mnm", DROPS, FEATURE_MAP_LIBRARY, "remove[int, ?$, @](%1, bit_and(%2, 15))"},
    {"mm", ANY_MODE, FEATURE_MAP_LIBRARY,
     "map_values[int, ?$, ?$, @](%1, fun x => change_?$(x, 3))"},
    {"mnee", DROPS, FEATURE_MAP_LIBRARY, "or_default(lookup[int, ?$, @](%1, bit_and(%2, 15)), %3)"},
    {"mnb", DROPS, FEATURE_MAP_LIBRARY, "has_key[int, ?$, @](%1, bit_and(%2, 15))"},

    // No row is empty.
    {"er", COPIES, FEATURE_DATA_IN_ARRAY, "freeze(new[?$](3, %1))"},
    {"eer", ANY_MODE, FEATURE_DATA_IN_ARRAY, "freeze(set(new[?$](2, %1), 1, %2))"},
    {"rer", ANY_MODE, FEATURE_THAW, "freeze(set(thaw(%1), 0, %2))"},
    {"rnr", ANY_MODE, FEATURE_THAW, "change_row$(%1, %2)"},
    {"rr", ANY_MODE, FEATURE_THAW, "freeze(array.reverse(thaw(%1)))"},
    {"rn", ANY_MODE, FEATURE_THAW, "(() := free(fill$(thaw(%1), 0, 3)); 1)"},
    {"rr", ANY_MODE, FEATURE_ARRAY_MAP, "freeze(array.map[?$, ?$](%1, fun x => change_?$(x, 3)))"},
    // The function reads the array that is being mapped.
    {"rr", ANY_MODE, FEATURE_ARRAY_MAP,
     "(xs := %1; freeze(array.map[?$, ?$](xs, fun x => change_?$(x, digest_?$(at(xs, 0))))))"},
    {"rn", ANY_MODE, FEATURE_ARRAY_MAP,
     "digest_?$(at(freeze(array.map[int, ?$](freeze(array.map(%1, digest_?$)), make_?$)), 0))"},
    {"rr", ANY_MODE, FEATURE_ARRAY_SLICE, "(xs := %1; array.slice(xs, size(xs) / 2, size(xs)))"},
    {"rr", ANY_MODE, FEATURE_ARRAY_SLICE, "(xs := %1; array.slice(xs, 0, (size(xs) + 1) / 2))"},
    {"rr", ANY_MODE, FEATURE_ARRAY_FREE,
     "((a, b) := array.split(thaw(%1), 1); () := free(fill$(b, 0, 3)); freeze(a))"},
    {"re", ANY_MODE, FEATURE_ESCAPING_PART, "at(%1, 0)"},
    {"rn", ANY_MODE, FEATURE_INSPECTION, "digest_row$(%1)"},

    {"tnd", ANY_MODE, FEATURE_FAILURE_WITH_DATA, "digest_tree$(wreck$(%1, %2))"},
    {"tnd", ANY_MODE, FEATURE_ENDLESS, "churn$(%1, %2)"},
};

size_t operand_count(const Operation *operation) {
    return strlen(operation->signature) - 1;
}

Sort operation_sort(const Sharing *sharing, const Operation *operation, size_t place) {
    Sort sort = (Sort)operation->signature[place];
    return sort == ELEMENT ? sharing->element : sort;
}

static bool is_in_use(const Sharing *sharing, Sort sort) {
    VEC_EACH (used, sharing->sorts)
        if (*used == sort)
            return true;
    return sort_is_small(sort);
}

static bool suits(const Sharing *sharing, const Operation *operation) {
    for (size_t i = 0; i <= operand_count(operation); i++)
        if (!is_in_use(sharing, operation_sort(sharing, operation, i)))
            return false;
    return mode_allows(sharing, operation->rules) &&
           (operation->feature != FEATURE_ENDLESS || sharing->gen->traits.has_endless_futures);
}

// A program leaves some out. It then calls the others from several places, with values of several
// kinds of owner, and it compiles sooner.
void choose_operations(Sharing *sharing) {
    for (size_t i = 0; i < LENGTH(OPERATIONS); i++)
        if (suits(sharing, &OPERATIONS[i]) && chance(sharing->gen, 70))
            VEC_PUSH(sharing->gen->arena, sharing->operations, OPERATIONS[i]);
}
