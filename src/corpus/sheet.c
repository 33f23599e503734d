#include "corpus/sheet.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"

#include <string.h>

/* A spreadsheet puts a cell in quotes, and doubles those inside it. */
static void unquote(char *cell) {
    if (!text_matches(cell, "\\A\"([^\"]|\"\")*+\"\\z"))
        return;
    char *to = cell;
    for (const char *from = cell + 1; from[1]; from += *from == '"' ? 2 : 1)
        *to++ = *from;
    *to = '\0';
}

static GStrv split_cells(const char *line) {
    GStrv cells = g_strsplit(line, "\t", -1);
    for (GStrv cell = cells; *cell; cell++)
        unquote(g_strstrip(*cell));
    return cells;
}

static void add_lines(Sheet *sheet, const char *text) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (guint number = 1; lines[number - 1]; number++) {
        const char *line = lines[number - 1];
        if (line[0] == '#' || !line[strspn(line, " \t")])
            continue;
        if (!sheet->columns) {
            g_autofree char *header = g_ascii_strdown(line, -1);
            sheet->columns = split_cells(header);
        } else {
            g_ptr_array_add(sheet->rows, split_cells(line));
            g_array_append_val(sheet->lines, number);
        }
    }
}

static gboolean check_column(const Sheet *sheet, const char *what, const char *column, GError **error) {
    if (!sheet->columns || !g_strv_contains((const char *const *)sheet->columns, column))
        return fail(
            error, ERROR_USAGE,
            "the %s %s has no column \"%s\". Name the columns in its first row, with tabs between them.",
            what, sheet->path, column);
    for (guint row = 0; row < sheet->rows->len; row++) {
        if (!sheet_cell(sheet, row, column)) {
            fail(error, ERROR_USAGE, "this row has no %s. Fill it in, with tabs between the cells.", column);
            return sheet_blame(sheet, row, error);
        }
    }
    return TRUE;
}

Sheet *sheet_read(const char *path, const char *what, const char *const *required, GError **error) {
    g_autoptr(GBytes) bytes = file_read(path, what, LIMIT_SHEET_BYTES, error);
    if (!bytes)
        return NULL;
    g_autofree char *text = text_decode(bytes, error);
    if (!text) {
        g_prefix_error(error, "cannot read the %s %s: ", what, path);
        return NULL;
    }
    g_autoptr(Sheet) sheet = g_new0(Sheet, 1);
    sheet->path = g_strdup(path);
    sheet->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    sheet->lines = g_array_new(FALSE, FALSE, sizeof(guint));
    add_lines(sheet, text);
    for (; *required; required++)
        if (!check_column(sheet, what, *required, error))
            return NULL;
    return g_steal_pointer(&sheet);
}

void sheet_free(Sheet *sheet) {
    g_free(sheet->path);
    g_strfreev(sheet->columns);
    g_ptr_array_unref(sheet->rows);
    g_array_unref(sheet->lines);
    g_free(sheet);
}

const char *sheet_cell(const Sheet *sheet, guint row, const char *column) {
    GStrv cells = sheet->rows->pdata[row];
    for (guint i = 0; sheet->columns[i] && cells[i]; i++)
        if (g_str_equal(sheet->columns[i], column))
            return cells[i][0] && !g_str_equal(cells[i], "-") ? cells[i] : NULL;
    return NULL;
}

char *sheet_path(const Sheet *sheet, guint row, const char *column) {
    const char *cell = sheet_cell(sheet, row, column);
    g_autofree char *own = g_canonicalize_filename(sheet->path, NULL);
    g_autofree char *folder = g_path_get_dirname(own);
    return cell ? g_canonicalize_filename(cell, folder) : NULL;
}

gboolean sheet_blame(const Sheet *sheet, guint row, GError **error) {
    g_prefix_error(error, "%s:%u: ", sheet->path, g_array_index(sheet->lines, guint, row));
    return FALSE;
}
