/* One row of separated cells. */
#pragma once

#include <glib.h>

/* The trimmed cells of the row at `*text`, for g_strfreev; none for a comment. Moves `*text` to the next row.
 */
GStrv sheet_row_take(const char **text, char separator);
