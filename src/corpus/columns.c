#include "corpus/columns.h"

#include "base/compare.h"

#include <string.h>

typedef struct {
    int width;
    gboolean has_words;
} Column;

static void measure(GArray *columns, const char *line, gboolean heading) {
    g_auto(GStrv) cells = g_strsplit(line, "\t", -1);
    g_array_set_size(columns, MAX(columns->len, g_strv_length(cells)));
    for (guint i = 0; cells[i]; i++) {
        Column *column = &g_array_index(columns, Column, i);
        column->width = MAX(column->width, (int)g_utf8_strlen(cells[i], -1));
        column->has_words |= i == 0 || (!heading && cells[i][strspn(cells[i], "0123456789.-%")]);
    }
}

static void append_line(GString *text, const GArray *columns, const char *line) {
    g_auto(GStrv) cells = g_strsplit(line, "\t", -1);
    g_autoptr(GString) row = g_string_new(NULL);
    for (guint i = 0; cells[i]; i++) {
        const Column *column = &g_array_index(columns, Column, i);
        int gap = column->width - (int)g_utf8_strlen(cells[i], -1);
        int before = column->has_words ? 0 : gap;
        g_string_append_printf(row, "%*s%s%*s  ", before, "", cells[i], gap - before, "");
    }
    g_string_append_printf(text, "%s\n", g_strchomp(row->str));
}

void columns_append(GString *text, const char *rows) {
    g_auto(GStrv) lines = g_strsplit(rows, "\n", -1);
    g_autoptr(GArray) columns = g_array_new(FALSE, TRUE, sizeof(Column));
    for (guint i = 0; lines[i]; i++)
        measure(columns, lines[i], i == 0);
    for (guint i = 0; lines[i]; i++)
        if (lines[i][0])
            append_line(text, columns, lines[i]);
}

static gint compare_numbers(gconstpointer one, gconstpointer other) {
    double difference = *(const double *)one - *(const double *)other;
    return COMPARE(difference, 0);
}

double median_of(GArray *numbers) {
    if (numbers->len == 0)
        return 0;
    g_array_sort(numbers, compare_numbers);
    return (g_array_index(numbers, double, (numbers->len - 1) / 2) +
            g_array_index(numbers, double, numbers->len / 2)) /
           2;
}

void skipped_append(GString *text, json_t *skipped) {
    const char *reason = NULL;
    const json_t *count = NULL;
    json_object_foreach(skipped, reason, count) {
        g_string_append_printf(text, "Skipped %" JSON_INTEGER_FORMAT ": %s.\n", json_integer_value(count),
                               reason);
    }
}
