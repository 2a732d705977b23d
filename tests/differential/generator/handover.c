// Programs that hand their `io` to futures, which may be unread, while other futures fail or never
// end. The outcome is determined all the same. The one `io` puts all effects in order, the last of
// them is an `exit`, and nothing that `main` waits for can fail or end before that.
#include "term.h"

// In the texts below `~` is a cut of any kind, and `$` is the program's suffix.
// `P` is a term that does some input or output with `io`. `R` is the rest of the effects, as a
// term of type `int`.
// `W` is the name of a new process that prints for some rounds and then does the rest.
static const char PROCESSES[] =
    "type parcel$ @lin = +{'here : io, 'deeper : int * parcel$}\n"
    "proc pack$(io : io, k : int) : parcel$ =\n"
    "  if k <= 0 then 'here(io)\n"
    "  else io ~ println(io, show_int(k)); rest ~ pack$(io, k - 1); 'deeper(k, rest)\n"
    "proc unpack$(p : parcel$) : io = case p { 'here(io) => io | 'deeper(_, p) => unpack$(p) }\n"
    "proc count$(io : io, k : int) : io =\n"
    "  if k <= 0 then io else io ~ print(io, show_int(k)); count$(io, k - 1)\n"
    "proc hold$[A](held : A @lin, k : int) : int = hold$[A](held, k + 1)\n";

typedef struct {
    Feature feature;
    const char *text;
} Form;

// Each takes `io` through a cell of some type, and binds it again.
static const Form RELAYS[] = {
    {FEATURE_PRINT, "io : io ~ (P);"},
    {FEATURE_PRINT, "io ~ count$(io, 3);"},
    {FEATURE_IO_IN_DATA, "box : int * io @lin ~ (n, (P)); (_, io) := box;"},
    {FEATURE_IO_IN_DATA, "(_ | io) : bool * io @lin := (never$(2) | (P));"},
    {FEATURE_IO_IN_DATA, "box ~ pack$(io, 3); io ~ unpack$(box);"},
    {FEATURE_IO_IN_DATA, "box : fut io @lin ~ future(P); io : io ~ touch(box);"},
    {FEATURE_IO_IN_CLOSURE, "k : int -o io @lin ~ (fun n => P); io : io ~ k(n + 1);"},
    {FEATURE_IO_IN_CLOSURE, "k : up io @lin ~ { P }; io : io ~ k.shift;"},
    {FEATURE_IO_IN_CLOSURE,
     "k : &{'a : io, 'b : io} @lin ~ offer { 'a => io | 'b => P }; io : io ~ k.'b;"},
};

// Each binds a number `u`, whose writer has `io` and does the rest of the effects.
static const Form HANDOVERS[] = {
    {FEATURE_PRINT, "u : int <- (R);"},
    {FEATURE_PRINT, "u : int <- W(io, n, 2);"},
    {FEATURE_PRINT, "io := io; u : int <- W(io, n, 2);"},
    {FEATURE_PRINT, "io : io := (P); u : int <- W(io, n, 3);"},
    {FEATURE_IO_IN_CLOSURE, "k : int -o int @lin ~ (fun n => R); u : int <- k(n + 1);"},
    {FEATURE_IO_IN_DATA, "box : int * io @lin ~ (n, (P)); u : int <- ((n, io) := box; R);"},
    {FEATURE_IO_BY_NAME, "z : int * 1 @lin <~ ((R), ()); u : int <- ((j, ()) := z; j);"},
    {FEATURE_IO_IN_DATA,
     "u : int <- ((i | j) : bool * int @lin := (never$(2) | (R)); if i then 0 else j);"},
};

// A term that has `io` and writes a number, or for `main` an `io`.
typedef struct {
    Hole hole;     // for the terms of the general generator, so its type is always `io`
    bool is_main;  // it writes an `io`
    bool may_fail; // nobody waits for it
    int steps;
} Holder;

static void write_holder(Generator *gen, Holder holder);

static void write_effects(Generator *gen, Hole hole) {
    if (chance(gen, 60)) {
        say(gen, "println(io, \"%s\" ++ show_int(n))", local_name(gen, "line "));
        return;
    }
    hole.size = below(gen, 3);
    write_indented(gen, hole);
}

// It is recursive so that it is not inlined. The future is then only a call, and the compiler has
// to know that the process has effects.
static const char *declare_worker(Generator *gen, Holder rest) {
    const char *name = global_name(gen, "work");
    Text *outer = gen->out, text = {.arena = gen->arena};
    gen->out = &text;
    say(gen, "proc %s(io : io, n : int, k : int) : int =\n", name);
    say(gen, "  if k > 0 then %s(println(io, show_int(k)), n, k - 1)\n  else ", name);
    write_holder(gen, rest);
    gen->out = outer;
    text_format(&gen->declarations, "%s\n", text_string(&text));
    return name;
}

