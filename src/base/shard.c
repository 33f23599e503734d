#include "base/shard.h"

#include "base/error.h"

gboolean shard_parse(const char *text, Shard *shard, GError **error) {
    *shard = (Shard){0};
    if (!text)
        return TRUE;
    g_auto(GStrv) parts = g_strsplit(text, "/", 2);
    guint64 index = 0;
    guint64 count = 0;
    if (g_strv_length(parts) != 2 || !g_ascii_string_to_unsigned(parts[1], 10, 1, G_MAXINT, &count, NULL) ||
        !g_ascii_string_to_unsigned(parts[0], 10, 1, count, &index, NULL))
        return fail(error, ERROR_USAGE, "--shard takes I/N with I from 1 to N, such as 1/4, not '%s'.", text);
    *shard = (Shard){(guint)index - 1, (guint)count};
    return TRUE;
}
