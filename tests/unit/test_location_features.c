/* How several failing tests weigh the statements that they run. */
#include "check.h"
#include "features/location.h"
#include "snippet.h"
#include "suite/test.h"

#include <math.h>

static const char SOURCE[] = "class A { void grow(int a) { a++; } void shrink(int b) { b--; } }";

/* How many times as likely `a++` is as `b--`, when all the tests fail and run both. */
static double odds(const Lab *lab, double score_of_b, const char *const *failing) {
    g_autoptr(Snippet) snippet = snippet_new(lab, "A.java", SOURCE, 17);
    g_autoptr(Suite) suite = suite_new(NULL, NULL, NULL);
    for (; *failing; failing++) {
        Test *test = suite_add_test(suite, &snippet->module, *failing);
        test->outcome = TEST_FAILED;
        g_ptr_array_add(suite->failing, test);
    }
    Location a = {.statement = snippet_location(snippet, "a++")->statement, .score = 1};
    Location b = {.statement = snippet_location(snippet, "b--")->statement, .score = score_of_b};
    g_autoptr(GPtrArray) locations = g_ptr_array_new();
    g_ptr_array_add(locations, &a);
    g_ptr_array_add(locations, &b);
    clues_weigh_locations(locations, suite, NULL);
    assert_float_equal(exp(a.prior) + exp(b.prior), 1, 1e-6);
    return exp(a.prior - b.prior);
}

static void more_failing_tests_make_coverage_count_for_more(void **state) {
    assert_float_equal(odds(*state, 0.5, (const char *[]){"T#x", NULL}), 4, 1e-6);
    double of_three = odds(*state, 0.5, (const char *[]){"T#x", "T#y", "T#z", NULL});
    /* `b--` keeps at least half of the fifth that it has with one test. */
    assert_true(of_three > 8 && of_three < 9);
}

static void one_name_among_many_counts_for_less(void **state) {
    double alone = odds(*state, 1, (const char *[]){"T#grows", NULL});
    assert_true(alone > 2);
    assert_float_equal(odds(*state, 1, (const char *[]){"T#grows", "T#other", NULL}), sqrt(alone), 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(more_failing_tests_make_coverage_count_for_more),
        cmocka_unit_test(one_name_among_many_counts_for_less),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
