// Writes a random routine, and keeps its tree.
#include <string.h>

#include "routine.h"

typedef enum { NOTHING, NUMBERS, ARRAYS, PROCESSES } Sort;

// In the text of a form, `$` ends the name of a helper, and `#` is the form's own number. After
// `%`:
//
//   x y z  the name of a binder             e  an int      p  an int with no effect of its own
//   X Y Z  brings it in scope as an int     c  a bool      f  the body of a process, with its own
//   `?` A      brings x in scope as an array    s  the subject R      the same, as a `store` -
//   takes the binders out of scope N      the same, as a record whose field `inner` is a `store` P
//   the same, as a process           m  a mode H      only hides what had x's name
//
// `w` and `w2` are names that no binder has.
typedef struct {
    NodeKind kind;
    int weight;
    Sort subject;
    Feature feature;
    const char *text;
} Form;

static const Form LEAVES[] = {
    {NUMBER, 2, NOTHING, FEATURE_IDENTITY, "#"},
    {VARIABLE, 8, NUMBERS, FEATURE_IDENTITY, "%s"},
    {ELEMENT, 5, ARRAYS, FEATURE_INDEXING, "%s[%e &&& 3]"},
    {EXIT, 2, NOTHING, FEATURE_CHECKED_EXIT, "risk$[@unr](%e)?"},
};

static const Form CONDITIONS[] = {
    {IS_LESS, 8, NOTHING, FEATURE_IDENTITY, "(%e &&& 7) < (%e &&& 7)"},
    {IS_SAME_DATA, 2, NOTHING, FEATURE_COMPARISON,
     "([%e &&& 1, 2], \"a\") == ([%e &&& 1, 2], \"a\")"},
    {BOTH, 3, NOTHING, FEATURE_SHORT_CIRCUIT, "%c && %c"},
    {EITHER, 3, NOTHING, FEATURE_SHORT_CIRCUIT, "%c || %c"},
    {NEGATION, 1, NOTHING, FEATURE_IDENTITY, "!%c"},
};

