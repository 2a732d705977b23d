// Runs the front end on a text, for the tests of its stages.
#ifndef SEAX_TESTS_FRONT_END_H
#define SEAX_TESTS_FRONT_END_H

#include "check/check.h"

// What the last run reported. A suite starts and finishes it for each test.
extern Diagnostics reported;

void front_end_start(void);
void front_end_finish(void);

AstProgram *parse_bytes(const char *bytes, size_t length);
AstProgram *parse_text(const char *text);
CoreProgram *check_text(const char *text);
CoreProgram *specialise_text(const char *text, const char *entry);

// The kinds of all that was reported, with spaces between them.
const char *reported_kinds(void);

// Asserts that exactly one thing was reported, and returns it.
const Diagnostic *only_report(void);

const char *text_at(Span span);

// `before`, then `count` times `open`, then `middle`, then `count` times `close`.
const char *repeated(const char *before, size_t count, const char *open, const char *middle,
                     const char *close);

#endif
