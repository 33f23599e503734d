/* Changes to whole statements, laid out as the code around them is. */
#pragma once

#include "schema/candidate.h"

/* `code` is one or more statements; an LF in it starts a line, and each tab after that is one level in. */
Rewrite layout_before(const Node *statement, const char *code);
Rewrite layout_after(const Node *statement, const char *code);

/* `if (condition) { statement }` */
Rewrite layout_guard(const Node *statement, const char *condition);