static const Form FORMS[] = {
    {MIXTURE, 8, NOTHING, FEATURE_IDENTITY, "%e * 3 + %e"},
    {MIXTURE, 3, NOTHING, FEATURE_IDENTITY, "mix$(%e, %e)"},
    {MIXTURE, 1, NOTHING, FEATURE_IDENTITY, "(%e : int) * 3 + touch((future(%p) : fut int @unr))"},
    {MIXTURE, 2, NOTHING, FEATURE_CHECKED_FIELD, "w := {b = %e, a = %e}; w.b * 3 + w.a"},
    {CHOICE, 10, NOTHING, FEATURE_IDENTITY, "if %c then %e else %e"},
    {BINDING, 8, NOTHING, FEATURE_SEQUENTIAL_CUT, "%x := %e; %X%e"},
    {BINDING, 2, NOTHING, FEATURE_CONCURRENT_CUT, "%x <- %p; %X%e"},
    {BINDING, 1, NOTHING, FEATURE_BY_NAME_CUT, "%x <~ %p; %X%e"},
    {BINDING, 2, NOTHING, FEATURE_CATCH_ALL, "case %e { %x => %X%e }"},
    {BINDING, 1, NOTHING, FEATURE_SCRATCH,
     "w : int * 1 @unr := scratch((%p, ())); (%x, _) := w; %X%e"},
    {PAIR_BINDING, 2, NOTHING, FEATURE_PATTERN_CUT, "(%x, %y) := (%e, %e); %X%Y%e"},
    {PAIR_BINDING, 2, NOTHING, FEATURE_CHECKED_FIELD,
     "{b = %x, a = %y} := {b = %e, a = %e}; %X%Y%e"},
    {RECORD_BINDING, 2, NOTHING, FEATURE_CHECKED_FIELD,
     "{b = %x, a = %y} := {({b = %e, a = %e} : *{a : int, b : int} @%m) with a = %e}; %X%Y%e"},
    {MATCH, 4, NOTHING, FEATURE_CHECKED_MATCH,
     "case (%e &&& 3, %e &&& 3) { (0, %x) | (%x, 1 | 2) if (%X%p &&& 1) == 0 => %e%- "
     "| (_, 3 as %y) | (1 as %y, _) => %Y%e%- | (_, _) => %e }"},
    {ECHO, 1, NOTHING, FEATURE_DEBUG, "debug(%e)"},
    {ELEMENT, 12, ARRAYS, FEATURE_INDEXING, "%s[%e &&& 3]"},
    {STORE, 20, ARRAYS, FEATURE_CHECKED_STORE, "%s[%e &&& 3] := %e; %e"},
    {OWN_ARRAY, 4, NOTHING, FEATURE_ARRAY_NEW, "%x := new(4, %e); w := %A%e; w * 31 + drain$(%x)"},
    {OWN_ARRAY, 2, NOTHING, FEATURE_ARRAY_NEW, "%x := new(4, %e); %A%e * 31 + drain$(%x)"},
    {FILLED_ARRAY, 2, NOTHING, FEATURE_CHECKED_STORE,
     "%x := new(4, %e); %x := for %y in 0..3 with %x { %x[%y] := %A%Y%e }; %-w := %A%e; "
     "w * 31 + drain$(%x)"},
    {OWN_RECORD, 2, NOTHING, FEATURE_CHECKED_FIELD,
     "%x := {count = %e, cells = new(4, #)}; w := %R%e; w * 31 + spill$(%x)"},
    {OWN_RECORD, 2, NOTHING, FEATURE_CHECKED_FIELD,
     "%x := {inner = {count = %e, cells = new(4, #)}, more = 1}; w := %N%e; "
     "w * 31 + spill$(%x.inner)"},
    {FILLED_RECORD, 2, NOTHING, FEATURE_CHECKED_FIELD,
     "%x := for %y in 0..3 with %x = {count = %e, cells = new(4, #)} { "
     "w := %R%Y%e; %x.cells[%y] := w; {%x with count = %x.count + w} }; %-w := %R%e; "
     "w * 31 + spill$(%x)"},
    {RANGE_LOOP, 6, NOTHING, FEATURE_RANGE_LOOP,
     "for %x in (%e &&& 1)..(%e &&& 3) with %y = %e { %y * 3 + %X%Y%e }"},
    {LIST_LOOP, 3, NOTHING, FEATURE_LIST_LOOP, "for %x in [%e, %e] with %y = %e { %X%Y%e }"},
    {LIST_LOOP, 2, NOTHING, FEATURE_LIST_LOOP,
     "for %x in (if true then [%e, %e] else []) with %y = %e { %X%Y%e }"},
    {MIXTURE, 2, NOTHING, FEATURE_LIST_NOTATION,
     "case (for w in 0..1 with w2 = [] { %e :: %e :: w2 }) { [w, w2] => w * 3 + w2 | _ :: _ | [] "
     "=> 0 }"},
    {MIXTURE, 2, NOTHING, FEATURE_CHECKED_FIELD,
     "w := for _ in 0..1 with w = {b = 0, a = 0} { {w with b = %e} }; w.b * 3 + %e"},
    {MIXTURE, 2, NOTHING, FEATURE_CHECKED_MATCH,
     "case (if true then 'some(%e, %e) else 'none) { 'some(w, w2) => w * 3 + w2 | 'none => 0 }"},
    {MIXTURE, 2, NOTHING, FEATURE_OVERLOAD,
     "fold(map([%e, %e], fun w => w * length(\"a\")), 0, fun w w2 => w2 * 3 + w)"},
    {STRING_LOOP, 1, NOTHING, FEATURE_TEXT, "for %x in \"\\(# + 10)\" with %y = %e { %X%Y%e }"},
    {ARRAY_LOOP, 5, ARRAYS, FEATURE_INDEXED_LOOP, "for %x in %s with %y = %e { %X%Y%e }"},
    {EXIT, 10, NOTHING, FEATURE_CHECKED_EXIT, "risk$[@unr](%e)?"},
    {ATTEMPT, 2, NOTHING, FEATURE_CHECKED_EXIT,
     "settle$(((fun %x => %X%f%-) : int -o outcome$ @%m)(%e))"},
    {ATTEMPT, 2, NOTHING, FEATURE_LOCAL_PROCESS,
     "proc w(%x : int) : outcome$ @%m = %X%f%-; settle$(w(%e))"},
    {DEFINITION, 3, NOTHING, FEATURE_LOCAL_PROCESS,
     "proc %x(%y : int, %z : int) : int = if %y == 0 then %z else %x(%y - 1, %H%Y%Z%p);%- %P%e"},
    {CALL, 15, PROCESSES, FEATURE_LOCAL_PROCESS, "%s(2, %e)"},
};

