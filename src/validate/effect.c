#include "validate/effect.h"

#include "validate/passing_tests.h"

/* At most this many tests are compared, and none that takes more steps. */
#define COMPARED_TESTS 32
#define COMPARED_STEPS 1000000

/* Twice, to notice a test that takes another way each time. */
static gboolean count_unpatched_steps(TestBook *book, guint batch, const Trial *trial, const Test *test,
                                      GError **error) {
    TestRecord *record = &book->records[test->index];
    Measure runs[2] = {0};
    if (record->counted_in_batch == batch)
        return TRUE;
    for (gsize i = 0; i < G_N_ELEMENTS(runs); i++)
        if (!warm_jvms_measure(book->jvms, test, trial->id != 0, &runs[i], error))
            return FALSE;
    record->counted_in_batch = batch;
    record->steps_in_batch =
        runs[0].result == RUN_PASSED && runs[0].steps == runs[1].steps ? runs[0].steps : -1;
    return TRUE;
}

gboolean effect_measure(TestBook *book, guint batch, Trial *trial, GPtrArray *run, GError **error) {
    guint count = trial->reaching ? trial->reaching->len : 0;
    for (guint i = 0; i < count; i += count / COMPARED_TESTS + 1) {
        const Test *test = book->suite->tests->pdata[g_array_index(trial->reaching, guint, i)];
        const TestRecord *record = &book->records[test->index];
        gint64 steps = warm_jvms_last_cost(book->jvms, test).steps;
        if (!g_ptr_array_find(run, test, NULL) || !test_book_runs_passing(book, test) ||
            record->mode > MODE_UNMEASURED || steps > COMPARED_STEPS)
            continue;
        if (!count_unpatched_steps(book, batch, trial, test, error))
            return FALSE;
        if (record->steps_in_batch < 0 || record->steps_in_batch == steps)
            continue;
        trial->effect = (trial->effect * 1000003 + test->index) * 1000003 + (steps - record->steps_in_batch);
    }
    return TRUE;
}
