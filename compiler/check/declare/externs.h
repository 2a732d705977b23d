// The rules for `extern proc`: which symbols it may name, and which types cross to C.
#ifndef SEAX_CHECK_DECLARE_EXTERNS_H
#define SEAX_CHECK_DECLARE_EXTERNS_H

#include "check/declare/declare.h"

// Sets the primitive and the symbol of an extern whose signature has been read, or gives up.
void declare_extern(Checker *checker, DeclaredProc *proc);

#endif
