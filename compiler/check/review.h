// A body may use a type parameter at modes that its signature does not show, and so may, through
// that call, the bodies of its callers. So generic calls are judged again once all bodies are.
#ifndef SEAX_CHECK_REVIEW_H
#define SEAX_CHECK_REVIEW_H

#include "check/checker.h"

void review_calls(Checker *checker);

#endif
