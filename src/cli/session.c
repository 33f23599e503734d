#include "cli/session.h"

#include "base/error.h"
#include "base/sandbox.h"
#include "corpus/working_tree.h"
#include "localize/changed.h"
#include "localize/constants.h"
#include "project/defects4j.h"
#include "search/cause.h"
#include "search/strategy.h"

/* Of the time that is left, so that a large change leaves most of it to the search. */
#define CAUSE_SHARE 0.3

Session *session_new(const Settings *settings) {
    Session *session = g_new0(Session, 1);
    session->settings = settings;
    session->deadline = deadline_in(settings->timeout_seconds);
    session->progress = progress_new(stderr, session->deadline);
    session->observer = progress_observer(session->progress);
    return session;
}

void session_free(Session *session) {
    session_end_progress(session);
    if (session->compiler)
        compiler_cancel(session->compiler);
    g_clear_pointer(&session->locations, g_ptr_array_unref);
    g_clear_pointer(&session->change, recent_change_free);
    g_clear_pointer(&session->baselines, g_array_unref);
    g_clear_pointer(&session->suite, suite_free);
    g_clear_pointer(&session->workspace, workspace_free);
    g_clear_pointer(&session->compiler, compiler_free);
    g_clear_pointer(&session->project, project_free);
    g_clear_pointer(&session->report, bug_report_free);
    g_clear_pointer(&session->listed, g_array_unref);
    g_free(session);
}

/* The history of a Defects4J checkout holds the fix. */
static gboolean find_baselines(Session *session, GError **error) {
    const Settings *settings = session->settings;
    const char *folder = settings->project.folder;
    g_autofree char *mark = g_build_filename(folder, DEFECTS4J_PROPERTIES, NULL);
    gboolean is_benchmark = g_file_test(mark, G_FILE_TEST_EXISTS);
    if (is_benchmark && settings->since)
        observer_notice(session->observer,
                        "--since is ignored: the history of a Defects4J checkout holds the fix");
    if (is_benchmark || settings->ignores_history || !g_file_test(folder, G_FILE_TEST_IS_DIR))
        return TRUE;
    session->baselines = baselines_find(folder, settings->since, error);
    return session->baselines != NULL;
}

gboolean session_build(Session *session, GError **error) {
    const Settings *settings = session->settings;
    if (settings->report) {
        session->report = bug_report_read(settings->report, error);
        if (!session->report)
            return FALSE;
    }
    if (settings->locations) {
        session->listed = exchange_read(settings->locations, error);
        if (!session->listed)
            return FALSE;
    }
    if (!find_baselines(session, error))
        return FALSE;
    session->project = project_open(&settings->project, session->deadline, session->observer, error);
    if (!session->project)
        return FALSE;
    session->compiler = compiler_new(session->project->jdk, settings->search.jobs + 1, error);
    if (session->compiler)
        session->workspace = workspace_new(session->project, session->compiler);
    return session->compiler != NULL;
}

gboolean session_run_tests(Session *session, GError **error) {
    if (!sandbox_is_available())
        observer_notice(session->observer,
                        "this kernel has no Landlock, so nothing keeps a test or a candidate "
                        "from writing outside the scratch copy");
    else if (!sandbox_allows_moves())
        observer_notice(session->observer, SANDBOX_REFUSES_MOVES);
    session->suite =
        suite_run(session->project, &session->settings->suite, session->deadline, session->observer, error);
    return session->suite != NULL;
}

static gboolean locate_listed(Session *session, guint limit, GError **error) {
    const char *origin = session->settings->locations;
    observer_phase(session->observer, "Reading the lines that %s lists", origin);
    /* Some lines hold no statement, or continue one. */
    g_autoptr(GArray) places = exchange_resolve(session->listed, session->project, 2 * limit, origin, error);
    if (places)
        session->locations =
            locate_places(session->workspace, session->project, session->suite, places, FALSE, error);
    if (!session->locations)
        return FALSE;
    g_ptr_array_set_size(session->locations, (gint)MIN(session->locations->len, limit));
    return session->locations->len > 0 ||
           fail(error, ERROR_USAGE, "no line in %s holds a statement. Make it again from the present sources",
                origin);
}

static gboolean study_change(Session *session, GError **error) {
    if (!session->baselines || !session->suite || session->suite->failing->len == 0)
        return TRUE;
    g_autoptr(GError) unreadable = NULL;
    session->change = working_tree_change(session->project, session->baselines, &unreadable);
    if (unreadable)
        observer_notice(session->observer, "history is not used. %s", unreadable->message);
    else if (!session->change && session->settings->since)
        observer_notice(session->observer,
                        "history is not used: it shows no change to this project's code since %s",
                        session->settings->since);
    if (!session->change)
        return TRUE;
    observer_phase(session->observer, "Looking for the cause in %s", session->change->description);
    return cause_find(session->change, session->suite, session->compiler,
                      deadline_share(session->deadline, CAUSE_SHARE), error);
}

gboolean session_locate(Session *session, guint limit, GError **error) {
    if (!study_change(session, error))
        return FALSE;
    if (session->listed)
        return locate_listed(session, limit, error);
    const GArray *places = session->settings->places;
    observer_phase(session->observer,
                   places->len ? "Reading the sources" : "Ranking the statements that failing tests run");
    session->locations =
        places->len ? locate_places(session->workspace, session->project, session->suite, places, TRUE, error)
                    : locate_by_spectrum(session->workspace, session->suite, limit, error);
    const RecentChange *change = recent_change_if_suspect(session->change);
    if (!session->locations || places->len > 0 ||
        !session->settings->search.method.preset->strategy->uses_scorer)
        return session->locations != NULL;
    if (change && !locate_changed(session->workspace, session->suite, change, session->locations, error))
        return FALSE;
    locate_constants(session->suite, session->locations);
    return TRUE;
}

SearchInput session_search_input(const Session *session, Journal *journal) {
    return (SearchInput){&session->settings->search,
                         session->suite,
                         session->locations,
                         session->report,
                         session->compiler,
                         journal,
                         session->observer,
                         session->deadline,
                         session->change};
}

void session_end_progress(Session *session) {
    g_clear_pointer(&session->progress, progress_free);
    session->observer = NULL;
}
