/* An edit is a value: a range of one source's text, and what stands there instead. */
#pragma once

#include "java/source.h"

typedef struct {
    const Source *source;
    guint start;
    guint end;
    char *text; /* UTF-8 */
} Edit;

/* An empty array of Edit that owns their texts. A patch is such an array, with no two edits overlapping. */
GArray *edits_new(void);

/* Appends copies. */
void edits_append(GArray *edits, const GArray *more);

/* The distinct sources that the edits touch, in order of path. */
GPtrArray *edits_sources(const GArray *edits);

/* Pointers to those of the edits that belong to `source`, in order of place. Insertions at one place keep
 * their order, and come before a replacement that starts there. */
GPtrArray *edits_of_source(const GArray *edits, const Source *source);

/* The text of `source` after those of the edits that are its own, for g_free. */
char *edits_apply_to_text(const GArray *edits, const Source *source);

/* The same as the bytes of a file: every untouched byte is kept, and a character that the encoding lacks
 * becomes a Unicode escape. */
GBytes *edits_apply_to_bytes(const GArray *edits, const Source *source);

/* Whether one of `phrases`, which end in NULL, is more frequent in the new text than in the old. They are
 * compared token by token, so spacing, comments and strings do not count. */
gboolean edit_adds_any(const Edit *edit, const char *const *phrases);

/* Whether it leaves as many of them in all as there were. */
gboolean edit_only_swaps(const Edit *edit, const char *const *phrases);
