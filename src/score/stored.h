/* The frame of jelixir's stored text files: a first line "jelixir-KIND VERSION", and a last line "end" by
 * which a file that was cut short is known. Blank lines and those that start with # are comments. */
#pragma once

#include <glib.h>

typedef struct {
    const char *kind;   /* "model" */
    guint version;      /* the newest that this program reads, and the one that it writes */
    gsize limit;        /* in bytes */
    const char *remedy; /* for a file that cannot be read; NULL for one that jelixir train makes */
} StoredFormat;

/* Takes one line's fields, which white space separates. Returns what is wrong with them, or NULL. */
typedef const char *(*StoredLineReader)(GStrv fields, gpointer data);

/* Refuses a damaged file, or one of a newer version, by name. */
gboolean stored_read(const char *path, const StoredFormat *format, StoredLineReader reader, gpointer data,
                     GError **error);

/* `body` is whole lines. */
gboolean stored_write(const char *path, const StoredFormat *format, const char *body, GError **error);

/* Reads a finite number, whatever the locale. */
gboolean stored_number(const char *field, double *number);

/* Appends a tab and the number with six decimals, whatever the locale. */
void stored_append_number(GString *text, double number);
