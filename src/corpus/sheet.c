#include "corpus/sheet.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "corpus/sheet_row.h"

#include <string.h>

#define SEPARATORS "\t,;"

/* A row that may be the one that names the columns. */
typedef struct {
    GStrv columns;
    char separator;
    const char *rest; /* the text below it */
    guint found;      /* how many of the required columns it has */
} Header;

/* "Flags file" is flags_file. */
static GStrv take_names(const char **text, char separator) {
    GStrv names = sheet_row_take(text, separator);
    for (GStrv name = names; *name; name++)
        for (char *letter = *name; *letter; letter++)
            *letter = strchr(" -\n", *letter) ? '_' : g_ascii_tolower(*letter);
    return names;
}

static gboolean has_column(GStrv columns, const char *name) {
    return columns && g_strv_contains((const char *const *)columns, name);
}

/* The first row with the most of the required columns, by any separator. What is above it is a title. */
static Header find_header(const char *text, const char *const *required) {
    Header best = {0};
    for (const char *line = text; *line && required[best.found];) {
        for (const char *separator = SEPARATORS; *separator; separator++) {
            Header header = {.separator = *separator, .rest = line};
            header.columns = take_names(&header.rest, *separator);
            for (const char *const *name = required; *name; name++)
                header.found += has_column(header.columns, *name);
            gboolean is_better = header.found > best.found;
            g_strfreev(is_better ? best.columns : header.columns);
            best = is_better ? header : best;
        }
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    return best;
}

/* Up to the last one that is not empty. */
static guint count_cells(GStrv cells) {
    guint count = g_strv_length(cells);
    while (count > 0 && !cells[count - 1][0])
        count--;
    return count;
}

/* A spreadsheet may put a comment in quotes, and sheets that were joined repeat their header. */
static gboolean is_data(const Header *header, GStrv cells, const char *line) {
    guint count = count_cells(cells);
    if (count == 0 || (count == 1 && cells[0][0] == '#'))
        return FALSE;
    g_auto(GStrv) names = take_names(&line, header->separator);
    return !g_strv_equal((const char *const *)names, (const char *const *)header->columns);
}

static void add_rows(Sheet *sheet, const char *text, const Header *header) {
    guint number = 1;
    for (const char *rest = header->rest; *rest;) {
        for (; text < rest; text++)
            number += *text == '\n';
        g_auto(GStrv) cells = sheet_row_take(&rest, header->separator);
        if (is_data(header, cells, text)) {
            g_ptr_array_add(sheet->rows, g_steal_pointer(&cells));
            g_array_append_val(sheet->lines, number);
        }
    }
}

static gboolean check_row(const Sheet *sheet, guint row, char separator, const char *const *required,
                          GError **error) {
    const char *separators = separator == '\t' ? "tabs" : separator == ',' ? "commas" : "semicolons";
    if (separator != '\t' && count_cells(sheet->rows->pdata[row]) > g_strv_length(sheet->columns))
        return fail(
            error, ERROR_USAGE,
            "this row has more cells than there are columns. Put a cell that holds %s in double quotes.",
            separators);
    for (; *required; required++)
        if (!sheet_cell(sheet, row, *required))
            return fail(error, ERROR_USAGE, "this row has no %s. Fill it in, with %s between the cells.",
                        *required, separators);
    return TRUE;
}

static gboolean parse(Sheet *sheet, const char *text, const char *what, const char *const *required,
                      GError **error) {
    Header header = find_header(text, required);
    sheet->columns = header.columns;
    for (const char *const *name = required; *name; name++)
        if (!has_column(sheet->columns, *name))
            return fail(error, ERROR_USAGE,
                        "the %s %s has no column \"%s\". Name the columns in a row above the others, with "
                        "tabs, commas or semicolons between them.",
                        what, sheet->path, *name);
    if (header.rest)
        add_rows(sheet, text, &header);
    for (guint row = 0; row < sheet->rows->len; row++)
        if (!check_row(sheet, row, header.separator, required, error))
            return sheet_blame(sheet, row, error);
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
    return parse(sheet, text, what, required, error) ? g_steal_pointer(&sheet) : NULL;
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
