// One HTML file with source, IR and C side by side.
#ifndef SEAX_TOOLS_EXPLAIN_PAGE_H
#define SEAX_TOOLS_EXPLAIN_PAGE_H

#include "build/options.h"
#include "ir/ir.h"
#include "support/text.h"

// `ir` was made from the specialised program `core`, by all passes.
Text explain_page(const CoreProgram *core, IrProgram *ir, const Options *options);

#endif
