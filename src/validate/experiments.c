#include "validate/experiments.h"

#include "base/json.h"
#include "base/text.h"
#include "suite/test.h"
#include "validate/batch.h"
#include "validate/levers.h"
#include "validate/tester_tests.h"

#include <string.h>

/* A decision is also switched at a single visit: the first, and each of so many last ones. */
#define LAST_VISITS 3

typedef struct {
    TestBook *book;
    Deadline deadline;
    double run_seconds;
    GArray *levers;        /* of Lever, by judgement */
    Judgement *judgements; /* their candidates are the reporters */
} Laboratory;

/* The runs of one reporter. */
typedef struct {
    WarmJvms *jvms;
    const Trial *trial;
    const Test *test;
    json_t *untwisted;
    Response best;
    gint64 most_visits; /* in any altered run */
} Series;

/* Where a failed run ended in the test's class. For g_free. */
static char *own_frame_of(const Test *test, const json_t *run) {
    g_auto(GStrv) stack = json_to_strv(json_object_get(run, "stack"));
    return g_strdup(test_own_frame(test, stack));
}

static gboolean is_assertion(const char *failure) {
    return text_matches(failure, "^[^:]*(Assert|Comparison)");
}

static Response compare_failures(const char *before, const char *after) {
    if (test_hash_failure(before) == test_hash_failure(after))
        return RESPONSE_NONE;
    if (strncmp(before, after, strcspn(before, ":") + 1) == 0)
        return RESPONSE_CHANGES;
    return !is_assertion(after)   ? RESPONSE_BREAKS
           : is_assertion(before) ? RESPONSE_CHANGES
                                  : RESPONSE_GETS_FURTHER;
}

static Response response_of(const Test *test, const json_t *untwisted, const json_t *run) {
    const char *result = json_get_string(run, "result");
    gint64 gained = json_get_int(run, "assertions") - json_get_int(untwisted, "assertions");
    if (g_strcmp0(result, "passed") == 0)
        return RESPONSE_PASSES;
    if (g_strcmp0(json_get_string(untwisted, "result"), "over_limit") == 0)
        return g_strcmp0(result, "failed") == 0 ? RESPONSE_CHANGES : RESPONSE_NONE;
    if (g_strcmp0(result, "failed") != 0 || gained < 0)
        return RESPONSE_BREAKS;
    if (gained > 0)
        return RESPONSE_GETS_FURTHER;
    g_autofree char *was = own_frame_of(test, untwisted);
    g_autofree char *now = own_frame_of(test, run);
    return g_strcmp0(was, now) == 0
               ? compare_failures(json_get_string(untwisted, "failure"), json_get_string(run, "failure"))
               : RESPONSE_BREAKS;
}

/* An empty object if the JVM was lost. */
static json_t *run_once(const Series *series, const Twist *twist, GError **error) {
    g_autoptr(json_t) traces =
        warm_jvms_trace(series->jvms, series->trial, &series->test, 1, 0, twist, error);
    return !traces ? NULL : json_array_size(traces) ? json_incref(json_array_get(traces, 0)) : json_object();
}

static gboolean try_twist(Series *series, const char *how, gint64 visit, GError **error) {
    if (series->best == RESPONSE_PASSES)
        return TRUE;
    g_autoptr(json_t) run = run_once(series, &(Twist){how, visit}, error);
    if (!run)
        return FALSE;
    series->best = MAX(series->best, response_of(series->test, series->untwisted, run));
    series->most_visits = MAX(series->most_visits, json_get_int(run, "visits"));
    return TRUE;
}

static gboolean force_always(Series *series, Lever lever, GError **error) {
    return try_twist(series, "DOWN", 0, error) && (lever == LEVER_SKIP || try_twist(series, "UP", 0, error));
}

static gboolean try_twists(Series *series, Lever lever, gint64 visits, GError **error) {
    if (lever == LEVER_VALUE)
        return try_twist(series, "UP", 0, error) && try_twist(series, "DOWN", 0, error) &&
               try_twist(series, "FLIP", 0, error) &&
               (visits == 1 ||
                (try_twist(series, "UP", visits, error) && try_twist(series, "DOWN", visits, error)));
    /* A test that dies at its first visit may only get as far as the second, and die there in the same way.
     */
    if (visits == 1)
        return try_twist(series, "FLIP", 1, error) &&
               (series->most_visits <= 1 || force_always(series, lever, error));
    if (!force_always(series, lever, error))
        return FALSE;
    for (gint64 visit = visits; visit > MAX(visits - LAST_VISITS, 1); visit--)
        if (!try_twist(series, "FLIP", visit, error))
            return FALSE;
    return try_twist(series, "FLIP", 1, error);
}

