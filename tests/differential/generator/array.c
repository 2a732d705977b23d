// Arrays. Each is made and read by a form of fixed text, whose operands are random terms.
#include <ctype.h>
#include <string.h>

#include "term.h"

// A signature has a letter for each operand, and then one for the result. With A the element:
//
//   a, b  array[A]    n  a length               f  fun(A) -> A      h  fun(A, A) -> A
//   x     frozen[A]   p  array[A] * array[A]    g  fun(int) -> A    c  fun(A, A) -> bool
//   e     A           l  int * array[A]         k  fun(A) -> int
//   i, j  int         q  A /\ array[A]
//
// In the text, an operand is its letter and a `#`, which makes any name fresh. A `$` ends the name
// of a process of the prelude, and `<v>` is a random form that updates the array `v#` in place.
typedef struct {
    const char *signature;
    Feature feature;
    enum { PLAIN, IN_PLACE, FAILING } kind;
    const char *text;
} Form;

static const char PRELUDE[] =
    "proc below$(i : int, n : int) : int = bit_and(i, 0xffff) % n\n"
    "proc digest$[A](xs : frozen[A], i : int, k : fun(A) -> int) : int =\n"
    "  if i == size(xs) then i else y <- k(at(xs, i)); s <- digest$(xs, i + 1, k); s * 31 + y\n"
    "proc sweep$[A](a : array[A], i : int, f : fun(A) -> A) : array[A] =\n"
    "  (n, a) := array.length(a);\n"
    "  if i == n then a else e /\\ a := get(a, i); sweep$(set(a, i, f(e)), i + 1, f)\n"
    "proc last$[A](xs : frozen[A], i : int, to : int, offset : int, e : A) : A =\n"
    "  if i >= to then e else last$(xs, i + 1, to, offset, at(xs, i + offset))\n"
    "proc halve$[A](a : array[A], f : fun(A) -> A) : array[A] =\n"
    "  (n, a) := array.length(a);\n"
    "  if n < 2 then sweep$(a, 0, f)\n"
    "  else (l, r) := array.split(a, n / 2); l <- halve$(l, f); r <- halve$(r, f); array.join(l, "
    "r)\n";

#define MEASURE "(m#, a#) := array.length(a#); "
#define SPLIT MEASURE "(l#, r#) := array.split(a#, below$(i#, m# + 1)); "

static const Form NEW_ARRAY_FORM = {"nea", FEATURE_ARRAY_NEW, PLAIN, "new(n#, e#)"};
static const Form NEW_FROZEN_FORM = {"nex", FEATURE_ARRAY_NEW, PLAIN, "freeze(new(n#, e#))"};
static const Form DIGEST_ARRAY_FORM = {"aki", FEATURE_ARRAY_FREEZE, PLAIN,
                                       "digest$(freeze(a#), 0, k#)"};
static const Form DIGEST_FROZEN_FORM = {"xki", FEATURE_ARRAY_AT, PLAIN, "digest$(x#, 0, k#)"};

