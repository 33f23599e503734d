#include "validate/tester.h"

#include "base/error.h"
#include "validate/tester_trial.h"

enum {
    TRIALS_PER_REQUEST = 128, /* a survivor ends a request, and the trials after it are sent again */
    TRIALS_PER_CONTROL = 512,

    SLOW_RUNS_PER_TURN = 4, /* then, or after a plausible one, the search may see whether it has enough */
};

struct Tester {
    TestBook book;
    guint batches;
};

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

/* The cheapest failing test, if it can be run on many trials at once. */
static const Test *sieve_of(const Batch *batch) {
    const GPtrArray *failing = batch->book->failing;
    return failing->len && batch_record_of(batch, failing->pdata[0])->mode == MODE_WARM ? failing->pdata[0]
                                                                                        : NULL;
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
    trial_reject(batch, trial, sieve, &(Progress){.next = alike->is_stopped ? RUN_OVER_LIMIT : RUN_FAILED});
    trial->gets_further = alike->gets_further;
    batch->next++;
    return TRUE;
}

/* Rejects trials up to the first that passes the sieve, and judges that one in full. */
static gboolean advance(Batch *batch, GError **error) {
    const Test *sieve = sieve_of(batch);
    if (!sieve || !trial_is_warm(batch, &batch->trials[batch->next], sieve))
        return trial_finish(batch, &batch->trials[batch->next++], error);
    if (share_verdict(batch, sieve))
        return TRUE;
    Trial *sent[TRIALS_PER_REQUEST];
    guint count = 0;
    for (guint i = batch->next; i < batch->control_at && count < TRIALS_PER_REQUEST &&
                                trial_is_warm(batch, &batch->trials[i], sieve);
         i++)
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
        if (progress->next == RUN_PASSED || trial_steps_down(batch, trial, sieve, progress))
            return trial_finish(batch, trial, error);
        if (progress->missed_site && progress->next != RUN_ABSENT && !trial->has_other_sites &&
            trial->site >= 0)
            g_hash_table_insert(batch->missed_sites, GINT_TO_POINTER(trial->site), trial);
        trial_reject(batch, trial, sieve, progress);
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
        trial->gets_further = FALSE;
        trial->needs_build = FALSE;
    }
}

static void checkpoint(Batch *batch) {
    batch->checked = batch->next;
    g_hash_table_remove_all(batch->rejecting);
    batch->control_at =
        MIN(batch->count, batch->next + (batch->next < batch->wary_end ? 1 : TRIALS_PER_CONTROL));
}

/* A candidate that was compiled alone has no unpatched run in its class loader. So nothing else would show
 * that a library is tied to the JVM's first loader, and fails the test in every later one. */
static gboolean control_loader(Batch *batch, const Test *test, GError **error) {
    if (!g_hash_table_contains(batch->rejecting, test))
        return TRUE;
    if (!test_book_try_second_loader(batch->book, test, error))
        return FALSE;
    if (batch_record_of(batch, test)->mode != MODE_WARM)
        withdraw_verdicts(batch);
    return TRUE;
}

/* State that cannot be restored, such as a library's, shows when the unpatched failure no longer repeats.
 * The trials since the last control are then judged again in a new JVM, with a control after each. */
static gboolean control_test(Batch *batch, const Test *test, GError **error) {
    Measure measure = {0};
    gboolean in_batch = batch->trials[0].id != 0;
    if (!warm_jvms_measure(batch->book->jvms, test, in_batch, &measure, error))
        return FALSE;
    if (measure.as_in_suite)
        return in_batch || control_loader(batch, test, error);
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
        if (batch_record_of(batch, test)->mode == MODE_WARM &&
            (i == 0 || g_hash_table_contains(batch->rejecting, test)) && !control_test(batch, test, error))
            return FALSE;
    }
    checkpoint(batch);
    return TRUE;
}

static gboolean is_done(const Batch *batch) {
    return batch->next == batch->count || batch->slow_runs >= SLOW_RUNS_PER_TURN ||
           ((batch->first_only || batch->slow_runs > 0) && batch->next > 0 &&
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
