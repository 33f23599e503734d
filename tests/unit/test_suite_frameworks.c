#include "check.h"
#include "suite/test_jvm.h"
#include "suites.h"
#include "validate/tester.h"

static void assert_only_the_fix_passes(const Sample *sample) {
    g_autofree char *right = sample_overlay(sample, "right");
    assert_null(sample_check(sample, right));
    g_autoptr(Tester) tester = tester_new(sample->suite, NULL);
    Trial trial = {.site = -1};
    assert_true(tester_judge(tester, sample->scratch, &trial, 1, FALSE, DEADLINE_NEVER, NULL));
    assert_int_equal(trial.verdict, VERDICT_STILL_FAILS);
    assert_true(tester_judge(tester, right, &trial, 1, FALSE, DEADLINE_NEVER, NULL));
    assert_int_equal(trial.verdict, VERDICT_PLAUSIBLE);
    assert_lacks(sample->notices.text->str, "slow");
}

static void jupiter(void **state) {
    g_autoptr(Sample) sample = sample_open("jupiter", *state, NULL);
    assert_true(sample_run(sample, NULL));
    assert_tests(sample, TEST_FAILED,
                 "PlainTest#twice ShapesTest#dynamic[2] ShapesTest#mocks ShapesTest#rows[2]");
    assert_tests(sample, TEST_PASSED,
                 "PlainTest#hasItsOwnJvm ShapesTest#dynamic[1] ShapesTest#hasItsOwnJvm ShapesTest#rows[1] "
                 "ShapesTest$Inner#nested");
    assert_tests(sample, TEST_SKIPPED, "ShapesTest#assumes ShapesTest#disabled");
    /* PlainTest#twice has a time limit. */
    sample->options.jobs = g_get_num_processors();
    assert_false(test_jvm_waits_for_jit(sample->suite));
    assert_only_the_fix_passes(sample);
}

static void testng(void **state) {
    g_autoptr(Sample) sample = sample_open("testng", *state, NULL);
    assert_true(sample_run(sample, NULL));
    assert_tests(sample, TEST_FAILED, "CalcTest#rows[1] CalcTest#twice");
    assert_tests(sample, TEST_PASSED, "CalcTest#opens CalcTest#rows[0]");
    assert_tests(sample, TEST_SKIPPED, "CalcTest#skips");
    sample->options.jobs = g_get_num_processors() - 1;
    assert_false(test_jvm_waits_for_jit(sample->suite));
    sample->options.jobs++;
    assert_true(test_jvm_waits_for_jit(sample->suite));
    assert_only_the_fix_passes(sample);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        {"junit_5", jupiter, NULL, NULL, "-Djunit.version=5.8.2"},
        {"junit_6", jupiter, NULL, NULL, "-Djunit.version=6.0.3"},
        {"testng_6", testng, NULL, NULL, "-Dtestng.version=6.9.10"},
        {"testng_7", testng, NULL, NULL, "-Dtestng.version=7.10.2"},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