typedef struct Name {
    const char *root; // the binder's name; a later binder of the same name hides it
    const char *path; // from there to a field, if any
    Sort sort;
    Slot *slot;
    const struct Name *earlier;
} Name;

// What the term at some place may do.
typedef struct {
    const Name *names;
    bool may_exit, may_print;
    bool is_linear; // steps around a `?` are those of the process, and so are bound by its mode
    int size;
} Place;

static const char *const ROOTS[] = {"a", "b", "i", "j", "k", "n"};

static void bind(Generator *gen, Place *place, const char *root, const char *path, Sort sort,
                 Slot *slot) {
    place->names = NEW(gen->arena, Name, root, path, sort, slot, place->names);
    place->may_exit &= sort != ARRAYS; // an exit would leave the array behind
}

static bool is_hidden(const Name *name, const Name *latest) {
    for (; latest != name; latest = latest->earlier)
        if (latest->root == name->root && latest->slot != name->slot)
            return true;
    return false;
}

// Returns NULL if there is none.
static const Name *choose_name(Generator *gen, Place place, Sort sort) {
    const Name *chosen = NULL;
    size_t seen = 0;
    for (const Name *name = place.names; name; name = name->earlier)
        if (name->sort == sort && !is_hidden(name, place.names) && below(gen, ++seen) == 0)
            chosen = name;
    return chosen;
}

// Another process can use no array of this one, and nothing else from a record that holds one.
static Place apart(Generator *gen, Place place) {
    for (const Name *name = place.names; name; name = name->earlier)
        if (name->sort == ARRAYS && !is_hidden(name, place.names))
            bind(gen, &place, name->root, "", NOTHING, NULL);
    place.may_exit = false;
    return place;
}

static Node *write_node(Generator *gen, Place place, const Form *forms, size_t count);

static Node *write_number(Generator *gen, Place place) {
    return place.size > 0 ? write_node(gen, place, FORMS, LENGTH(FORMS))
                          : write_node(gen, place, LEAVES, LENGTH(LEAVES));
}

static Node *write_outcome(Generator *gen, Place place) {
    place.may_exit = true;
    say(gen, "'ok(");
    Node *value = write_number(gen, place);
    say(gen, ")");
    return value;
}

// One form being written.
typedef struct {
    Generator *gen;
    Node *node;
    const char *subject;
    const char *roots[MOST_BINDERS];
    Place outside, inside;
    bool is_linear;  // what `%m` stands for
    size_t operands; // so far
} Writing;

static void write_operand(Writing *writing, char letter) {
    Generator *gen = writing->gen;
    Place place = letter == 'p' || letter == 'f' ? apart(gen, writing->inside) : writing->inside;
    place.may_print &= letter != 'p';
    place.is_linear = letter == 'f' ? writing->is_linear : place.is_linear;
    place.size -= 1 + (place.size > 0 ? below(gen, 3) : 0);
    say(gen, "(");
    gen->indent++;
    if (place.size > 0)
        new_line(gen);
    writing->node->operands[writing->operands++] =
        letter == 'c' ? write_node(gen, place, CONDITIONS, place.size > 0 ? LENGTH(CONDITIONS) : 1)
        : letter == 'f' ? write_outcome(gen, place)
                        : write_number(gen, place);
    gen->indent--;
    say(gen, ")");
}