static const Form FORMS[] = {
    {"nga", FEATURE_ARRAY_LIBRARY, PLAIN, "array.tabulate(n#, g#)"},
    {"ngx", FEATURE_ARRAY_LIBRARY, PLAIN, "freeze(array.tabulate(n#, g#))"},
    {"iea", FEATURE_BAD_LENGTH, FAILING, "new(i# % 3, e#)"},

    {"al", FEATURE_ARRAY_LENGTH, PLAIN, "array.length(a#)"},
    {"aieq", FEATURE_ARRAY_GET, PLAIN,
     MEASURE "if m# == 0 then e# /\\ a# else get(a#, below$(i#, m#))"},
    {"aiea", FEATURE_ARRAY_SET, IN_PLACE,
     MEASURE "if m# == 0 then a# else set(a#, below$(i#, m#), e#)"},
    {"aija", FEATURE_ARRAY_SWAP, IN_PLACE,
     MEASURE "if m# == 0 then a# else swap(a#, below$(i#, m#), below$(j#, m#))"},
    {"afa", FEATURE_ARRAY_LOOP, IN_PLACE, "sweep$(a#, 0, f#)"},
    {"afa", FEATURE_FORKED_PIECES, IN_PLACE, "halve$(a#, f#)"},
    {"aia", FEATURE_FORKED_PIECES, IN_PLACE, SPLIT "l# <- (<l>); r# <- (<r>); array.join(l#, r#)"},
    {"aia", FEATURE_FORKED_PIECES, IN_PLACE,
     SPLIT "(l# | r#) := ((<l>) | (<r>)); array.join(l#, r#)"},
    {"aip", FEATURE_ARRAY_SPLIT, PLAIN, SPLIT "(l#, r#)"},
    {"aia", FEATURE_ARRAY_FREE, PLAIN, SPLIT "() := free(l#); r#"},
    {"ax", FEATURE_ARRAY_FREEZE, PLAIN, "freeze(a#)"},
    {"aix", FEATURE_ARRAY_FREEZE, PLAIN, SPLIT "() := free(r#); freeze(l#)"},
    {"aiq", FEATURE_BAD_INDEX, FAILING, "get(a#, i# % 4)"},
    {"aiea", FEATURE_BAD_INDEX, FAILING, "set(a#, i# % 4, e#)"},
    {"aija", FEATURE_BAD_INDEX, FAILING, "swap(a#, i# % 4, j#)"},
    {"aip", FEATURE_BAD_SPLIT, FAILING, "array.split(a#, i# % 7)"},
    {"aia", FEATURE_BAD_SPLIT, FAILING,
     MEASURE "(l#, r#) := array.split(a#, m# + i# % 2); l# <- (<l>); array.join(l#, r#)"},
    {"aba", FEATURE_BAD_JOIN, FAILING, "array.join(a#, b#)"},
    {"aia", FEATURE_BAD_JOIN, FAILING, SPLIT "array.join(r#, l#)"},
    {"aija", FEATURE_BAD_JOIN, FAILING,
     SPLIT "(m#, r#) := array.length(r#); (o#, r#) := array.split(r#, below$(j#, m# + 1)); "
           "() := free(o#); array.join(l#, r#)"},

    {"xi", FEATURE_ARRAY_AT, PLAIN, "size(x#)"},
    {"xiee", FEATURE_ARRAY_AT, PLAIN, "if size(x#) == 0 then e# else at(x#, below$(i#, size(x#)))"},
    {"xijx", FEATURE_ARRAY_SLICE, PLAIN,
     "m# := size(x#) - below$(j#, size(x#) / 2 + 1); array.slice(x#, below$(i#, m# + 1), m#)"},
    {"xie", FEATURE_BAD_INDEX, FAILING, "at(x#, i# % 4)"},
    {"xijee", FEATURE_BAD_INDEX, FAILING, "last$(x#, 0, i# % 6, j# % 2, e#)"},
    {"xijx", FEATURE_BAD_SLICE, FAILING, "array.slice(x#, i# % 3, j# % 5)"},

    {"aieq", FEATURE_INDEXING, PLAIN,
     MEASURE "(if m# == 0 then e# else a#[below$(i#, m#)]) /\\ a#"},
    {"aiea", FEATURE_INDEXING, IN_PLACE,
     MEASURE "if m# == 0 then a# else a#[below$(i#, m#)] := e#"},
    {"afa", FEATURE_INDEXING, IN_PLACE,
     MEASURE "for j# in 0..m# with a# { a#[j#] := f#(a#[m# - 1 - j#]) }"},
    {"aeq", FEATURE_INDEXING, PLAIN,
     MEASURE "e# := for j# in 0..m# with e# { o# := a#[j#]; a#[j#] := e#; o# }; e# /\\ a#"},
    {"aiea", FEATURE_INDEXING, IN_PLACE,
     MEASURE "s# := {cells = a#, size = m#}; "
             "_ := if s#.size > 0 then (s#.cells[below$(i#, s#.size)] := e#; 1) else 0; s#.cells"},
    {"xiee", FEATURE_INDEXING, PLAIN, "if size(x#) == 0 then e# else x#[below$(i#, size(x#))]"},
    {"aija", FEATURE_BAD_INDEX, FAILING, "a#[i# % 4] := a#[j# % 4]"},
    {"xie", FEATURE_BAD_INDEX, FAILING, "x#[i# % 4]"},

    {"al", FEATURE_OVERLOAD, PLAIN, "length(a#)"},
    {"xfa", FEATURE_OVERLOAD, PLAIN, "map(x#, f#)"},
    {"xefi", FEATURE_OVERLOAD, PLAIN, "size(x#) + length(map([e#, e#], f#)) * length(\"abc\")"},

    {"aca", FEATURE_ARRAY_LIBRARY, IN_PLACE, "array.sort(a#, c#)"},
    {"afa", FEATURE_ARRAY_LIBRARY, IN_PLACE, "update(a#, fun i e => f#(e))"},
    {"xfa", FEATURE_ARRAY_LIBRARY, PLAIN, "array.map(x#, f#)"},
    {"xehe", FEATURE_ARRAY_LIBRARY, PLAIN, "reduce(x#, e#, h#)"},
    {"aeha", FEATURE_ARRAY_LIBRARY, PLAIN, "scan(freeze(a#), e#, h#)"},
    {"xkx", FEATURE_ARRAY_LIBRARY, PLAIN, "freeze(array.filter(x#, fun e => k#(e) % 2 == 0))"},
};

