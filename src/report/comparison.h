/* Two versions of a file compared line by line. Lines end at LF alone, as they do for git. */
#pragma once

#include <glib.h>

typedef enum {
    LINE_KEPT = ' ',
    LINE_REMOVED = '-',
    LINE_ADDED = '+',
} LineChange;

typedef struct {
    LineChange change;
    const char *bytes; /* into one of the versions; with the ending, if there is one */
    gsize size;
    guint old_line; /* for a version that lacks this line, the number of its next one */
    guint new_line;
} ComparedLine;

/* Neutralised and without its ending, for g_free. */
char *compared_line_text(const ComparedLine *line);

/* The changes with three lines around them: an array of hunks, each a GArray of ComparedLine. */
GPtrArray *comparison_hunks(GBytes *before, GBytes *after);
