#include "validate/tester_trial.h"

#include "suite/test.h"
#include "validate/effect.h"
#include "validate/passing_tests.h"

/* Then twice as many each time: most survivors fall to an early test. */
#define FIRST_TESTS_PER_REQUEST 8

/* What is known of a site that runs once in a JVM, and that a test does not get to in the warm one. */
typedef enum {
    ONCE_UNSEEN,
    ONCE_KEPT,     /* a library may keep what it made, so the test needs a new JVM */
    ONCE_BYPASSED, /* the test does not get there in a new JVM either */
} OnceSite;

static gpointer once_key(const Batch *batch, const Trial *trial, const Test *test) {
    return GSIZE_TO_POINTER((gsize)(trial->site + 1) * batch->book->suite->tests->len + test->index);
}

static OnceSite once_site(const Batch *batch, const Trial *trial, const Test *test) {
    return GPOINTER_TO_INT(g_hash_table_lookup(batch->once_sites, once_key(batch, trial, test)));
}

static void set_once_site(Batch *batch, const Trial *trial, const Test *test, OnceSite state) {
    g_hash_table_insert(batch->once_sites, once_key(batch, trial, test), GINT_TO_POINTER(state));
}

gboolean trial_steps_down(Batch *batch, const Trial *trial, const Test *test, const Progress *progress) {
    if (!trial->runs_once || trial->site < 0 || progress->next != RUN_FAILED || !progress->missed_site ||
        once_site(batch, trial, test) != ONCE_UNSEEN)
        return FALSE;
    set_once_site(batch, trial, test, ONCE_KEPT);
    return TRUE;
}

gboolean trial_is_warm(const Batch *batch, const Trial *trial, const Test *test) {
    return batch_record_of(batch, test)->mode != MODE_NEW_JVM &&
           batch_record_of(batch, test)->mode != MODE_BUILD && once_site(batch, trial, test) != ONCE_KEPT;
}

static gboolean run_slowly(Batch *batch, Trial *trial, const Test *test, Progress *progress, GError **error) {
    TestRecord *record = batch_record_of(batch, test);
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
    if (!trial_is_warm(batch, trial, tests[0]))
        return run_slowly(batch, trial, tests[0], progress, error);
    guint alike = 1;
    while (alike < count && tests[alike]->module == tests[0]->module &&
           trial_is_warm(batch, trial, tests[alike]))
        alike++;
    g_autoptr(GArray) results = warm_jvms_run(batch->book->jvms, trial, tests, alike, error);
    if (results)
        *progress = g_array_index(results, Progress, 0);
    return results != NULL;
}

/* Whether the test passes without the candidate, in the conditions in which it failed with it. */
static gboolean passes_unpatched(Batch *batch, const Trial *trial, const Test *test, gboolean *passes,
                                 GError **error) {
    TestRecord *record = batch_record_of(batch, test);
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
    gboolean settled = *result == RUN_OVER_LIMIT && batch_record_of(batch, test)->mode == MODE_WARM;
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
            batch_record_of(batch, test)->rejections++;
            trial->killing_test = test;
            trial->verdict = VERDICT_BREAKS_TEST;
            trial->is_stopped = progress.next == RUN_OVER_LIMIT;
            return TRUE;
        }
    }
    trial->verdict = VERDICT_PLAUSIBLE;
    return effect_measure(batch->book, batch->number, trial, list, error);
}

void trial_reject(Batch *batch, Trial *trial, const Test *failing, const Progress *progress) {
    gint64 unpatched = batch->book->limits[failing->index].assertions;
    trial->killing_test = failing;
    trial->verdict = VERDICT_STILL_FAILS;
    trial->is_stopped = progress->next == RUN_OVER_LIMIT;
    trial->gets_further = progress->next == RUN_FAILED && unpatched >= 0 && progress->assertions > unpatched;
    g_hash_table_add(batch->rejecting, (gpointer)failing);
}

gboolean trial_finish(Batch *batch, Trial *trial, GError **error) {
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
        if (batch_record_of(batch, test)->mode == MODE_UNMEASURED) {
            if (!test_book_measure(batch->book, test, error))
                return FALSE;
        } else if (!trial_steps_down(batch, trial, test, &progress)) {
            trial_reject(batch, trial, test, &progress);
            return TRUE;
        }
    }
    return run_passing(batch, trial, error);
}
