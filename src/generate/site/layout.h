/* Changes to whole statements, laid out as the code around them is. */
#pragma once

#include "patch/candidate.h"

/* Whether a new statement may stand just before it, or just after it. What precedes an empty block goes
 * inside it. */
gboolean layout_can_precede(const Node *statement);
gboolean layout_can_follow(const Node *statement);

/* `code` is one or more statements; an LF in it starts a line, and each tab after that is one level in. */
Rewrite layout_before(const Node *statement, const char *code);
Rewrite layout_after(const Node *statement, const char *code);

/* `if (condition) { statement }` */
Rewrite layout_guard(const Node *statement, const char *condition);

/* For a statement in a list. Without any code, its line goes too. */
Rewrite layout_instead(const Node *statement, const char *code);

/* A statement as `code` for the functions above, for g_free. */
char *layout_code_of(const Node *statement);

/* The same for the statements of a list from `first` to `last`, with the comments between them. */
char *layout_code_of_run(const Node *first, const Node *last);

/* The same for a statement on one line: an `if` gets its block on lines of their own. */
char *layout_code_of_piece(const char *code);

/* `{ code }`, for g_free. */
char *layout_in_block(const char *code);

/* Where the statement ends, with the comment that ends its line. Statements that end together agree. */
guint layout_end(const Node *statement);
