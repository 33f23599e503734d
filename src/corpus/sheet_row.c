#include "corpus/sheet_row.h"

#include <string.h>

/* Also of no-break spaces, which come with text that was pasted. */
static char *trimmed(const char *start, const char *end) {
    while (start < end && g_unichar_isspace(g_utf8_get_char(start)))
        start = g_utf8_next_char(start);
    while (end > start && g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    return g_strndup(start, end - start);
}

static gboolean ends_cell(char character, char separator) {
    return !character || character == '\n' || character == separator;
}

/* As in RFC 4180, but only quotes around the whole cell count: a cell of flags has a shell's quotes in it.
 * No cell holds a tab that separates, so there a stray quote cannot swallow the rows below. */
static char *take_quoted(const char **text, char separator) {
    const char *at = *text + strspn(*text, " ");
    if (*at != '"')
        return NULL;
    g_autoptr(GString) cell = g_string_new(NULL);
    for (at++; *at != '"' || at[1] == '"'; at += *at == '"' ? 2 : 1) {
        if (!*at || (*at == '\t' && separator == '\t'))
            return NULL;
        g_string_append_c(cell, *at);
    }
    at += 1 + strspn(at + 1, " ");
    if (!ends_cell(*at, separator))
        return NULL;
    *text = at;
    return trimmed(cell->str, cell->str + cell->len);
}

static char *take_plain(const char **text, char separator) {
    const char *start = *text;
    while (!ends_cell(**text, separator))
        ++*text;
    return trimmed(start, *text);
}

GStrv sheet_row_take(const char **text, char separator) {
    GPtrArray *cells = g_ptr_array_new();
    if (**text == '#')
        *text += strcspn(*text, "\n");
    else
        for (;; ++*text) {
            char *quoted = take_quoted(text, separator);
            g_ptr_array_add(cells, quoted ? quoted : take_plain(text, separator));
            if (**text != separator)
                break;
        }
    *text += **text == '\n';
    g_ptr_array_add(cells, NULL);
    return (GStrv)g_ptr_array_free(cells, FALSE);
}
