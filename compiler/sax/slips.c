#include "sax/slips.h"

#include <string.h>

#include "sax/parser.h"

enum { ANY = -1 };

static const char FLAT[] = "values and patterns do not nest: give each part a name, with a `cut` "
                           "or a `read` of its own";
static const char PAYLOAD[] = "a label takes the name of a cell, even a unit's, as in `'zero(u)`";
static const char SPACED[] = "a call is written `call process destination x y`";

// The first that fits is taken.
static const struct {
    SaxSlip slip;
    const char *wanted, *hint;
} slips[] = {
    {{SAX_LABEL, SAX_OPEN, SAX_CLOSE}, "a name", PAYLOAD},
    {{ANY, SAX_LABEL, ANY}, "`(`", PAYLOAD},
    {{ANY, SAX_OPEN, SAX_LABEL}, "a name", FLAT},
    {{ANY, SAX_OPEN, SAX_OPEN}, "a name", FLAT},
    {{ANY, SAX_COMMA, SAX_LABEL}, "a name", FLAT},
    {{ANY, SAX_COMMA, SAX_OPEN}, "a name", FLAT},
    {{SAX_OPEN, SAX_NAME, SAX_COMMA}, "`)`", FLAT},
    {{SAX_COMMA, SAX_NAME, SAX_COMMA}, "`)`", FLAT},
    {{SAX_WRITE, SAX_NAME, SAX_NAME}, "", "to pass on what a cell holds, write `id destination x`"},
    {{SAX_CALL, SAX_NAME, ANY}, "a name", SPACED},
    {{SAX_CUT, SAX_NAME, ANY}, "`:`", "a cut states the type of its cell, as in `cut x : nat`"},
    {{SAX_PROC, SAX_NAME, ANY}, "`(`", "a process has a destination, as in `proc p (d : nat) =`"},
    {{ANY, SAX_LABEL, ANY}, "`:`", "each label has a type, as in `'zero : 1`"},
    {{ANY, SAX_OPEN, SAX_CLOSE}, "a type", "the type of `()` is written `1`"},
    {{ANY, ANY, SAX_LABEL}, "a type", "a sum of labels is written `+{'a : 1, 'b : nat}`"},
    {{ANY, ANY, SAX_OPEN_BRACE}, "a type", "a sum of labels is written `+{'a : 1, 'b : nat}`"},
    {{ANY, SAX_OPEN_BRACE, SAX_CLOSE_BRACE}, "a label", "a sum has at least one label"},
    {{ANY, SAX_COMMA, SAX_CLOSE_BRACE}, "a label", "no comma follows the last label of a sum"},
    {{ANY, ANY, SAX_NAME}, "a label", "a label starts with a quote, as in `'name`"},
    {{ANY, ANY, SAX_COMMA},
     "`)` or `*`",
     "each parameter has its own parentheses, and the type of a pair is written `a * b`"},
    {{ANY, ANY, SAX_LABEL}, "`|`", "each branch starts with `|`, the first one too"},
    {{ANY, SAX_OPEN_BRACE, SAX_OPEN}, "`|`", "each branch starts with `|`, the first one too"},
    {{ANY, ANY, SAX_ARROW}, "a command", "`=>` stands only in the braces of `read x { | ... }`"},
    {{ANY, ANY, SAX_NAME},
     "a command",
     "a command starts with `write`, `read`, `cut`, `id`, `call` or `{`"},
    {{ANY, ANY, SAX_NAME},
     "a definition",
     "a definition starts with `type`, `proc` or `fail`, and a comment with `//`"},
};

static bool fits(int pattern, int kind) {
    return pattern == ANY || pattern == kind;
}

bool sax_starts_command(int kind) {
    return kind == SAX_WRITE || kind == SAX_READ || kind == SAX_CUT || kind == SAX_ID ||
           kind == SAX_CALL;
}

const char *hint_for_sax_slip(SaxSlip slip, const char *wanted) {
    for (size_t i = 0; i < sizeof slips / sizeof *slips; i++)
        if (fits(slips[i].slip.earlier, slip.earlier) &&
            fits(slips[i].slip.previous, slip.previous) && fits(slips[i].slip.found, slip.found) &&
            strstr(wanted, slips[i].wanted))
            return slips[i].hint;
    bool may_end = strstr(wanted, "`}`") || strstr(wanted, "a definition");
    if (sax_starts_command(slip.found) && may_end && !strstr(wanted, "`*`"))
        return "`write`, `id` and `call` end a process; only a `cut` joins two commands";
    if (strstr(wanted, "a command") && slip.previous != SAX_DEFINE && slip.previous != SAX_ARROW)
        return "a `cut` is followed by two commands, and a `read` by one";
    return NULL;
}
