#include "evidence/bug_report_forms.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "evidence/words.h"

#include <string.h>

gboolean bug_report_too_deep(GError **error) {
    return fail(error, ERROR_USAGE, "it nests more than %d levels deep", LIMIT_REPORT_DEPTH);
}

/* Prose has no fields: its first line is the summary. Takes `text`, which is NULL after an error. */
static gboolean take_prose(BugReport *report, char *text) {
    if (!text)
        return FALSE;
    gsize first = strcspn(g_strchug(text), "\n");
    report->summary = g_strndup(text, first);
    report->description = g_strdup(text + first);
    g_free(text);
    return TRUE;
}

static gboolean parse_plain(BugReport *report, const char *text, G_GNUC_UNUSED GError **error) {
    return take_prose(report, g_strdup(text));
}

static gboolean parse_html(BugReport *report, const char *text, GError **error) {
    return take_prose(report, text_of_html(text, error));
}

static gboolean parse_markdown(BugReport *report, const char *text, GError **error) {
    return take_prose(report, text_of_markdown(text, error));
}

typedef struct {
    const char *extension;
    const char *content; /* how the form is known without its extension */
    gboolean (*parse)(BugReport *report, const char *text, GError **error);
} ReportFormat;

static const ReportFormat FORMS[] = {
    {"\\.json$", "\\A\\s*+(\\[\\s*+)?\\{\\s*+\"", bug_report_parse_json},
    {"\\.xml$",
     "(?s)\\A(?>\\s*+(<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE rss))*+\\s*+(<(rss|channel|item)\\b|\\[\\s*<!)",
     bug_report_parse_xml},
    {"\\.ya?ml$", "\\A\\s*+(---\\s*\n(BugID|Summary):|BugID:.*\nSummary:)", bug_report_parse_yaml},
    {"\\.x?html?$", "(?i)\\A\\s*+<(!doctype html|html)\\b", parse_html},
    {"\\.te?xt$", NULL, parse_plain},
};

/* Content decides before the name does. The rest is read as Markdown, of which plain text is a case. */
static gboolean parse(BugReport *report, const char *path, const char *text, GError **error) {
    g_autofree char *name = g_ascii_strdown(path, -1);
    for (const ReportFormat *form = FORMS; form < FORMS + G_N_ELEMENTS(FORMS); form++)
        if (form->content && text_matches(text, form->content))
            return form->parse(report, text, error);
    for (const ReportFormat *form = FORMS; form < FORMS + G_N_ELEMENTS(FORMS); form++)
        if (text_matches(name, form->extension))
            return form->parse(report, text, error);
    return parse_markdown(report, text, error);
}

/* Composes accents, so that the words do not depend on how the text was typed, and collects them. */
static void finish_field(char **field, GHashTable *set) {
    g_autofree char *valid = g_utf8_make_valid(*field ? *field : "", -1);
    g_free(*field);
    *field = g_strstrip(g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC));
    g_autofree GStrv words = words_split(*field, -1);
    for (GStrv word = words; *word; word++)
        g_hash_table_add(set, *word);
}

static BugReport *finish(BugReport *report) {
    finish_field(&report->summary, report->words);
    finish_field(&report->description, report->words);
    return report;
}

static BugReport *report_new(void) {
    BugReport *report = g_new0(BugReport, 1);
    report->words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return report;
}

BugReport *bug_report_of_text(const char *text) {
    BugReport *report = report_new();
    parse_plain(report, text, NULL);
    return finish(report);
}

static gboolean fill(BugReport *report, const char *path, GBytes *bytes, GError **error) {
    g_autofree char *text = text_decode(bytes, error);
    if (!text || !parse(report, path, text, error))
        return FALSE;
    if (!report->summary && !report->description)
        return fail(error, ERROR_USAGE, "it has no title, summary, body or description");
    return TRUE;
}

BugReport *bug_report_read(const char *path, GError **error) {
    g_autoptr(GBytes) bytes = file_read(path, "bug report", LIMIT_REPORT_BYTES, error);
    if (!bytes)
        return NULL;
    g_autoptr(BugReport) report = report_new();
    g_autoptr(GError) cause = NULL;
    if (fill(report, path, bytes, &cause))
        return finish(g_steal_pointer(&report));
    fail(error, ERROR_USAGE, "cannot read the bug report %s: %s. Export one issue again, or save its text.",
         g_str_equal(path, "-") ? "on standard input" : path, cause->message);
    return NULL;
}

void bug_report_free(BugReport *report) {
    if (!report)
        return;
    g_free(report->summary);
    g_free(report->description);
    g_hash_table_unref(report->words);
    g_free(report);
}

gboolean bug_report_names(const BugReport *report, const char *name) {
    const char *texts[] = {report->summary, report->description};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        for (const char *at = strstr(texts[i], name); at; at = strstr(at + 1, name))
            if ((at == texts[i] || !g_ascii_isalnum(at[-1])) && !g_ascii_isalnum(at[strlen(name)]))
                return TRUE;
    return FALSE;
}
