#include "suite/rerun.h"

#include "suite/test.h"

void rerun_clear(Rerun *rerun) {
    g_free(rerun->result.failure);
    g_strfreev(rerun->result.stack);
    json_decref(rerun->lines);
    json_decref(rerun->earlier_lines);
    *rerun = (Rerun){0};
}

gboolean rerun_record(Runner *runner, const TestEnd *end) {
    Rerun *rerun = runner->data;
    if (!g_str_equal(end->name, rerun->test->name)) {
        json_array_append(rerun->earlier_lines, (json_t *)end->lines);
    } else if (rerun->result.outcome != TEST_FAILED) {
        rerun->result.outcome = end->outcome;
        rerun->result.seconds = end->seconds;
        test_take_failure(&rerun->result, end);
        json_decref(rerun->lines);
        rerun->lines = json_incref((json_t *)end->lines);
        test_note_writes((Suite *)runner->spec.suite, (Test *)rerun->test, end);
    }
    return TRUE;
}

gboolean rerun_test(Runner *runner, const Test *test, TestContext context, Rerun *rerun, GError **error) {
    rerun_clear(rerun);
    rerun->test = test;
    rerun->result.name = test->name;
    rerun->result.outcome = test->id ? TEST_SKIPPED : TEST_PASSED;
    rerun->earlier_lines = json_array();
    runner->data = rerun;
    return runner_run_test(runner, test, context, error);
}

gboolean rerun_in_new_jvm(Runner *runner, const Test *test, TestContext context, Rerun *rerun,
                          GError **error) {
    runner_clear(runner);
    return rerun_test(runner, test, context, rerun, error);
}

gboolean rerun_fails_alike(const Test *test, const Rerun *rerun) {
    return rerun->result.outcome == TEST_FAILED &&
           ((test->stopped && rerun->result.stopped) ||
            test_fails_alike(test, rerun->result.failure, rerun->result.stack));
}

gboolean rerun_fails_in_same_words(const Test *test, const Rerun *rerun) {
    return rerun_fails_alike(test, rerun) &&
           (test->stopped || test_hash_failure(test->failure) == test_hash_failure(rerun->result.failure));
}
