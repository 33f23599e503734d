/* Reads a unified diff and applies it in memory. Whatever is neither a file's header nor a hunk is skipped.
 */
#include "corpus/revision.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"

#include <string.h>

typedef struct {
    guint start;       /* the index of its first line in the old file */
    GPtrArray *before; /* of lines, borrowed from the diff */
    GPtrArray *after;
} DiffHunk;

static void hunk_clear(DiffHunk *hunk) {
    g_ptr_array_unref(hunk->before);
    g_ptr_array_unref(hunk->after);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DiffHunk, hunk_clear)

static GStrv split_lines(const char *text) {
    GStrv lines = g_strsplit(g_str_has_prefix(text, "\xEF\xBB\xBF") ? text + 3 : text, "\n", -1);
    for (GStrv line = lines; *line; line++) {
        char *mark = **line && g_str_has_prefix(*line + 1, "\xEF\xBB\xBF") ? *line + 1 : NULL;
        if (mark) /* a diff shows the byte-order mark of a file's first line */
            memmove(mark, mark + 3, strlen(mark + 3) + 1);
        g_strchomp(*line);
    }
    return lines;
}

/* Reads "-12,3" or "+12" after the next space, and gives the count. */
static guint64 read_range(const char **at, guint64 *start) {
    char *end = NULL;
    *at += strcspn(*at, "-+");
    *start = g_ascii_strtoull(**at ? *at + 1 : *at, &end, 10);
    guint64 count = *end == ',' ? g_ascii_strtoull(end + 1, &end, 10) : 1;
    *at = end;
    return count;
}

/* Moves `lines` past the hunk. FALSE if the hunk has other lines than its header counts. */
static gboolean read_hunk(GStrv *lines, DiffHunk *hunk) {
    const char *header = *(*lines)++;
    guint64 start = 0;
    guint64 new_start = 0;
    guint64 before = read_range(&header, &start);
    guint64 after = read_range(&header, &new_start);
    hunk->start = (guint)MIN(before && start ? start - 1 : start, G_MAXINT);
    for (; **lines && (hunk->before->len < before || hunk->after->len < after); (*lines)++) {
        char *line = **lines;
        if (!strchr(" +-\\", line[0]))
            return FALSE;
        if (line[0] != '+' && line[0] != '\\')
            g_ptr_array_add(hunk->before, line[0] ? line + 1 : line);
        if (line[0] != '-' && line[0] != '\\')
            g_ptr_array_add(hunk->after, line[0] ? line + 1 : line);
    }
    return hunk->before->len == before && hunk->after->len == after;
}

static gboolean fits(const DiffHunk *hunk, GStrv file, gint64 length, gint64 at) {
    if (at + hunk->before->len > length)
        return FALSE;
    for (guint i = 0; i < hunk->before->len; i++)
        if (!g_str_equal(file[at + i], hunk->before->pdata[i]))
            return FALSE;
    return TRUE;
}

/* The line nearest to the hunk's own at which it fits, not before `first`; -1 if none. */
static gint64 place(const DiffHunk *hunk, GStrv file, gint64 first) {
    gint64 length = g_strv_length(file);
    gint64 start = CLAMP(hunk->start, first, length);
    for (gint64 away = 0; away <= length; away++) {
        if (fits(hunk, file, length, start + away))
            return start + away;
        if (start - away >= first && fits(hunk, file, length, start - away))
            return start - away;
    }
    return -1;
}

static void append_lines(GString *text, char *const *lines, gint64 count) {
    for (gint64 i = 0; i < count; i++)
        g_string_append_printf(text, "%s\n", lines[i]);
}

typedef struct {
    const char *folder;
    PathFilter takes;
    gpointer data;
    GStrv first; /* the diff's lines */
    GStrv at;
} Reading;

/* Moves past the hunks of one file. */
static char *apply_hunks(Reading *reading, const char *path, const char *before, GError **error) {
    GStrv *lines = &reading->at;
    g_auto(GStrv) file = split_lines(before);
    g_autoptr(GString) after = g_string_new(NULL);
    gint64 done = 0;
    while (**lines && g_str_has_prefix(**lines, "@@ -")) {
        g_auto(DiffHunk) hunk = {.before = g_ptr_array_new(), .after = g_ptr_array_new()};
        guint line = reading->at - reading->first + 1;
        gboolean whole = read_hunk(lines, &hunk);
        gint64 at = whole ? place(&hunk, file, done) : -1;
        if (at < 0) {
            fail(error, ERROR_USAGE,
                 "line %u: the hunk at %s:%u %s. Give a diff from the buggy tree to the fixed one.", line,
                 path, hunk.start + 1, whole ? "does not apply" : "is damaged");
            return NULL;
        }
        append_lines(after, file + done, at - done);
        append_lines(after, (char *const *)hunk.after->pdata, hunk.after->len);
        done = at + hunk.before->len;
    }
    append_lines(after, file + done, g_strv_length(file) - done);
    return g_string_free(g_steal_pointer(&after), FALSE);
}

/* A name in a header, which Git may quote and diff follows with a date. */
static char *header_name(const char *name) {
    if (name[0] != '"')
        return g_strndup(name, strcspn(name, "\t"));
    g_autofree char *quoted = g_strndup(name + 1, MAX(strrchr(name, '"') - name, 1) - 1);
    return g_strcompress(quoted);
}

/* Drops leading folders, such as Git's "a/", until the file exists. A new file loses just the first. */
static const char *path_in_tree(const char *folder, const char *name, gboolean added) {
    const char *slash = strchr(name, '/');
    const char *usual = slash && (added || slash == name + 1) ? slash + 1 : name;
    for (const char *path = usual; path && !added; path = slash ? slash + 1 : NULL) {
        g_autofree char *full = g_build_filename(folder, path, NULL);
        if (g_file_test(full, G_FILE_TEST_IS_REGULAR))
            return path;
        slash = strchr(path, '/');
    }
    return usual;
}

