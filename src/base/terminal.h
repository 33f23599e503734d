/* Text for people. Sources, test names and build output are not ours, and must stay text. */
#pragma once

#include <glib.h>
#include <stdio.h>

/* Valid UTF-8 in which each control character but newline and tab, and each that changes the direction of
 * writing, is a Java escape such as \u001b. For g_free. */
char *text_neutralise(const char *text);

/* The same for what must stay on one line. */
char *text_neutralise_line(const char *text);

/* The ending of a regular noun after this count. */
const char *text_plural(guint64 count);

/* Escape sequences, all of them empty for a stream that takes no colour. */
typedef struct {
    const char *bold, *dim, *red, *green, *yellow, *cyan, *reset;
} Palette;

/* Whether it is a terminal that understands escape sequences. */
gboolean terminal_is_capable(FILE *stream);

/* Honours NO_COLOR. */
const Palette *terminal_palette(FILE *stream);
