#include "validate/tester.h"

#include "base/error.h"
#include "suite/test.h"
#include "validate/effect.h"
#include "validate/passing_tests.h"

enum {
    TRIALS_PER_REQUEST = 128, /* a survivor ends a request, and the trials after it are sent again */
    TRIALS_PER_CONTROL = 512,

    FIRST_TESTS_PER_REQUEST = 8, /* then twice as many each time: most survivors fall to an early test */

    SLOW_RUNS_PER_TURN = 4, /* then the search may see whether it has enough */
};

struct Tester {
    TestBook book;
    guint batches;
};

/* One call of tester_judge. */
typedef struct {
    TestBook *book;
    guint number;
    const char *overlay;
    Deadline deadline;
    Trial *trials;
    guint count;
    gboolean first_only;
    guint next;       /* the first trial without a verdict */
    guint checked;    /* the verdicts before this one are final */
    guint control_at; /* the trial before which the next control is due */
    guint wary_end;   /* up to this trial, a control follows every one */
    gboolean without_controls;
    guint slow_runs;          /* of failing tests, in a new JVM or the build */
    GHashTable *missed_sites; /* a site -> the Trial with which the sieve did not get there */
    GHashTable *equivalent;   /* an id -> the Trial that gave the same values, and did not pass it */
    GHashTable *rejecting;    /* the failing tests that have rejected a trial since the last control */
    GHashTable *once_sites;   /* a site and a failing test -> OnceSite */
} Batch;

/* What is known of a site that runs once in a JVM, and that a test does not get to in the warm one. */
typedef enum {
    ONCE_UNSEEN,
    ONCE_KEPT,     /* a library may keep what it made, so the test needs a new JVM */
    ONCE_BYPASSED, /* the test does not get there in a new JVM either */
} OnceSite;

Tester *tester_new(const Suite *suite, GError **error) {
    g_autoptr(Tester) tester = g_new0(Tester, 1);
    test_book_init(&tester->book, suite);
    const Test *first = suite->failing->len ? suite->failing->pdata[0] : NULL;
    return !first || warm_jvms_start(tester->book.jvms, first->module, error) ? g_steal_pointer(&tester)
                                                                              : NULL;
}

void tester_free(Tester *tester) {
    if (!tester)
        return;
    test_book_clear(&tester->book);
    g_free(tester);
}

TestBook *tester_book(Tester *tester) {
    return &tester->book;
}

void tester_cancel(Tester *tester) {
    warm_jvms_cancel(tester->book.jvms);
}

void tester_add_killing_test(Tester *tester, const Test *test) {
    test_book_require(&tester->book, test);
}

static TestRecord *record_of(const Batch *batch, const Test *test) {
    return &batch->book->records[test->index];
}

static gpointer once_key(const Batch *batch, const Trial *trial, const Test *test) {
    return GSIZE_TO_POINTER((gsize)(trial->site + 1) * batch->book->suite->tests->len + test->index);
}

static OnceSite once_site(const Batch *batch, const Trial *trial, const Test *test) {
    return GPOINTER_TO_INT(g_hash_table_lookup(batch->once_sites, once_key(batch, trial, test)));
}

static void set_once_site(Batch *batch, const Trial *trial, const Test *test, OnceSite state) {
    g_hash_table_insert(batch->once_sites, once_key(batch, trial, test), GINT_TO_POINTER(state));
}

/* Whether this failure says nothing of the candidate, so that the test must run again in a new JVM. */
static gboolean steps_down(Batch *batch, const Trial *trial, const Test *test, const Progress *progress) {
    if (!trial->runs_once || trial->site < 0 || progress->next != RUN_FAILED || !progress->missed_site ||
        once_site(batch, trial, test) != ONCE_UNSEEN)
        return FALSE;
    set_once_site(batch, trial, test, ONCE_KEPT);
    return TRUE;
}

static gboolean is_warm(const Batch *batch, const Trial *trial, const Test *test) {
    return record_of(batch, test)->mode != MODE_NEW_JVM && record_of(batch, test)->mode != MODE_BUILD &&
           once_site(batch, trial, test) != ONCE_KEPT;
}

