// Guesses at the slip behind an unexpected token, mostly a habit from another language.
#ifndef SEAX_SYNTAX_SLIPS_H
#define SEAX_SYNTAX_SLIPS_H

#include "syntax/lexer.h"

// Returns a hint, or NULL. `wanted` is what `describe_expected` says.
const char *hint_for_slip(const Token *previous, const Token *token, const char *wanted);

// Explains an unexpected token within the name or the qualifier that follows the keyword `import`,
// as in `import my-lib`. The message is NULL if the token lies elsewhere, or there is no keyword.
TokenProblem problem_in_module_name(Span keyword, const Token *token);

#endif
