/* Edits as a unified diff. */
#pragma once

#include "base/terminal.h"
#include "java/edit.h"

/* The diff of the files' own bytes, which `git apply` takes in `folder`, where the sources' paths start.
 * NULL stands for a folder that is not below the top of a repository. */
GBytes *diff_bytes(const GArray *edits, const char *folder);

/* The same of the decoded texts, so always UTF-8. For g_free. */
char *diff_text(const GArray *edits, const char *folder);

/* The same with `prefix`, which leads from the top of a repository to the folder, before each path. */
char *diff_text_from_top(const GArray *edits, const char *prefix);

/* For reading on a terminal, not for applying. */
void diff_append_readable(GString *out, const GArray *edits, const Palette *palette);

/* A source's text before and after, compared. */
typedef struct {
    GBytes *after;
    GPtrArray *hunks; /* as from comparison_hunks */
} TextChange;

TextChange text_change(const GArray *edits, const Source *source);
void text_change_clear(TextChange *change);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TextChange, text_change_clear)