static gboolean run_slowly(Batch *batch, Trial *trial, const Test *test, Progress *progress, GError **error) {
    TestRecord *record = record_of(batch, test);
    CheckResult result = CHECK_PASSED;
    if (record->mode != MODE_BUILD &&
        !(warm_jvms_may_go_on(batch->book->jvms, error) &&
          suite_check_test(batch->book->suite, test, record->context, batch->overlay, trial->id, trial->site,
                           batch->deadline, &result, error)))
        return FALSE;
    if (once_site(batch, trial, test) == ONCE_KEPT && result == CHECK_MISSED_SITE)
        set_once_site(batch, trial, test, ONCE_BYPASSED);
    else if (once_site(batch, trial, test) == ONCE_KEPT)
        test_book_tell(batch->book, test,
                       "runs some code only once in a JVM, for a library that keeps the result. Each "
                       "candidate there gets a new JVM, which is slow.");
    if (result == CHECK_MISSED_OVERLAY && test->outcome == TEST_FAILED) {
        record->mode = MODE_BUILD;
        test_book_tell(batch->book, test,
                       "runs classes that a library has rewritten, so the build judges each candidate, which "
                       "is very slow.");
    }
    trial->needs_build |= record->mode == MODE_BUILD;
    batch->slow_runs += test->outcome == TEST_FAILED;
    trial->is_slow |= test->outcome == TEST_FAILED;
    *progress = result == CHECK_FAILED || result == CHECK_MISSED_SITE
                    ? (Progress){.next = RUN_FAILED}
                    : (Progress){.passed = 1, .next = RUN_PASSED};
    return TRUE;
}

/* Runs the first of the tests on the trial, and as many of the next as can go in the same request. */
static gboolean run_some(Batch *batch, Trial *trial, const Test *const *tests, guint count,
                         Progress *progress, GError **error) {
    if (!is_warm(batch, trial, tests[0]))
        return run_slowly(batch, trial, tests[0], progress, error);
    guint alike = 1;
    while (alike < count && tests[alike]->module == tests[0]->module && is_warm(batch, trial, tests[alike]))
        alike++;
    g_autoptr(GArray) results = warm_jvms_run(batch->book->jvms, trial, tests, alike, error);
    if (results)
        *progress = g_array_index(results, Progress, 0);
    return results != NULL;
}

/* Whether the test passes without the candidate, in the conditions in which it failed with it. */
static gboolean passes_unpatched(Batch *batch, const Trial *trial, const Test *test, gboolean *passes,
                                 GError **error) {
    TestRecord *record = record_of(batch, test);
    *passes = record->mode != MODE_NONE;
    if (!*passes || record->passed_in_batch == batch->number)
        return TRUE;
    if (record->mode == MODE_NEW_JVM) {
        CheckResult result = CHECK_FAILED;
        if (!suite_check_test(batch->book->suite, test, record->context, NULL, 0, 0, batch->deadline, &result,
                              error))
            return FALSE;
        *passes = result == CHECK_PASSED;
    } else {
        Measure control = {0};
        if (!warm_jvms_measure(batch->book->jvms, test, trial->id != 0, &control, error))
            return FALSE;
        *passes = control.result == RUN_PASSED;
    }
    record->passed_in_batch = *passes ? batch->number : 0;
    return TRUE;
}

/* Decides whether a passing test that has just failed is broken by the candidate. It has to fail again, with
 * its measured limits, so that neither chance nor a guessed limit rejects anything. */
static gboolean is_broken(Batch *batch, Trial *trial, const Test *test, RunResult *result, gboolean *broken,
                          GError **error) {
    gboolean settled = *result == RUN_OVER_LIMIT && record_of(batch, test)->mode == MODE_WARM;
    if (!test_book_measure(batch->book, test, error) || !passes_unpatched(batch, trial, test, broken, error))
        return FALSE;
    if (!*broken || settled)
        return TRUE;
    Progress again = {.next = RUN_PASSED};
    while (again.passed == 0 && again.next == RUN_PASSED)
        if (!run_some(batch, trial, &test, 1, &again, error))
            return FALSE;
    *result = again.next;
    *broken = again.next == RUN_FAILED || again.next == RUN_OVER_LIMIT;
    return TRUE;
}

static gboolean run_passing(Batch *batch, Trial *trial, GError **error) {
    g_autoptr(GPtrArray) list = test_book_passing(batch->book, trial->reaching);
    const Test *const *tests = (const Test *const *)list->pdata;
    for (guint at = 0; at < list->len;) {
        Progress progress;
        if (!test_book_runs_passing(batch->book, tests[at])) {
            at++;
            continue;
        }
        if (!run_some(batch, trial, tests + at, MIN(list->len - at, FIRST_TESTS_PER_REQUEST + at), &progress,
                      error))
            return FALSE;
        for (guint end = at + progress.passed; at < end; at++)
            test_book_note_pass(batch->book, tests[at]);
        if (progress.next == RUN_PASSED)
            continue;
        const Test *test = tests[at++];
        gboolean broken = FALSE;
        if (progress.next != RUN_ABSENT && !is_broken(batch, trial, test, &progress.next, &broken, error))
            return FALSE;
        if (broken) {
            record_of(batch, test)->rejections++;
            trial->killing_test = test;
            trial->verdict = VERDICT_BREAKS_TEST;
            trial->is_stopped = progress.next == RUN_OVER_LIMIT;
            return TRUE;
        }
    }
    trial->verdict = VERDICT_PLAUSIBLE;
    return effect_measure(batch->book, batch->number, trial, list, error);
}

