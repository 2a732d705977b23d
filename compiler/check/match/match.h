// Nested patterns, compiled to the one-level cases of the core. A match is opened before the
// bodies of its arms are elaborated, and closed with them.
#ifndef SEAX_CHECK_MATCH_MATCH_H
#define SEAX_CHECK_MATCH_MATCH_H

#include "check/terms/elaborate.h"

typedef struct Match Match;

// Checks the patterns against the subject, their guards, and their coverage, which is reported at
// `span`.
Match *open_match(Elaborator *elaborator, Destination *destination, Operand subject, AstArms arms,
                  Span span);

// Brings the variables of one arm into scope.
void bind_arm(Match *match, size_t index);

CoreTerm *close_match(Match *match, CoreTerm **bodies);

// The same for one pattern that must match. Its variables come into scope at once.
Match *open_pattern(Elaborator *elaborator, Destination *destination, const AstPattern *pattern,
                    CoreVar *subject);
CoreTerm *close_pattern(Match *match, CoreTerm *body);

// For the pattern of a continuation: gives up if two of its steps bind the same name.
void require_distinct_names(Checker *checker, const AstPattern *pattern);

Diagnostic *warn_unreachable(Checker *checker, Span pattern);

#endif
