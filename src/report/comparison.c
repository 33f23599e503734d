#include "report/comparison.h"

#include "base/terminal.h"

enum {
    CONTEXT_LINES = 3,
    MOST_CHANGES = 2000, /* the search takes the square of this in memory; past it, all lines are replaced */
};

typedef struct {
    const ComparedLine *old;
    int old_count;
    const ComparedLine *new;
    int new_count;
} Versions;

static GArray *split_lines(GBytes *version, LineChange change) {
    GArray *lines = g_array_sized_new(FALSE, FALSE, sizeof(ComparedLine), 1);
    gsize size = 0;
    const char *bytes = g_bytes_get_data(version, &size);
    while (size > 0) {
        const char *newline = memchr(bytes, '\n', size);
        ComparedLine line = {
            .change = change, .bytes = bytes, .size = newline ? (gsize)(newline + 1 - bytes) : size};
        g_array_append_val(lines, line);
        bytes += line.size;
        size -= line.size;
    }
    return lines;
}

static gboolean are_equal(const Versions *versions, int old, int new) {
    return old < versions->old_count && new < versions->new_count &&
           versions->old[old].size ==
               versions->new[new].size &&memcmp(versions->old[old].bytes, versions->new[new].bytes,
                                                versions->old[old].size) == 0;
}

/* Myers's O(ND) algorithm. `reach` holds, for each count of changes and each diagonal (old lines passed less
 * new lines passed), the most old lines that can be passed. */
static int reach_of(const GArray *reach, int changes, int diagonal) {
    return g_array_index(reach, int, (changes * (changes + 1) + diagonal + changes) / 2);
}

static gboolean comes_by_adding(const GArray *reach, int changes, int diagonal) {
    return diagonal == -changes || (diagonal != changes && reach_of(reach, changes - 1, diagonal - 1) <
                                                               reach_of(reach, changes - 1, diagonal + 1));
}

/* The fewest changes, or -1 if they are too many. */
static int fill_reach(const Versions *versions, GArray *reach) {
    for (int changes = 0; changes <= MOST_CHANGES; changes++)
        for (int diagonal = -changes; diagonal <= changes; diagonal += 2) {
            int old = 0;
            if (changes > 0)
                old = comes_by_adding(reach, changes, diagonal)
                          ? reach_of(reach, changes - 1, diagonal + 1)
                          : reach_of(reach, changes - 1, diagonal - 1) + 1;
            while (are_equal(versions, old, old - diagonal))
                old++;
            g_array_append_val(reach, old);
            if (old == versions->old_count && old - diagonal == versions->new_count)
                return changes;
        }
    return -1;
}

/* Marks as kept the lines, on both sides, that the fewest changes leave alone. */
static void mark_kept(GArray *old_lines, GArray *new_lines) {
    ComparedLine *old = &g_array_index(old_lines, ComparedLine, 0);
    ComparedLine *new = &g_array_index(new_lines, ComparedLine, 0);
    Versions versions = {old, (int)old_lines->len, new, (int)new_lines->len};
    g_autoptr(GArray) reach = g_array_new(FALSE, FALSE, sizeof(int));
    int diagonal = versions.old_count - versions.new_count;
    for (int changes = fill_reach(&versions, reach); changes >= 0; changes--) {
        gboolean added = comes_by_adding(reach, changes, diagonal);
        int previous = added ? diagonal + 1 : diagonal - 1;
        int start = changes == 0 ? 0 : reach_of(reach, changes - 1, previous) + (added ? 0 : 1);
        for (int line = start; line < reach_of(reach, changes, diagonal); line++)
            old[line].change = new[line - diagonal].change = LINE_KEPT;
        diagonal = previous;
    }
}

static GArray *compare(GBytes *before, GBytes *after) {
    g_autoptr(GArray) old_lines = split_lines(before, LINE_REMOVED);
    g_autoptr(GArray) new_lines = split_lines(after, LINE_ADDED);
    mark_kept(old_lines, new_lines);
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
