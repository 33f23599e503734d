/* The steps that repair, locate and explain share: a built project, its tests, and locations in it. */
#pragma once

#include "cli/settings.h"
#include "evidence/recent_change.h"
#include "report/progress.h"

typedef struct {
    const Settings *settings;
    Deadline deadline;
    Progress *progress;
    Observer *observer;
    BugReport *report;
    GArray *listed;       /* of Place, from --locations */
    GArray *baselines;    /* of BaseRevision; NULL if history is off */
    RecentChange *change; /* NULL if there is none */
    Project *project;
    Compiler *compiler;
    Workspace *workspace;
    Suite *suite;
    GPtrArray *locations;
} Session;

/* Starts the clock and the display of progress. */
Session *session_new(const Settings *settings);
void session_free(Session *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Session, session_free)

/* Reads the report and the list of locations, and builds the project. */
gboolean session_build(Session *session, GError **error);
gboolean session_run_tests(Session *session, GError **error);

/* The statements of --at, or else the `limit` most suspicious by --locations or by Ochiai. It first finds
 * what in the recent change broke the tests. */
gboolean session_locate(Session *session, guint limit, GError **error);

/* After session_locate. */
SearchInput session_search_input(const Session *session, Journal *journal);

/* Ends the display of progress; call it before printing. */
void session_end_progress(Session *session);
