#include "report/comparison.h"

#include "base/alignment.h"
#include "base/terminal.h"

enum {
    CONTEXT_LINES = 3,
};

static GArray *split_lines(GBytes *version) {
    GArray *lines = g_array_sized_new(FALSE, FALSE, sizeof(ComparedLine), 1);
    gsize size = 0;
    const char *bytes = g_bytes_get_data(version, &size);
    while (size > 0) {
        const char *newline = memchr(bytes, '\n', size);
        ComparedLine line = {
            .change = LINE_KEPT, .bytes = bytes, .size = newline ? (gsize)(newline + 1 - bytes) : size};
        g_array_append_val(lines, line);
        bytes += line.size;
        size -= line.size;
    }
    return lines;
}

static gboolean are_equal(gconstpointer data, guint old, guint new) {
    const GArray *const *versions = data;
    const ComparedLine *one = &g_array_index(versions[0], ComparedLine, old);
    const ComparedLine *other = &g_array_index(versions[1], ComparedLine, new);
    return one->size == other->size && memcmp(one->bytes, other->bytes, one->size) == 0;
}

static void mark_changed(GArray *old_lines, GArray *new_lines) {
    g_autoptr(GArray) gaps = align_items(old_lines->len, new_lines->len, are_equal,
                                         (const void *)(GArray *[]){old_lines, new_lines});
    for (guint i = 0; i < gaps->len; i++) {
        const Gap *gap = &g_array_index(gaps, Gap, i);
        for (guint line = gap->old_first; line < gap->old_end; line++)
            g_array_index(old_lines, ComparedLine, line).change = LINE_REMOVED;
        for (guint line = gap->new_first; line < gap->new_end; line++)
            g_array_index(new_lines, ComparedLine, line).change = LINE_ADDED;
    }
}

static GArray *compare(GBytes *before, GBytes *after) {
    g_autoptr(GArray) old_lines = split_lines(before);
    g_autoptr(GArray) new_lines = split_lines(after);
    mark_changed(old_lines, new_lines);
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(ComparedLine));
    for (guint old = 0, new = 0; old < old_lines->len || new < new_lines->len;) {
        gboolean is_removal =
            old < old_lines->len && g_array_index(old_lines, ComparedLine, old).change == LINE_REMOVED;
        ComparedLine line = is_removal ? g_array_index(old_lines, ComparedLine, old)
                                       : g_array_index(new_lines, ComparedLine, new);
        line.old_line = old + 1;
        line.new_line = new + 1;
        g_array_append_val(lines, line);
        old += line.change != LINE_ADDED;
        new += line.change != LINE_REMOVED;
    }
    return lines;
}

static gboolean is_near_change(const GArray *lines, guint index) {
    for (guint i = index - MIN(index, CONTEXT_LINES); i <= index + CONTEXT_LINES && i < lines->len; i++)
        if (g_array_index(lines, ComparedLine, i).change != LINE_KEPT)
            return TRUE;
    return FALSE;
}

GPtrArray *comparison_hunks(GBytes *before, GBytes *after) {
    g_autoptr(GArray) lines = compare(before, after);
    GPtrArray *hunks = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    GArray *hunk = NULL;
    for (guint i = 0; i < lines->len; i++) {
        if (!is_near_change(lines, i)) {
            hunk = NULL;
            continue;
        }
        if (!hunk) {
            hunk = g_array_new(FALSE, FALSE, sizeof(ComparedLine));
            g_ptr_array_add(hunks, hunk);
        }
        g_array_append_val(hunk, g_array_index(lines, ComparedLine, i));
    }
    return hunks;
}

char *compared_line_text(const ComparedLine *line) {
    gsize size = line->size;
    while (size > 0 && (line->bytes[size - 1] == '\n' || line->bytes[size - 1] == '\r'))
        size--;
    g_autofree char *text = g_strndup(line->bytes, size);
    return text_neutralise_line(text);
}
