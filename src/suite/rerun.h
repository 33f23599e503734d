/* One more run of a test, in a JVM of our own, and how it compares with the first. */
#pragma once

#include "suite/runner.h"

typedef struct {
    const Test *test;
    Test result; /* its outcome, failure, stack, seconds and stopped */
    json_t *lines;
    json_t *earlier_lines; /* an array: those of the tests before it */
} Rerun;

void rerun_clear(Rerun *rerun);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rerun, rerun_clear)

/* The `on_end` of a runner for the two below. */
gboolean rerun_record(Runner *runner, const TestEnd *end);

gboolean rerun_test(Runner *runner, const Test *test, TestContext context, Rerun *rerun, GError **error);
gboolean rerun_in_new_jvm(Runner *runner, const Test *test, TestContext context, Rerun *rerun,
                          GError **error);

gboolean rerun_fails_alike(const Test *test, const Rerun *rerun);
gboolean rerun_fails_in_same_words(const Test *test, const Rerun *rerun);