/* The cheapest that runs the location in a warm JVM, or NULL. */
static const Test *test_for(const TestBook *book, const Location *location) {
    for (guint i = 0; i < book->failing->len; i++) {
        const Test *test = book->failing->pdata[i];
        const TestRecord *record = &book->records[test->index];
        if (record->mode == MODE_WARM && !record->is_isolated && location_is_run_by(location, test->index))
            return test;
    }
    return NULL;
}

static gboolean pull_lever(const TestBook *book, const Trial *trial, Location *location, Lever lever,
                           GError **error) {
    Series series = {book->jvms, trial, test_for(book, location), NULL, RESPONSE_UNKNOWN, 0};
    g_autoptr(json_t) untwisted = series.untwisted = run_once(&series, NULL, error);
    gint64 visits = json_get_int(untwisted, "visits");
    if (visits == 0 || !json_get_string(untwisted, "failure"))
        return untwisted != NULL;
    if (!try_twists(&series, lever, visits, error))
        return FALSE;
    /* A message that differs from run to run, as one with the time does, is no response. */
    if (series.best == RESPONSE_CHANGES) {
        g_autoptr(json_t) again = run_once(&series, NULL, error);
        if (!again || response_of(series.test, untwisted, again) != RESPONSE_NONE)
            return again != NULL;
    }
    Finding *finding = &location->finding;
    finding->test = series.test->index;
    finding->by_lever[lever] = MAX(finding->by_lever[lever], series.best);
    return TRUE;
}

static gboolean run_batch(gpointer data, const GPtrArray *batch, const Schemata *schemata,
                          const char *overlay, GError **error) {
    Laboratory *laboratory = data;
    laboratory->deadline = MIN(laboratory->deadline, deadline_in(laboratory->run_seconds));
    g_autofree Trial *trials = batch_trials(batch, schemata);
    warm_jvms_begin_batch(laboratory->book->jvms, overlay, trials, batch->len, laboratory->deadline);
    for (guint i = 0; i < batch->len; i++) {
        const Judgement *judgement = judgement_at(batch, i);
        if (!pull_lever(laboratory->book, &trials[i], (Location *)judgement->candidate->location,
                        g_array_index(laboratory->levers, Lever, judgement - laboratory->judgements), error))
            return FALSE;
    }
    return TRUE;
}

typedef struct {
    const GPtrArray *locations;
    double run_seconds;
} Plan;

static gboolean experiment(const Workbench *workbench, gconstpointer data, GError **error) {
    const Plan *plan = data;
    const GPtrArray *locations = plan->locations;
    TestBook *book = tester_book(workbench->tester);
    warm_jvms_begin_batch(book->jvms, NULL, NULL, 0, workbench->deadline);
    if (!test_book_measure_failing(book, error))
        return FALSE;
    g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) levers = g_array_new(FALSE, FALSE, sizeof(Lever));
    g_autoptr(GArray) judgements = g_array_new(FALSE, FALSE, sizeof(Judgement));
    for (guint i = 0; i < locations->len; i++) {
        if (!test_for(book, locations->pdata[i]))
            continue;
        GArray *points = lever_points_of(locations->pdata[i]);
        g_ptr_array_add(owned, points);
        for (guint k = 0; k < points->len; k++) {
            const LeverPoint *point = &g_array_index(points, LeverPoint, k);
            g_array_append_val(levers, point->lever);
            g_array_append_val(judgements, ((Judgement){.candidate = point->reporter}));
        }
    }
    Laboratory laboratory = {book, workbench->deadline, plan->run_seconds, levers,
                             (Judgement *)judgements->data};
    return workbench_assemble_all(workbench, (Assembly){.use = run_batch, .data = &laboratory},
                                  laboratory.judgements, judgements->len, error);
}

gboolean experiments_run(const Suite *suite, Compiler *compiler, const GPtrArray *locations,
                         Deadline deadline, double run_seconds, GError **error) {
    return workbench_lend(suite, compiler, deadline, experiment, &(Plan){locations, run_seconds}, error);
}