/* The reading stands at a file's header, and moves past it at least. */
static gboolean add_revision(GPtrArray *revisions, Reading *reading, GError **error) {
    GStrv *lines = &reading->at;
    const char *folder = reading->folder;
    g_autofree char *old_name = header_name(*(*lines)++ + strlen("--- "));
    g_autofree char *new_name = header_name(*(*lines)++ + strlen("+++ "));
    gboolean added = g_str_equal(old_name, "/dev/null");
    const char *path = path_in_tree(folder, g_str_equal(new_name, "/dev/null") ? old_name : new_name, added);
    if (!reading->takes(path, reading->data))
        return TRUE;
    g_autofree char *full = g_build_filename(folder, path, NULL);
    g_autoptr(GBytes) bytes = added ? NULL : file_read(full, "source", LIMIT_SOURCE_BYTES, error);
    if (!added && !bytes)
        return FALSE;
    const char *before = bytes ? bytes_text(bytes) : "";
    g_autofree char *after = apply_hunks(reading, path, before, error);
    if (after)
        g_ptr_array_add(revisions, revision_new(path, before, after));
    return after != NULL;
}

GPtrArray *revisions_from_diff_where(const char *folder, const char *diff, PathFilter takes, gpointer data,
                                     GError **error) {
    g_autoptr(GPtrArray) revisions = g_ptr_array_new_with_free_func((GDestroyNotify)revision_free);
    g_auto(GStrv) lines = split_lines(diff);
    gboolean is_diff = FALSE;
    for (Reading reading = {folder, takes, data, lines, lines}; *reading.at;) {
        GStrv at = reading.at;
        if (!g_str_has_prefix(at[0], "--- ") || !at[1] || !g_str_has_prefix(at[1], "+++ ")) {
            reading.at++;
            continue;
        }
        is_diff = TRUE;
        if (!add_revision(revisions, &reading, error))
            return NULL;
    }
    if (!is_diff)
        fail(error, ERROR_USAGE, "it is not a unified diff. Make one with git diff or diff -u.");
    return is_diff ? g_steal_pointer(&revisions) : NULL;
}

/* `lines` stands at "diff --git". NULL if only the hunks that follow change the file. */
static char *other_change_by_git(GStrv lines) {
    const char *names = *lines++ + strlen("diff --git ");
    gboolean is_plain = TRUE;
    for (; *lines && text_matches(*lines, "^(index|old|new|deleted|(dis)?similarity|rename|copy) ");
         lines++) {
        if (text_matches(*lines, "^(rename (from|old)|copy to) "))
            return header_name(strchr(strchr(*lines, ' ') + 1, ' ') + 1);
        is_plain &= text_matches(*lines, "^(index \\S+( 100...)?|new file mode 100...|dissimilarity .*)$");
    }
    if (is_plain && *lines && g_str_has_prefix(*lines, "--- "))
        return NULL;
    /* The two names are the same but for their prefixes, and may hold spaces. */
    const char *second = strchr(names + strlen(names) / 2, ' ');
    return header_name(second ? second + 1 : names);
}

/* What diff, Mercurial and Subversion say in place of hunks. The groups make up the path. */
static const char *const remarks =
    "^(?|(?:Binary files|Files|Symbolic links) (?:(.+) and /dev/null|.+ and (.+)) differ"
    "|Only in (.+): (.+)|File .+ is a .+ while file (.+) is a .+|Binary file (.+) has changed"
    "|Property changes on: (.+)|Index: (.+)\\n=+\\nCannot display: .+|diff --(?:cc|combined) (.+))$";

static char *other_change_by_remark(const GRegex *regex, GStrv lines) {
    gboolean has_more = g_str_has_prefix(*lines, "Index: ") && lines[1] && lines[2];
    g_autofree char *text = has_more ? g_strjoin("\n", lines[0], lines[1], lines[2], NULL) : g_strdup(*lines);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, text, 0, &match))
        return NULL;
    g_auto(GStrv) groups = g_match_info_fetch_all(match);
    g_autofree char *name = g_build_filenamev(groups + 1);
    return header_name(name);
}

char *diff_other_change(const char *folder, const char *diff) {
    g_autoptr(GRegex) regex = g_regex_new(remarks, G_REGEX_RAW, 0, NULL);
    g_auto(GStrv) lines = split_lines(diff);
    for (GStrv at = lines; *at; at++) {
        g_autofree char *name = g_str_has_prefix(*at, "diff --git ") ? other_change_by_git(at)
                                                                     : other_change_by_remark(regex, at);
        if (name)
            return g_strdup(path_in_tree(folder, name, FALSE));
    }
    return NULL;
}

static gboolean is_main_java(const char *path, gpointer unused) {
    (void)unused;
    return path_is_main_java(path);
}

GPtrArray *revisions_from_diff(const char *folder, const char *diff, GError **error) {
    return revisions_from_diff_where(folder, diff, is_main_java, NULL, error);
}

GPtrArray *revisions_from_diff_file(const char *folder, const char *path, GError **error) {
    g_autoptr(GBytes) bytes = file_read(path, "diff", LIMIT_DIFF_BYTES, error);
    if (!bytes)
        return NULL;
    GPtrArray *revisions = revisions_from_diff(folder, bytes_text(bytes), error);
    if (!revisions)
        g_prefix_error(error, "%s: ", path);
    return revisions;
}