// `rest` is for the `R` or `W` in the text, if there is one.
static void write_text(Generator *gen, const char *text, Holder rest) {
    static const char *const arrows[] = {"<-", "<-", ":=", "<~"};
    for (; *text; text++) {
        if (*text == '~' && text[-1] != '<') {
            const char *arrow = ONE_OF(gen, arrows);
            if (arrow[1] == '~')
                note(gen, FEATURE_IO_BY_NAME);
            say(gen, "%s", arrow);
        } else if (*text == '$') {
            say(gen, "%s", seed_suffix(gen));
        } else if (*text == 'P') {
            write_effects(gen, rest.hole);
        } else if (*text == 'W') {
            say(gen, "%s", declare_worker(gen, rest));
        } else if (*text == 'R') {
            gen->indent++;
            write_holder(gen, rest);
            gen->indent--;
        } else {
            say(gen, "%c", *text);
        }
    }
}

static void write_form(Generator *gen, Form form, Holder rest) {
    note(gen, form.feature);
    write_text(gen, form.text, rest);
    new_line(gen);
}

// A future that nobody reads, and that has nothing to do with `io`.
static void write_neighbour(Generator *gen, Holder holder) {
    static const Form neighbours[] = {
        {FEATURE_ENDLESS, "v : int <- spin$[int, @lin](0);"},
        {FEATURE_UNREAD_FAILURE, "v : int <- abort(\"unread\");"},
        {FEATURE_UNREAD_FAILURE, "v : int <- (if never$(3) then 0 else n / (n - n));"},
    };
    write_form(gen, ONE_OF(gen, neighbours), holder);
    if (chance(gen, 70))
        write_text(gen, "n := (if never$(2) then v else n); ", holder);
}

// What a holder does once it has given `io` away. `main` never ends, since it has no `io` to write.
static void write_idle_end(Generator *gen, Holder holder) {
    if (holder.may_fail && chance(gen, 40)) {
        note(gen, FEATURE_IO_OUTLIVES_FAILURE);
        say(gen, "abort(\"after the handover\")");
    } else if (!holder.is_main && chance(gen, 50)) {
        say(gen, "n");
    } else {
        write_text(gen, holder.is_main ? "spin$[io, @lin](0)" : "spin$[int, @lin](0)", holder);
    }
}

static void write_handover(Generator *gen, Holder holder) {
    bool is_read = chance(gen, 30);
    Holder rest = {holder.hole, .may_fail = holder.may_fail || !is_read, .steps = holder.steps};
    write_form(gen, ONE_OF(gen, HANDOVERS), rest);
    note(gen, is_read ? FEATURE_IO_IN_READ_FUTURE : FEATURE_IO_IN_UNREAD_FUTURE);
    if (is_read)
        say(gen, "n := u; ");
    else if (chance(gen, 30))
        write_text(gen, "n := (if never$(2) then u else n); ", holder);
    write_idle_end(gen, holder);
}

// The `io` that `exit` would give has to be used, although it never comes.
static void write_exit(Generator *gen, Holder holder) {
    static const int statuses[] = {0, 0, 3, 42};
    note(gen, FEATURE_EXIT);
    bool waits = chance(gen, 40);
    say(gen, "io %s exit(io, %d); ", waits ? ":=" : "<-", ONE_OF(gen, statuses));
    if ((waits || holder.may_fail) && chance(gen, 60)) {
        say(gen, "abort(\"after the exit\")");
    } else if (holder.is_main) {
        say(gen, "io");
    } else {
        write_text(gen, "w : int <- hold$[io](io, 0); ", holder);
        write_idle_end(gen, holder);
    }
}

static void write_holder(Generator *gen, Holder holder) {
    for (; holder.steps > 0 && chance(gen, 60); holder.steps--) {
        if (chance(gen, 30))
            write_neighbour(gen, holder);
        else
            write_form(gen, ONE_OF(gen, RELAYS), holder);
    }
    if (holder.steps-- > 0 || (holder.is_main && chance(gen, 70)))
        write_handover(gen, holder);
    else
        write_exit(gen, holder);
}

void declare_handover_entry(Generator *gen, const char *name) {
    Text text = {.arena = gen->arena};
    gen->out = &text;
    gen->indent = 1;
    gen->program->imports |= IMPORTS_IO;
    library_name(gen, "spin"); // declares it, and `never`
    Holder holder = {.hole.type = basic_type(IO), .is_main = true, .steps = 2 + below(gen, 6)};
    scope_add(gen, &holder.hole.scope, (Variable){"n", basic_type(INT), UNR, .shared = true});
    write_text(gen, PROCESSES, holder);
    say(gen, "proc %s(io : io, n : int, x : float) : io =", name);
    new_line(gen);
    write_holder(gen, holder);
    gen->out = NULL;
    text_format(&gen->declarations, "%s\n", text_string(&text));
}
