#include "validate/confirm.h"

#include "base/error.h"
#include "project/observation.h"
#include "suite/build_check.h"
#include "suite/test.h"

/* A guess. */
#define CUT_TEST_SECONDS 2
#define START_SECONDS 2
/* If the other tests take less than this, they might as well run too. */
#define WORTH_SAVING_SECONDS 1

static double seconds_of(const Test *test) {
    return test->cut ? CUT_TEST_SECONDS : test->seconds;
}

/* What runs once in a JVM may be kept anywhere, and read by a test that never comes near its class. */
static gboolean runs_once(const Suite *suite, const Edit *edit) {
    return suite_runs_once(suite, edit->source->path, source_line_of(edit->source, edit->start),
                           source_line_of(edit->source, edit->end));
}

static gboolean add_users(const Suite *suite, const Edit *edit, GHashTable *entries) {
    const GArray *users = g_hash_table_lookup(suite->users, edit->source->path);
    for (guint i = 0; users && i < users->len; i++)
        g_hash_table_add(entries, ((const Test *)suite->tests->pdata[g_array_index(users, guint, i)])->entry);
    return users && !runs_once(suite, edit);
}

/* The set of classes with a failing test, or with one that loads a changed class. NULL if all must run. */
static GHashTable *affected_classes(const Suite *suite, const PlainPatch *patch) {
    g_autoptr(GHashTable) entries = g_hash_table_new(g_str_hash, g_str_equal);
    /* A changed constant or signature reaches classes that do not load this one. */
    if (suite->options->confirms_all || patch->names ||
        json_is_true(json_object_get(suite->project->observation, "is_cut_short")))
        return NULL;
    for (guint i = 0; i < suite->failing->len; i++) {
        const Test *test = suite->failing->pdata[i];
        if (test->context >= CONTEXT_EARLIER)
            return NULL;
        g_hash_table_add(entries, test->entry);
    }
    for (guint i = 0; i < patch->edits->len; i++)
        if (!add_users(suite, &g_array_index(patch->edits, Edit, i), entries))
            return NULL;
    double saved = 0;
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        /* The rest of its lines are not known. */
        if (test->cut)
            g_hash_table_add(entries, test->entry);
        saved += g_hash_table_contains(entries, test->entry) ? 0 : seconds_of(test);
    }
    return saved < WORTH_SAVING_SECONDS ? NULL : g_steal_pointer(&entries);
}

static GHashTable *patched_files(const GArray *edits) {
    GHashTable *files = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_bytes_unref);
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        g_hash_table_insert(files, (gpointer)source->path, edits_apply_to_bytes(edits, source));
    }
    return files;
}

static gboolean has_lone_failure(const Suite *suite) {
    for (guint i = 0; i < suite->failing->len; i++)
        if (((const Test *)suite->failing->pdata[i])->fails_only_alone)
            return TRUE;
    return FALSE;
}

static gboolean ask_build(const Suite *suite, const PlainPatch *patch, GHashTable *entries,
                          Judgement *judgement, char **complaint, Deadline deadline, GError **error) {
    g_autoptr(GHashTable) files = patched_files(patch->edits);
    g_autoptr(GError) cause = NULL;
    BuildVerdict verdict;
    judgement->verdict = VERDICT_NONE;
    if (!build_check(suite, files, entries, deadline, &verdict, &cause)) {
        if (cause->code == ERROR_DEADLINE)
            return TRUE;
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    judgement->killing_test = verdict.killing_test;
    judgement->verdict = verdict.complaint ? VERDICT_DOES_NOT_COMPILE
                         : !verdict.is_red ? VERDICT_PLAUSIBLE
                         : verdict.killing_test && verdict.killing_test->outcome == TEST_FAILED
                             ? VERDICT_STILL_FAILS
                             : VERDICT_BREAKS_TEST;
    if (verdict.complaint && complaint)
        *complaint = g_strdup(strchr(verdict.complaint, '\n') + 1);
    else if (verdict.complaint)
        observer_notice(suite->observer, "A patch passed the tests, but the build refuses it. %s",
                        verdict.complaint);
    g_free(verdict.complaint);
    return TRUE;
}

gboolean confirm_patch(const Suite *suite, const PlainPatch *patch, Judgement *judgement, char **complaint,
                       Deadline deadline, GError **error) {
    g_autoptr(GHashTable) entries = affected_classes(suite, patch);
    if (!suite->project->tool)
        return plain_judge_among(suite, patch, entries, judgement, complaint, deadline, error);
    /* The build cannot tell whether such a test is mended. */
    if (has_lone_failure(suite)) {
        g_autoptr(GHashTable) none = g_hash_table_new(g_str_hash, g_str_equal);
        if (!plain_judge_among(suite, patch, none, judgement, complaint, deadline, error))
            return FALSE;
        if (judgement->verdict != VERDICT_PLAUSIBLE)
            return TRUE;
    }
    return ask_build(suite, patch, entries, judgement, complaint, deadline, error);
}

gboolean confirm_candidate(const Suite *suite, Judgement *judgement, Deadline deadline, GError **error) {
    g_autoptr(GArray) edits = candidate_final_edits(judgement->candidate);
    char *names[] = {(char *)candidate_changed_constant(judgement->candidate), NULL};
    return confirm_patch(suite, &(PlainPatch){edits, *names ? names : NULL}, judgement, NULL, deadline,
                         error);
}

gboolean confirm_is_plain(const Suite *suite) {
    return !suite->project->tool;
}

double confirm_seconds(const Suite *suite) {
    if (suite->project->tool)
        return observation_seconds(suite->project);
    double seconds = START_SECONDS;
    for (guint i = 0; i < suite->tests->len; i++)
        seconds += seconds_of(suite->tests->pdata[i]);
    return seconds;
}

const char *confirm_describe(const Suite *suite) {
    return suite->project->tool ? "with the project's own build" : "in a new JVM";
}
