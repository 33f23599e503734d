#include "tools/check/submission.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "corpus/revision.h"

#include <string.h>

static gboolean is_java_inside(const char *path, gpointer unused) {
    (void)unused;
    return g_str_has_suffix(path, ".java") && !text_matches(path, "^/|(^|/)\\.\\./");
}

/* A diff is in its files' own encoding, unless a shell on Windows has saved it as UTF-16. */
static char *submission_text(const Submission *submission) {
    gboolean is_wide = strlen(bytes_text(submission->diff)) < g_bytes_get_size(submission->diff);
    char *decoded = is_wide ? text_decode(submission->diff, NULL) : NULL;
    return decoded ? decoded : g_strdup(bytes_text(submission->diff));
}

static GPtrArray *apply(const Submission *submission, const char *folder, PathFilter takes, gpointer data,
                        GError **error) {
    g_autofree char *text = submission_text(submission);
    GPtrArray *revisions = revisions_from_diff_where(folder, text, takes, data, error);
    if (!revisions)
        g_prefix_error(error, "%s: ", submission->name);
    return revisions;
}

static gboolean examine(Submission *submission, const char *folder, GError **error) {
    g_autofree char *text = submission_text(submission);
    submission->outside = diff_other_change(folder, text);
    if (submission->outside)
        return TRUE;
    g_autoptr(GPtrArray) revisions = apply(submission, folder, is_java_inside, NULL, error);
    /* The classes of a source that is deleted would still be there when the rest is compiled. */
    for (guint i = 0; revisions && i < revisions->len && !submission->outside; i++) {
        const Revision *revision = revisions->pdata[i];
        if (!text_matches(revision->after, "\\S"))
            submission->outside = g_strdup(revision->path);
    }
    return revisions != NULL;
}

Submission *submission_read(const char *path, const char *folder, GError **error) {
    Submission *submission = g_new0(Submission, 1);
    submission->name = g_strdup(path);
    submission->sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    submission->edits = edits_new();
    submission->verbatim = edits_new();
    submission->diff = file_read(path, "diff", LIMIT_DIFF_BYTES, error);
    if (!submission->diff || !examine(submission, folder, error))
        g_clear_pointer(&submission, submission_free);
    return submission;
}

void submission_free(Submission *submission) {
    g_clear_pointer(&submission->judgement.candidate, candidate_free);
    g_free(submission->name);
    g_clear_pointer(&submission->diff, g_bytes_unref);
    g_array_unref(submission->edits);
    g_array_unref(submission->verbatim);
    g_ptr_array_unref(submission->sources);
    g_free(submission->outside);
    g_free(submission->complaint);
    g_free(submission);
}

typedef struct {
    Submission *submission;
    const Project *project;
} Resolving;

static gboolean is_editable(const char *path, gpointer data) {
    Resolving *resolving = data;
    gboolean is_source = is_java_inside(path, NULL) && project_module_of(resolving->project, path);
    if (!is_source && !resolving->submission->outside)
        resolving->submission->outside = g_strdup(path);
    return is_source;
}

static gboolean is_same_token(const char *text, const Token *token, const char *other_text,
                              const Token *other) {
    return token->end - token->start == other->end - other->start &&
           strncmp(text + token->start, other_text + other->start, token->end - token->start) == 0;
}

/* Its text is NULL if only comments and layout differ. */
static Edit edit_between(const Source *source, const char *after) {
    g_autoptr(GArray) old_tokens = tokens_read(source->text);
    g_autoptr(GArray) new_tokens = tokens_read(after);
    const Token *old = (const Token *)old_tokens->data;
    const Token *fresh = (const Token *)new_tokens->data;
    guint first = 0;
    guint old_end = old_tokens->len;
    guint new_end = new_tokens->len;
    while (first < MIN(old_end, new_end) && is_same_token(source->text, old + first, after, fresh + first))
        first++;
    for (; first < MIN(old_end, new_end) &&
           is_same_token(source->text, old + old_end - 1, after, fresh + new_end - 1);
         new_end--)
        old_end--;
    if (first == old_end && first == new_end)
        return (Edit){0};
    guint start = first < old_tokens->len ? old[first].start : source->length;
    int length = first < new_end ? (int)(fresh[new_end - 1].end - fresh[first].start) : 0;
    /* White space keeps the new tokens apart from their neighbours, and ends a comment that ends the file. */
    char *text = length == 0 ? g_strdup(" ")
                             : g_strdup_printf("%s%.*s ", start == source->length ? "\n" : " ", length,
                                               after + fresh[first].start);
    return (Edit){source, start, first < old_end ? old[old_end - 1].end : start, text};
}

/* From the first line that differs to the last. */
static Edit verbatim_edit(const Source *source, const char *after) {
    guint start = 0;
    for (guint at = 0; source->text[at] && source->text[at] == after[at]; at++)
        start = after[at] == '\n' ? at + 1 : start;
    gsize length = strlen(after);
    guint kept = 0;
    for (guint back = 1; start + back <= MIN(source->length, length) &&
                         source->text[source->length - back] == after[length - back];
         back++)
        kept = after[length - back] == '\n' ? back : kept;
    return (Edit){source, start, source->length - kept, g_strndup(after + start, length - kept - start)};
}

gboolean submission_resolve(Submission *submission, const Project *project, GError **error) {
    if (submission->outside)
        return TRUE;
    g_autoptr(GPtrArray) revisions =
        apply(submission, project->folder, is_editable, &(Resolving){submission, project}, error);
    for (guint i = 0; revisions && i < revisions->len; i++) {
        const Revision *revision = revisions->pdata[i];
        const char *encoding = project_module_of(project, revision->path)->encoding;
        g_autoptr(GBytes) nothing = g_bytes_new_static("", 0);
        Source *source = *revision->before ? source_read(project->root, revision->path, encoding, error)
                                           : source_from_bytes(revision->path, nothing, encoding, error);
        if (!source)
            return FALSE;
        g_ptr_array_add(submission->sources, source);
        g_autoptr(GBytes) bytes = g_bytes_new(revision->after_as_given, strlen(revision->after_as_given));
        g_autoptr(Source) after = source_from_bytes(revision->path, bytes, encoding, NULL);
        const char *text = after ? after->text : revision->after;
        g_array_append_vals(submission->verbatim, (Edit[]){verbatim_edit(source, text)}, 1);
        Edit edit = edit_between(source, text);
        if (edit.text)
            g_array_append_val(submission->edits, edit);
    }
    return revisions != NULL;
}

GStrv submission_class_names(const Submission *submission) {
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; i < submission->edits->len; i++) {
        g_autofree char *name = g_path_get_basename(g_array_index(submission->edits, Edit, i).source->path);
        name[strlen(name) - strlen(".java")] = '\0';
        g_strv_builder_add(names, name);
    }
    return g_strv_builder_end(names);
}