static void reject(Batch *batch, Trial *trial, const Test *failing, gboolean is_stopped) {
    trial->killing_test = failing;
    trial->verdict = VERDICT_STILL_FAILS;
    trial->is_stopped = is_stopped;
    g_hash_table_add(batch->rejecting, (gpointer)failing);
}

/* Gives a verdict to a trial that has passed `trial->repaired` of the failing tests. */
static gboolean finish_trial(Batch *batch, Trial *trial, GError **error) {
    const GPtrArray *failing = batch->book->failing;
    while (trial->repaired < failing->len) {
        Progress progress;
        if (!run_some(batch, trial, (const Test *const *)failing->pdata + trial->repaired,
                      failing->len - trial->repaired, &progress, error))
            return FALSE;
        trial->repaired += progress.passed;
        if (progress.next == RUN_PASSED)
            continue;
        const Test *test = failing->pdata[trial->repaired];
        if (record_of(batch, test)->mode == MODE_UNMEASURED) {
            if (!test_book_measure(batch->book, test, error))
                return FALSE;
        } else if (!steps_down(batch, trial, test, &progress)) {
            reject(batch, trial, test, progress.next == RUN_OVER_LIMIT);
            return TRUE;
        }
    }
    return run_passing(batch, trial, error);
}

/* The cheapest failing test, if it can be run on many trials at once. */
static const Test *sieve_of(const Batch *batch) {
    const GPtrArray *failing = batch->book->failing;
    return failing->len && record_of(batch, failing->pdata[0])->mode == MODE_WARM ? failing->pdata[0] : NULL;
}

static gboolean speaks_for(const Trial *rejected, const Trial *trial) {
    return rejected && rejected->verdict == VERDICT_STILL_FAILS &&
           (!rejected->is_stopped || rejected->patience >= trial->patience);
}

/* A run that never gets to a site is the same for all its candidates, and so is one in which they all give
 * the same values. Gives the rejected trial whose verdict this one shares, or NULL. */
static const Trial *rejected_alike(const Batch *batch, const Trial *trial) {
    const Trial *at_site = g_hash_table_lookup(batch->missed_sites, GINT_TO_POINTER(trial->site));
    const Trial *equivalent = g_hash_table_lookup(batch->equivalent, GINT_TO_POINTER(trial->id));
    return !trial->has_other_sites && speaks_for(at_site, trial) ? at_site
           : speaks_for(equivalent, trial)                       ? equivalent
                                                                 : NULL;
}

/* FALSE if the next trial needs a run of its own. */
static gboolean share_verdict(Batch *batch, const Test *sieve) {
    Trial *trial = &batch->trials[batch->next];
    const Trial *alike = rejected_alike(batch, trial);
    if (!alike)
        return FALSE;
    trial->is_shared = TRUE;
    reject(batch, trial, sieve, alike->is_stopped);
    batch->next++;
    return TRUE;
}

/* Rejects trials up to the first that passes the sieve, and judges that one in full. */
static gboolean advance(Batch *batch, GError **error) {
    const Test *sieve = sieve_of(batch);
    if (!sieve || !is_warm(batch, &batch->trials[batch->next], sieve))
        return finish_trial(batch, &batch->trials[batch->next++], error);
    if (share_verdict(batch, sieve))
        return TRUE;
    Trial *sent[TRIALS_PER_REQUEST];
    guint count = 0;
    for (guint i = batch->next;
         i < batch->control_at && count < TRIALS_PER_REQUEST && is_warm(batch, &batch->trials[i], sieve); i++)
        if (!rejected_alike(batch, &batch->trials[i]))
            sent[count++] = &batch->trials[i];
    g_autoptr(GArray) results =
        warm_jvms_sift(batch->book->jvms, (const Trial *const *)sent, count, sieve, batch->equivalent, error);
    for (guint i = 0; results && i < results->len; i++) {
        const Progress *progress = &g_array_index(results, Progress, i);
        Trial *trial = sent[i];
        while (&batch->trials[batch->next] < trial)
            if (!share_verdict(batch, sieve))
                return TRUE;
        if (progress->next == RUN_PASSED && progress->passed == 0)
            return TRUE;
        batch->next++;
        trial->repaired = progress->passed;
        if (progress->next == RUN_PASSED || steps_down(batch, trial, sieve, progress))
            return finish_trial(batch, trial, error);
        if (progress->missed_site && progress->next != RUN_ABSENT && !trial->has_other_sites &&
            trial->site >= 0)
            g_hash_table_insert(batch->missed_sites, GINT_TO_POINTER(trial->site), trial);
        reject(batch, trial, sieve, progress->next == RUN_OVER_LIMIT);
    }
    return results != NULL;
}

