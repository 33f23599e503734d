/* The tokens that a revision changes: all from the first that differs to the last. Layout, comments and
 * imports do not count. */
#pragma once

#include "corpus/revision.h"
#include "java/token.h"

typedef struct {
    const char *text;
    GArray *tokens; /* of Token: the whole file's, without its imports */
    guint first;    /* the changed ones; none if `first` is `end` */
    guint end;
} Side;

typedef struct {
    const Revision *revision;
    Side before;
    Side after;
} Change;

/* NULL unless exactly one of the revisions changes a token. Borrows that one. */
Change *change_of(const GPtrArray *revisions);
void change_free(Change *change);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Change, change_free)

/* Whether the changed tokens span at most that many lines, both before and after. */
gboolean change_is_within(const Change *change, guint lines);

/* The lines that it changes in the text before, or else those of the tokens either side of what it inserts.
 */
void change_lines(const Change *change, guint *first, guint *last);

/* The same for a fix and its copy on another branch, for g_free. */
char *change_identity(const Change *change);

/* The token of that index, which is clamped to the file. */
Token side_token(const Side *side, guint index);
gboolean side_token_is(const Side *side, guint index, const char *spelling);
