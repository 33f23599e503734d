#include "report/listing.h"

#include "base/error.h"
#include "base/terminal.h"

#include <errno.h>
#include <string.h>

static void flatten(const json_t *row, GPtrArray *names, GPtrArray *values) {
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)row, name, value) {
        if (json_is_object(value)) {
            flatten(value, names, values);
            continue;
        }
        if (names)
            g_ptr_array_add(names, json_string(name));
        g_ptr_array_add(values, json_incref(value));
    }
}

/* A spreadsheet would run text that begins like a formula. */
static char *csv_text(const char *text) {
    g_autoptr(GString) cell = g_string_new(*text && strchr("=+-@\t", *text) ? "'" : "");
    g_string_append(cell, text);
    if (!strpbrk(cell->str, ",\""))
        return g_strdup(cell->str);
    g_string_replace(cell, "\"", "\"\"", 0);
    return g_strconcat("\"", cell->str, "\"", NULL);
}

static char *cell_text(const json_t *value, ListingFormat format) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    if (json_is_number(value))
        return g_strdup(g_ascii_formatd(number, sizeof number,
                                        json_is_integer(value)  ? "%.0f"
                                        : format == LISTING_CSV ? "%.6f"
                                                                : "%.3f",
                                        json_number_value(value)));
    g_autofree char *text = text_neutralise_line(json_is_string(value) ? json_string_value(value) : "");
    return format == LISTING_CSV ? csv_text(text) : g_steal_pointer(&text);
}

static void value_free(gpointer value) {
    json_decref(value);
}

static void print_table(const json_t *rows, ListingFormat format, FILE *stream) {
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(value_free);
    g_autoptr(GPtrArray) first = g_ptr_array_new_with_free_func(value_free);
    flatten(json_array_get(rows, 0), values, first);
    guint columns = values->len;
    for (size_t i = 0; i < json_array_size(rows); i++)
        flatten(json_array_get(rows, i), NULL, values);
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    g_autofree glong *widths = g_new0(glong, columns + 1);
    for (guint i = 0; columns > 0 && i < values->len; i++) {
        g_ptr_array_add(cells, cell_text(g_ptr_array_index(values, i), format));
        widths[i % columns] = MAX(widths[i % columns], g_utf8_strlen(g_ptr_array_index(cells, i), -1));
    }
    for (guint i = 0; columns > 0 && i < cells->len; i++) {
        const char *cell = g_ptr_array_index(cells, i);
        if ((i + 1) % columns == 0)
            fprintf(stream, "%s\n", cell);
        else if (format == LISTING_CSV)
            fprintf(stream, "%s,", cell);
        else
            fprintf(stream, "%s%*s", cell, (int)(widths[i % columns] - g_utf8_strlen(cell, -1) + 2), "");
    }
}

gboolean listing_print(const json_t *rows, const char *name, json_t *more, ListingFormat format, FILE *stream,
                       GError **error) {
    if (format == LISTING_JSON) {
        g_autoptr(json_t) document = json_pack("{si sO}", "version", 1, name, rows);
        json_object_update(document, more);
        json_dumpf(document, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
        fputc('\n', stream);
    } else {
        print_table(rows, format, stream);
    }
    return listing_flush(stream, error);
}

json_t *listing_shares(json_t *shares, ListingFormat format) {
    if (format == LISTING_JSON)
        return shares;
    g_autoptr(GString) text = g_string_new(NULL);
    const char *name = NULL;
    json_t *share = NULL;
    json_object_foreach(shares, name, share) {
        char number[G_ASCII_DTOSTR_BUF_SIZE];
        g_string_append_printf(text, "%s%s=%s", text->len ? " " : "", name,
                               g_ascii_formatd(number, sizeof number, "%.2f", json_number_value(share)));
    }
    json_decref(shares);
    return json_string(text->str);
}

gboolean listing_flush(FILE *stream, GError **error) {
    /* A reader that has seen enough, such as head, is no fault. */
    if ((fflush(stream) != 0 || ferror(stream)) && errno != EPIPE)
        return fail(error, ERROR_SYSTEM, "cannot write the output: %s. Send it somewhere else",
                    g_strerror(errno));
    return TRUE;
}