static void bind_first(Writing *writing, const char *path, Sort sort) {
    bind(writing->gen, &writing->inside, writing->roots[0], path, sort, writing->node->binders);
}

static void write_directive(Writing *writing, char letter) {
    Generator *gen = writing->gen;
    if (strchr("ecpf", letter)) {
        write_operand(writing, letter);
    } else if (strchr("xyz", letter)) {
        say(gen, "%s", writing->roots[letter - 'x']);
    } else if (strchr("XYZ", letter)) {
        bind(gen, &writing->inside, writing->roots[letter - 'X'], "", NUMBERS,
             &writing->node->binders[letter - 'X']);
    } else if (strchr("APH", letter)) {
        bind_first(writing, "", letter == 'A' ? ARRAYS : letter == 'P' ? PROCESSES : NOTHING);
    } else if (strchr("RN", letter)) {
        bind_first(writing, letter == 'R' ? ".cells" : ".inner.cells", ARRAYS);
        bind_first(writing, letter == 'R' ? ".count" : ".inner.count", NUMBERS);
    } else if (letter == 's') {
        say(gen, "%s", writing->subject);
    } else if (letter == 'm') {
        say(gen, writing->is_linear ? "lin" : "unr");
    } else {
        writing->inside = writing->outside;
    }
}

static bool makes_array(NodeKind kind) {
    return kind == OWN_ARRAY || kind == FILLED_ARRAY || kind == OWN_RECORD || kind == FILLED_RECORD;
}

static bool suits(Generator *gen, Place place, const Form *form) {
    if (form->kind == EXIT)
        return place.may_exit;
    if (form->kind == ECHO)
        return place.may_print;
    if (makes_array(form->kind))
        return place.is_linear;
    return form->subject == NOTHING || choose_name(gen, place, form->subject);
}

// The first form of each table suits any place.
static const Form *choose_form(Generator *gen, Place place, const Form *forms, size_t count) {
    const Form *chosen = forms;
    int total = 0;
    for (const Form *form = forms; form < forms + count; form++) {
        if (!suits(gen, place, form))
            continue;
        total += form->weight;
        if (below(gen, total) < form->weight)
            chosen = form;
    }
    return chosen;
}

static Node *write_node(Generator *gen, Place place, const Form *forms, size_t count) {
    const Form *form = choose_form(gen, place, forms, count);
    note(gen, form->feature);
    Node *node = NEW(gen->arena, Node, form->kind, .number = below(gen, 16));
    Writing writing = {gen, node, .subject = "", .outside = place, .inside = place};
    writing.is_linear = (place.is_linear || form->kind == ATTEMPT) && chance(gen, 60);
    if (form->subject != NOTHING) {
        const Name *subject = choose_name(gen, place, form->subject);
        writing.subject = arena_format(gen->arena, "%s%s", subject->root, subject->path);
        node->subject = subject->slot;
    }
    const size_t *order = shuffled(gen, LENGTH(ROOTS));
    for (size_t i = 0; i < MOST_BINDERS; i++)
        writing.roots[i] = ROOTS[order[i]];
    for (const char *text = form->text; *text; text++) {
        if (*text == '%')
            write_directive(&writing, *++text);
        else if (*text == '$')
            say(gen, "%s", seed_suffix(gen));
        else if (*text == '#')
            say(gen, "%d", (int)node->number);
        else
            say(gen, "%c", *text);
    }
    return node;
}

Node *write_routine(Generator *gen, bool is_linear) {
    Node *routine = NEW(gen->arena, Node, .kind = ATTEMPT);
    Place place = {.may_print = true, .is_linear = is_linear, .size = 5 + below(gen, 3)};
    bind(gen, &place, ROOTS[LENGTH(ROOTS) - 1], "", NUMBERS, routine->binders);
    routine->operands[0] = write_outcome(gen, place);
    return routine;
}
