#include "report/format.h"

#include "base/error.h"
#include "base/files.h"
#include "report/diff.h"
#include "report/render.h"

#include <errno.h>
#include <unistd.h>

void format_append_heading(GString *out, guint rank, guint count, const char *schema, double score) {
    if (rank > 1)
        g_string_append_printf(out, "\n# Patch %u of %u: %s, score %.2f\n", rank, count, schema, score);
}

void format_append_diff(GString *out, guint rank, GBytes *diff) {
    gsize size = 0;
    const char *bytes = g_bytes_get_data(diff, &size);
    for (gsize i = 0; i < size; i++) {
        if (rank > 1 && (i == 0 || bytes[i - 1] == '\n'))
            g_string_append(out, "# ");
        g_string_append_c(out, bytes[i]);
    }
}

/* With a palette the patch is for reading; without, for git. */
static void append_patch(const Patch *patch, guint rank, const char *folder, const Palette *palette,
                         GString *out) {
    g_autoptr(GBytes) diff = palette ? NULL : diff_bytes(patch->edits, folder);
    if (diff)
        format_append_diff(out, rank, diff);
    else
        diff_append_readable(out, patch->edits, palette);
}

static void append_patches(const Result *result, const Palette *palette, GString *out) {
    for (guint i = 0; i < result->patches->len; i++) {
        const Patch *patch = &g_array_index(result->patches, Patch, i);
        format_append_heading(out, i + 1, result->patches->len, patch->schema, patch->score);
        append_patch(patch, i + 1, result->folder, palette, out);
    }
    if (result->partial.patch.edits)
        append_patch(&result->partial.patch, 1, result->folder, palette, out);
}

static void render_diff(const Result *result, GString *out) {
    append_patches(result, NULL, out);
}

static const struct {
    const char *name;
    void (*render)(const Result *result, GString *out);
    const char *file; /* in the folder of --out */
} formats[] = {
    [FORMAT_DIFF] = {"diff", render_diff, NULL},
    [FORMAT_JSON] = {"json", render_json, "report.json"},
    [FORMAT_SARIF] = {"sarif", render_sarif, "report.sarif"},
    [FORMAT_HTML] = {"html", render_html, "report.html"},
    [FORMAT_MARKDOWN] = {"markdown", render_markdown, "report.md"},
};

gboolean format_from_name(const char *name, Format *format, GError **error) {
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_str_equal(name, formats[i].name)) {
            *format = (Format)i;
            return TRUE;
        }
    return fail(error, ERROR_USAGE,
                "there is no format '%s'. Give --format diff, json, sarif, html or markdown.", name);
}

gboolean result_print(const Result *result, Format format, FILE *stream, GError **error) {
    g_autoptr(GString) out = g_string_new(NULL);
    if (format == FORMAT_DIFF && isatty(fileno(stream)))
        append_patches(result, terminal_palette(stream), out);
    else
        formats[format].render(result, out);
    /* A reader that has seen enough, such as head, is no failure. */
    if ((fwrite(out->str, 1, out->len, stream) == out->len && fflush(stream) == 0) || errno == EPIPE)
        return TRUE;
    return file_fail_to_write("the result", errno, error);
}

static gboolean write_diff(const Result *result, const Patch *patch, const char *path, GError **error) {
    g_autoptr(GBytes) diff = diff_bytes(patch->edits, result->folder);
    return file_write(path, g_bytes_get_data(diff, NULL), g_bytes_get_size(diff), error);
}

static gboolean write_patches(const Result *result, const char *folder, GError **error) {
    g_autofree char *partial = g_build_filename(folder, "partial.diff", NULL);
    if (!result->partial.patch.edits)
        unlink(partial);
    else if (!write_diff(result, &result->partial.patch, partial, error))
        return FALSE;
    for (guint i = 0;; i++) {
        g_autofree char *path = g_strdup_printf("%s/patch-%u.diff", folder, i + 1);
        if (i >= result->patches->len) {
            if (unlink(path) != 0)
                return TRUE;
        } else if (!write_diff(result, &g_array_index(result->patches, Patch, i), path, error)) {
            return FALSE;
        }
    }
}

gboolean result_write_folder(const Result *result, const char *folder, GError **error) {
    if (!*folder)
        return fail(error, ERROR_USAGE, "--out is empty. Give it the name of a folder.");
    if (!write_patches(result, folder, error))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (!formats[i].file)
            continue;
        g_autoptr(GString) out = g_string_new(NULL);
        formats[i].render(result, out);
        g_autofree char *path = g_build_filename(folder, formats[i].file, NULL);
        if (!file_write(path, out->str, out->len, error))
            return FALSE;
    }
    return TRUE;
}
