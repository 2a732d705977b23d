// A body may use a type parameter at modes that its signature does not show, and so may, through
// that call, the bodies of its callers. So generic calls are judged again once all bodies are.
#ifndef SEAX_CHECK_TYPES_PARAMETER_MODES_H
#define SEAX_CHECK_TYPES_PARAMETER_MODES_H

#include "check/context.h"

void review_calls(Checker *checker);

#endif
