/* One source before and after a change, compared by its tokens. Layout and comments do not count. */
#pragma once

#include "base/alignment.h"
#include "java/edit.h"
#include "java/token.h"

typedef struct {
    const Source *source;
    GArray *tokens;  /* of Token */
    guint64 *hashes; /* of each */
} Version;

/* All gaps count tokens. */
typedef struct {
    Version old, now;
    GArray *lines;  /* of Gap: the runs of lines that differ */
    GArray *hunks;  /* of Gap: those, joined until each can be undone with the brackets still matching */
    GArray *tokens; /* of Gap: what differs within those lines */
} Versions;

/* Borrows both. */
Versions versions_compare(const Source *old, const Source *now);
void versions_clear(Versions *versions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Versions, versions_clear)

Token version_token(const Version *version, guint index);

/* Interned; empty for an index past either end. */
const char *version_lexeme(const Version *version, guint index);

/* Whether one of the tokens from `first` up to `end` is this word. */
gboolean version_has(const Version *version, guint first, guint end, const char *word);

/* The first round or curly bracket from `index` on, in steps of 1 or -1, that has no partner on the way.
 * Without one, that end of the tokens. */
guint version_unmatched_bracket(const Version *version, guint index, int step);

/* The edit of the new version that puts the old tokens of the gap back, with the comments before them. */
Edit versions_undo(const Versions *versions, const Gap *gap);

/* In tokens, what a patch takes back of the change. */
typedef struct {
    guint dropped;  /* that the change added */
    guint restored; /* that it removed */
} Loss;

/* If the new version becomes `text`. */
Loss versions_loss(const Versions *versions, const char *text);
