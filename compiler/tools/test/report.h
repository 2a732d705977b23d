// The indented lines that say why a case failed. All that they quote is made safe for a terminal.
#ifndef SEAX_TOOLS_TEST_REPORT_H
#define SEAX_TOOLS_TEST_REPORT_H

#include "os/child.h"
#include "support/text.h"

void report_line(Text *report, const char *line);

// Quotes the start of each stream that is not empty.
void report_printed(Text *report, const Outcome *outcome);

// Quotes both texts, from the first line in which they differ.
void report_difference(Text *report, const char *wanted, const Printed *printed);

#endif