static void withdraw_verdicts(Batch *batch) {
    g_hash_table_remove_all(batch->missed_sites);
    g_hash_table_remove_all(batch->equivalent);
    for (; batch->next > batch->checked; batch->next--) {
        Trial *trial = &batch->trials[batch->next - 1];
        trial->verdict = VERDICT_NONE;
        trial->killing_test = NULL;
        trial->repaired = 0;
        trial->effect = 0;
        trial->is_shared = FALSE;
        trial->is_stopped = FALSE;
        trial->needs_build = FALSE;
    }
}

static void checkpoint(Batch *batch) {
    batch->checked = batch->next;
    g_hash_table_remove_all(batch->rejecting);
    batch->control_at =
        MIN(batch->count, batch->next + (batch->next < batch->wary_end ? 1 : TRIALS_PER_CONTROL));
}

/* State that cannot be restored, such as a library's, shows when the unpatched failure no longer repeats.
 * The trials since the last control are then judged again in a new JVM, with a control after each. */
static gboolean control_test(Batch *batch, const Test *test, GError **error) {
    Measure measure = {0};
    gboolean in_batch = batch->trials[0].id != 0;
    if (!warm_jvms_measure(batch->book->jvms, test, in_batch, &measure, error))
        return FALSE;
    if (measure.as_in_suite)
        return TRUE;
    warm_jvms_end(batch->book->jvms, test->module);
    if (!warm_jvms_measure(batch->book->jvms, test, in_batch, &measure, error))
        return FALSE;
    /* If a new JVM does not help, the failure varies by itself. */
    batch->without_controls = !measure.as_in_suite;
    if (measure.as_in_suite && batch->next > batch->wary_end && batch->next > batch->checked + 1) {
        batch->wary_end = batch->next;
        withdraw_verdicts(batch);
    }
    return TRUE;
}

static gboolean control(Batch *batch, GError **error) {
    for (guint i = 0; i < batch->book->failing->len && !batch->without_controls; i++) {
        const Test *test = batch->book->failing->pdata[i];
        if (record_of(batch, test)->mode == MODE_WARM &&
            (i == 0 || g_hash_table_contains(batch->rejecting, test)) && !control_test(batch, test, error))
            return FALSE;
    }
    checkpoint(batch);
    return TRUE;
}

static gboolean is_done(const Batch *batch) {
    return batch->next == batch->count || batch->slow_runs >= SLOW_RUNS_PER_TURN ||
           (batch->first_only && batch->next > 0 &&
            batch->trials[batch->next - 1].verdict == VERDICT_PLAUSIBLE);
}

static gboolean judge(Batch *batch, GError **error) {
    if (!test_book_measure_failing(batch->book, error))
        return FALSE;
    checkpoint(batch);
    while (!is_done(batch)) {
        guint lost = warm_jvms_lost(batch->book->jvms);
        if (!advance(batch, error))
            return FALSE;
        if (lost != warm_jvms_lost(batch->book->jvms) && batch->next > batch->checked + 1) {
            /* The JVM went before a control could vouch for its verdicts. */
            batch->control_at = batch->next - 1;
            withdraw_verdicts(batch);
        } else if ((batch->next == batch->control_at || is_done(batch)) && !control(batch, error)) {
            return FALSE;
        }
    }
    if (warm_jvms_have_cached_sites(batch->book->jvms))
        test_book_tell(
            batch->book, batch->book->failing->pdata[0],
            "runs some code only once, for a library that keeps the result, as Spring does its context. "
            "Each candidate there gets a new class loader, which is slower.");
    return TRUE;
}

gboolean tester_judge(Tester *tester, const char *overlay, Trial *trials, guint count, gboolean first_only,
                      Deadline deadline, GError **error) {
    g_autoptr(GHashTable) missed_sites = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) equivalent = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) once_sites = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) rejecting = g_hash_table_new(NULL, NULL);
    Batch batch = {.missed_sites = missed_sites,
                   .rejecting = rejecting,
                   .once_sites = once_sites,
                   .equivalent = equivalent,
                   .book = &tester->book,
                   .number = ++tester->batches,
                   .overlay = overlay,
                   .deadline = deadline,
                   .trials = trials,
                   .count = count,
                   .first_only = first_only,
                   .next = count};
    withdraw_verdicts(&batch);
    warm_jvms_begin_batch(tester->book.jvms, overlay, trials, count, deadline);
    g_autoptr(GError) cause = NULL;
    if (judge(&batch, &cause) || cause->code == ERROR_DEADLINE)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}
