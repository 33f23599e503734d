#include "rank/bug_report.h"

#include "base/files.h"
#include "base/limits.h"
#include "rank/words.h"

BugReport *bug_report_read(const char *path, GError **error) {
    g_autoptr(GBytes) bytes = file_read(path, "bug report", LIMIT_REPORT_BYTES, error);
    if (!bytes)
        return NULL;
    BugReport *report = g_new0(BugReport, 1);
    report->summary = g_strdup("");
    report->description = g_utf8_make_valid(g_bytes_get_data(bytes, NULL), -1);
    report->words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree GStrv words = words_split(report->description, -1);
    for (GStrv word = words; *word; word++)
        g_hash_table_add(report->words, *word);
    return report;
}

void bug_report_free(BugReport *report) {
    if (!report)
        return;
    g_free(report->summary);
    g_free(report->description);
    g_hash_table_unref(report->words);
    g_free(report);
}