static Type *type_for(Generator *gen, Type *element, char letter) {
    Type *integer = basic_type(INT);
    switch (letter) {
    case 'a':
    case 'b':
        return array_of(gen, ARRAY, element);
    case 'x':
        return array_of(gen, FROZEN, element);
    case 'e':
        return element;
    case 'p':
    case 'l':
    case 'q': {
        Type *array = array_of(gen, ARRAY, element);
        Type *first = letter == 'q' ? make_type(gen, DOWN, LIN, element, NULL) : array;
        Type *pair = make_type(gen, PAIR, LIN, letter == 'l' ? integer : first, array);
        pair->derived = letter == 'q';
        return pair;
    }
    case 'f':
    case 'k':
        return reusable_type(gen, UNR, element, letter == 'f' ? element : integer);
    case 'g':
        return reusable_type(gen, UNR, integer, element);
    case 'h':
    case 'c':
        return reusable_type(
            gen, UNR, element,
            make_type(gen, FUNCTION, UNR, element, letter == 'h' ? element : basic_type(BOOL)));
    default:
        return integer;
    }
}

static char result_letter(const Form *form) {
    return form->signature[strlen(form->signature) - 1];
}

// One form being written.
typedef struct {
    const Form *form;
    Type *element;
    const char *subject; // the text of its first operand, or NULL if that is to be made up
    const char *suffix;  // what `#` stands for
} Instance;

static void write_form(Generator *gen, Hole hole, Instance instance);

static bool is_function_letter(char letter) {
    return strchr("fghkc", letter) != NULL;
}

// Only an array whose elements are small is long, as each may be read in full.
static const char *random_length(Generator *gen, Instance instance) {
    if (chance(gen, 8))
        return "0";
    return random_fuel(gen, instance.element->count == 0 ||
                                strchr(instance.form->signature, 'g') != NULL);
}

// A form may not read every operand, so in a tidy program none is a future.
static void cut_operand(Generator *gen, Hole hole, Instance instance, const char *letter,
                        Hole **values) {
    Type *type = type_for(gen, instance.element, *letter);
    bool forks = !gen->traits.tidy && chance(gen, 35);
    say(gen, "%c%s : %s %s (", *letter, instance.suffix, spell(gen, type), forks ? "<-" : ":=");
    if (letter == instance.form->signature && instance.subject)
        say(gen, "%s", instance.subject);
    else if (*letter == 'n')
        say(gen, "%s", random_length(gen, instance));
    else if (is_function_letter(*letter))
        write_reusable(gen, hole.scope, type, hole.size > 0 ? below(gen, 3) : hole.size);
    else
        write_indented(gen, *(*values)++);
    say(gen, ");");
    new_line(gen);
}

static void cut_operands(Generator *gen, Hole hole, Instance instance) {
    const char *signature = instance.form->signature;
    Types types = {0};
    for (const char *letter = signature + (instance.subject != NULL); letter[1]; letter++)
        if (*letter != 'n' && !is_function_letter(*letter))
            VEC_PUSH(gen->arena, types, type_for(gen, instance.element, *letter));
    Hole *values = divide(gen, hole, types);
    for (const char *letter = signature; letter[1]; letter++)
        cut_operand(gen, hole, instance, letter, &values);
}

// Only a form that is written at will holds others, so that they come to an end.
static void write_update(Generator *gen, Hole hole, Instance outer, char piece) {
    const Form *form = NULL;
    do
        form = &ONE_OF(gen, FORMS);
    while (form->kind != IN_PLACE || (hole.size <= 0 && strchr(form->text, '<')));
    const char *subject = arena_format(gen->arena, "%c%s", piece, outer.suffix);
    write_form(gen,
               (Hole){hole.type, scope_spare(gen, hole.scope, hole.type), .size = hole.size / 2},
               (Instance){form, outer.element, .subject = subject});
}

