/* A bug report, in whichever form its tracker exports, as plain text. */
#pragma once

#include <glib.h>

typedef struct {
    char *summary; /* UTF-8 without markup; never NULL */
    char *description;
    GHashTable *words; /* the set of words_split over both */
} BugReport;

/* "-" reads standard input. */
BugReport *bug_report_read(const char *path, GError **error);
BugReport *bug_report_of_text(const char *text);
void bug_report_free(BugReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BugReport, bug_report_free)

/* Whether it has exactly this name, as a word of its own. */
gboolean bug_report_names(const BugReport *report, const char *name);
