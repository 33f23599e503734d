/* The one-line fixes to learn from, out of lists and Git histories. */
#pragma once

#include "base/json.h"
#include "base/observer.h"
#include "corpus/change.h"
#include "evidence/bug_report.h"

typedef struct {
    GStrv lists;          /* sheets with the columns folder and diff; may be NULL */
    GStrv histories;      /* folders in Git repositories; may be NULL */
    const char *messages; /* which commits of those are fixes */
    gboolean messages_as_reports;
    gboolean verbose; /* say what became of each fix */
    guint lines;      /* the most that a fix may span */
} FixSources;

typedef struct {
    const char *project;
    const char *name;
    const char *folder; /* the buggy tree; its dependencies may be missing */
    const Change *change;
    const BugReport *report; /* may be NULL */
} PastFix;

/* Leaves a reason in `skipped` if it has no use for the fix. Any error but ERROR_SYSTEM skips just this fix.
 */
typedef gboolean (*FixVisitor)(const PastFix *fix, gpointer data, const char **skipped, GError **error);

/* `skipped` is an object in which the fixes that are of no use are counted, by reason. */
gboolean past_fixes_visit(const FixSources *sources, FixVisitor visitor, gpointer data, json_t *skipped,
                          Observer *observer, GError **error);
