#include "score/stored.h"

#include "base/error.h"
#include "base/files.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static GStrv split_fields(const char *line) {
    g_autoptr(GStrvBuilder) fields = g_strv_builder_new();
    g_auto(GStrv) pieces = g_strsplit_set(line, " \t\r", -1);
    for (GStrv piece = pieces; *piece; piece++)
        if (**piece)
            g_strv_builder_add(fields, *piece);
    return g_strv_builder_end(fields);
}

static gboolean check_version(const char *path, const StoredFormat *format, const char *line,
                              GError **error) {
    g_auto(GStrv) fields = split_fields(line ? line : "");
    g_autofree char *magic = g_strconcat("jelixir-", format->kind, NULL);
    guint64 version = 0;
    if (g_strv_length(fields) != 2 || !g_str_equal(fields[0], magic) ||
        !g_ascii_string_to_unsigned(fields[1], 10, 1, G_MAXUINT, &version, NULL))
        return fail(error, ERROR_USAGE, "%s is not a jelixir %s: its first line is not \"%s %u\". %s.", path,
                    format->kind, magic, format->version,
                    format->remedy ? format->remedy : "Make one with jelixir train");
    if (version > format->version)
        return fail(error, ERROR_USAGE,
                    "%s is a %s of version %u, and this jelixir reads up to version %u. Upgrade jelixir.",
                    path, format->kind, (guint)version, format->version);
    return TRUE;
}

static gboolean damaged(const char *path, const StoredFormat *format, guint line, const char *problem,
                        GError **error) {
    return fail(error, ERROR_USAGE, "%s:%u: the %s is damaged: %s. %s.", path, line, format->kind, problem,
                format->remedy ? format->remedy : "Restore it, or make it again with jelixir train");
}

gboolean stored_read(const char *path, const StoredFormat *format, StoredLineReader reader, gpointer data,
                     GError **error) {
    g_autoptr(GBytes) bytes = file_read(path, format->kind, format->limit, error);
    if (!bytes)
        return FALSE;
    const char *text = bytes_text(bytes);
    if (g_str_has_prefix(text, BYTE_ORDER_MARK))
        text += strlen(BYTE_ORDER_MARK);
    /* Under AddressSanitizer, g_strsplit measures the rest of the text for each line. */
    g_auto(GStrv) lines = g_strsplit_set(text, "\n", -1);
    if (!check_version(path, format, lines[0], error))
        return FALSE;
    gboolean ended = FALSE;
    guint i = 1;
    for (; lines[i]; i++) {
        g_auto(GStrv) fields = split_fields(lines[i]);
        if (!fields[0] || fields[0][0] == '#')
            continue;
        if (ended)
            return damaged(path, format, i + 1, "text follows \"end\"", error);
        ended = g_str_equal(fields[0], "end") && !fields[1];
        const char *problem = ended ? NULL : reader(fields, data);
        if (problem)
            return damaged(path, format, i + 1, problem, error);
    }
    return ended || damaged(path, format, i, "it stops before its last line, \"end\"", error);
}

gboolean stored_write(const char *path, const StoredFormat *format, const char *body, GError **error) {
    g_autofree char *text = g_strdup_printf("jelixir-%s %u\n%send\n", format->kind, format->version, body);
    return file_write(path, text, strlen(text), error);
}

gboolean stored_number(const char *field, double *number) {
    char *end = NULL;
    *number = g_ascii_strtod(field, &end);
    return end != field && !*end && isfinite(*number);
}

void stored_append_number(GString *text, double number) {
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(text, "\t%s", g_ascii_formatd(buffer, sizeof buffer, "%.6f", number));
}