static void note_elements(Generator *gen, const Type *element) {
    if (element->kind == STRING)
        note(gen, FEATURE_STRING_ELEMENTS);
    else if (element->kind == PAIR)
        note(gen, FEATURE_TUPLE_ELEMENTS);
    else if (element->kind == SUM)
        note(gen, FEATURE_SUM_ELEMENTS);
    else if (is_future(element))
        note(gen, FEATURE_FUTURE_ELEMENTS);
    else if (is_negative(element))
        note(gen, FEATURE_CLOSURE_ELEMENTS);
}

static void write_form(Generator *gen, Hole hole, Instance instance) {
    note(gen, instance.form->feature);
    note_elements(gen, instance.element);
    if (instance.form->feature == FEATURE_OVERLOAD)
        gen->program->imports |= IMPORTS_LIST | IMPORTS_STRING;
    if (!gen->has_array_prelude)
        declare_with_seed(gen, PRELUDE);
    gen->has_array_prelude = true;
    instance.suffix = local_name(gen, "_");
    cut_operands(gen, hole, instance);
    for (const char *text = instance.form->text; *text; text++) {
        if (*text == '#') {
            say(gen, "%s", instance.suffix);
        } else if (*text == '$') {
            say(gen, "%s", seed_suffix(gen));
        } else if (*text == '<' && isalpha((unsigned char)text[1])) {
            write_update(gen, hole, instance, text[1]);
            text += 2;
        } else {
            say(gen, "%c", *text);
        }
    }
}

// Returns NULL if the one that it tries does not fit. A `first` of zero asks for a form that starts
// from no array.
static const Form *try_form(Generator *gen, char first) {
    const Form *form = &ONE_OF(gen, FORMS);
    char own = strchr("ax", *form->signature) ? *form->signature : '\0';
    bool wanted = form->kind == FAILING ? gen->traits.fails : !gen->traits.fails || chance(gen, 40);
    return own == first && wanted ? form : NULL;
}

void write_array(Generator *gen, Hole hole) {
    const Form *plain = hole.type->kind == ARRAY ? &NEW_ARRAY_FORM : &NEW_FROZEN_FORM;
    const Form *form = hole.size < -1 || chance(gen, 25) ? plain : NULL;
    while (!form || result_letter(form) != result_letter(plain))
        form = try_form(gen, '\0');
    write_form(gen, hole, (Instance){form, .element = hole.type->parts[0]});
}

static bool may_be_cut_in(const Type *type, Hole hole) {
    return is_scalar(type) || is_at_least(type->mode, hole.type->mode);
}

void cut_array_read(Generator *gen, Hole *hole, Variable subject) {
    bool frozen = subject.type->kind == FROZEN;
    Type *element = subject.type->parts[0];
    const Form *form = hole->size > 0 ? NULL : frozen ? &DIGEST_FROZEN_FORM : &DIGEST_ARRAY_FORM;
    while (!form || !may_be_cut_in(type_for(gen, element, result_letter(form)), *hole))
        form = try_form(gen, frozen ? 'x' : 'a');
    Type *result = type_for(gen, element, result_letter(form));
    Cut cut = hole->size > 0 ? open_cut(gen, hole, result, &subject)
                             : open_bare_cut(gen, hole, result, &subject);
    gen->indent++;
    write_form(gen, cut.writer, (Instance){form, element, .subject = use(gen, subject)});
    gen->indent--;
    close_cut(gen, hole, cut);
}

static bool is_array_variable(const Variable *variable, const Type *wanted) {
    (void)wanted;
    return !variable->callee && is_array(variable->type);
}

// A closure that returns an array of the scope, and so most often holds it.
static void cut_holder(Generator *gen, Hole *hole) {
    int index = scope_choose(gen, hole->scope, is_array_variable, NULL);
    if (index >= 0)
        write_cut(gen, hole,
                  make_type(gen, FUNCTION, LIN, basic_type(INT), hole->scope.items[index].type));
}

// These steps cost no size, as an array is of interest only after several.
bool try_array_steps(Generator *gen, Hole hole) {
    if (!gen->traits.has_arrays)
        return false;
    if (scope_choose(gen, hole.scope, is_array_variable, NULL) < 0)
        write_cut(gen, &hole, random_array_type(gen, hole.type->mode));
    for (int steps = 2 + below(gen, 3); steps > 0; steps--) {
        int index = scope_choose(gen, hole.scope, is_array_variable, NULL);
        if (index < 0)
            break;
        hole.size++;
        Variable subject = scope_take(gen, &hole.scope, index);
        cut_array_read(gen, &hole, subject);
        hole.size--;
    }
    if (hole.type->mode == LIN && chance(gen, 25))
        cut_holder(gen, &hole);
    write_term(gen, hole);
    return true;
}
