/* A list that people write or a spreadsheet saves: cells between tabs, commas or semicolons, below a row that
 * names the columns. A title, empty rows and lines that start with # do not count, and neither do columns
 * that nobody asks for. */
#pragma once

#include <glib.h>

typedef struct {
    char *path;
    GStrv columns;
    GPtrArray *rows; /* of GStrv */
    GArray *lines;   /* of guint: where each row stands in the file */
} Sheet;

/* `what` names the file in errors. The header is known by the `required` columns, at least one, and every row
 * has a value in each. */
Sheet *sheet_read(const char *path, const char *what, const char *const *required, GError **error);
void sheet_free(Sheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sheet, sheet_free)

/* NULL if there is no such column, or if the cell is empty or "-". */
const char *sheet_cell(const Sheet *sheet, guint row, const char *column);

/* The cell as an absolute path, for g_free; a relative one starts at the sheet's folder. May be NULL. */
char *sheet_path(const Sheet *sheet, guint row, const char *column);

/* Puts the row's file and line before the message of the error, which is set. Returns FALSE. */
gboolean sheet_blame(const Sheet *sheet, guint row, GError **error);
