#include "report/diff.h"

#include "report/comparison.h"

#include <stdlib.h>

static gboolean is_repository_top(const char *folder) {
    g_autofree char *git = g_build_filename(folder, ".git", NULL);
    return g_file_test(git, G_FILE_TEST_EXISTS);
}

static gboolean is_below_repository_top(const char *folder) {
    g_autofree char *path = folder ? realpath(folder, NULL) : NULL;
    if (!path || is_repository_top(path))
        return FALSE;
    for (char *slash; (slash = strrchr(path, '/'));) {
        *slash = '\0';
        if (is_repository_top(*path ? path : "/"))
            return TRUE;
    }
    return FALSE;
}

/* Quoted as in C where git requires it, or where it would not be safe text. */
static char *quote_path(const char *side, const char *path) {
    g_autofree char *safe = text_neutralise_line(path);
    if (g_str_equal(safe, path) && !strpbrk(path, "\"\\\t"))
        return g_strconcat(side, path, NULL);
    g_autofree char *escaped = g_strescape(path, NULL);
    return g_strconcat("\"", side, escaped, "\"", NULL);
}

/* Git takes the paths under "diff --git" from the top of the repository, and silently skips those that are
 * not below the current folder. It takes those of a plain diff from the current folder. */
static void append_file_header(GString *out, const char *path, gboolean is_plain) {
    g_autofree char *old = quote_path("a/", path);
    g_autofree char *new = quote_path("b/", path);
    const char *end = strchr(path, ' ') ? "\t" : "";
    g_string_append_printf(out, "diff %s %s %s\n--- %s%s\n+++ %s%s\n", is_plain ? "-u" : "--git", old, new,
                           old, end, new, end);
}

static void append_hunk_header(GString *out, const GArray *hunk) {
    guint old_count = 0;
    guint new_count = 0;
    for (guint i = 0; i < hunk->len; i++) {
        old_count += g_array_index(hunk, ComparedLine, i).change != LINE_ADDED;
        new_count += g_array_index(hunk, ComparedLine, i).change != LINE_REMOVED;
    }
    const ComparedLine *first = &g_array_index(hunk, ComparedLine, 0);
    g_string_append_printf(out, "@@ -%u,%u +%u,%u @@", first->old_line - (old_count == 0), old_count,
                           first->new_line - (new_count == 0), new_count);
}

static void append_file(GString *out, const char *path, const GPtrArray *hunks, const char *folder) {
    if (hunks->len > 0)
        append_file_header(out, path, is_below_repository_top(folder));
    for (guint i = 0; i < hunks->len; i++) {
        const GArray *hunk = hunks->pdata[i];
        append_hunk_header(out, hunk);
        g_string_append_c(out, '\n');
        for (guint j = 0; j < hunk->len; j++) {
            const ComparedLine *line = &g_array_index(hunk, ComparedLine, j);
            g_string_append_c(out, (char)line->change);
            g_string_append_len(out, line->bytes, (gssize)line->size);
            if (line->bytes[line->size - 1] != '\n')
                g_string_append(out, "\n\\ No newline at end of file\n");
        }
    }
}

GBytes *diff_bytes(const GArray *edits, const char *folder) {
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        g_autoptr(GBytes) after = edits_apply_to_bytes(edits, source);
        g_autoptr(GPtrArray) hunks = comparison_hunks(source->bytes, after);
        append_file(out, source->path, hunks, folder);
    }
    return g_string_free_to_bytes(out);
}

TextChange text_change(const GArray *edits, const Source *source) {
    g_autoptr(GBytes) before = g_bytes_new_static(source->text, source->length);
    char *text = edits_apply_to_text(edits, source);
    GBytes *after = g_bytes_new_take(text, strlen(text));
    return (TextChange){after, comparison_hunks(before, after)};
}

void text_change_clear(TextChange *change) {
    g_ptr_array_unref(change->hunks);
    g_bytes_unref(change->after);
}

static char *text_with_prefix(const GArray *edits, const char *prefix, const char *folder) {
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        g_auto(TextChange) change = text_change(edits, source);
        g_autofree char *path = g_build_filename(prefix, source->path, NULL);
        append_file(out, path, change.hunks, folder);
    }
    return g_string_free(out, FALSE);
}

char *diff_text(const GArray *edits, const char *folder) {
    return text_with_prefix(edits, "", folder);
}

char *diff_text_from_top(const GArray *edits, const char *prefix) {
    return text_with_prefix(edits, prefix, NULL);
}

static void append_readable_hunk(GString *out, const GArray *hunk, const Palette *palette) {
    g_string_append(out, palette->cyan);
    append_hunk_header(out, hunk);
    g_string_append_printf(out, "%s\n", palette->reset);
    for (guint i = 0; i < hunk->len; i++) {
        const ComparedLine *line = &g_array_index(hunk, ComparedLine, i);
        g_autofree char *text = compared_line_text(line);
        if (line->change == LINE_KEPT)
            g_string_append_printf(out, " %s\n", text);
        else
            g_string_append_printf(out, "%s%c%s%s\n",
                                   line->change == LINE_ADDED ? palette->green : palette->red, line->change,
                                   text, palette->reset);
    }
}

void diff_append_readable(GString *out, const GArray *edits, const Palette *palette) {
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        g_auto(TextChange) change = text_change(edits, source);
        g_string_append(out, palette->bold);
        append_file_header(out, source->path, FALSE);
        g_string_append(out, palette->reset);
        for (guint j = 0; j < change.hunks->len; j++)
            append_readable_hunk(out, change.hunks->pdata[j], palette);
    }
}
