/* How the failing tests and the report weigh statements. */
#include "check.h"
#include "scene.h"

#include <math.h>

static const char SOURCE[] = "class A { void grow(int a) { a++; } void shrink(int b) { b--; } }";

/* How many times as likely `a++` is as `b--`, when all the tests fail and run both. */
static double odds(const Lab *lab, double score_of_b, const Setting *setting) {
    g_autoptr(Scene) scene = scene_new(lab, SOURCE, setting);
    const Location *a = snippet_location(scene->snippet, "a++");
    Location *b = (Location *)snippet_location(scene->snippet, "b--");
    b->score = score_of_b;
    scene_renew(scene);
    assert_float_equal(exp(a->prior) + exp(b->prior), 1, 1e-6);
    assert_float_equal(weights_sum(scene->models->weights, &b->features), b->prior, 1e-6);
    return exp(a->prior - b->prior);
}

static void more_failing_tests_make_coverage_count_for_more(void **state) {
    assert_float_equal(odds(*state, 0.5, &(Setting){0}), 4, 1e-6);
    double of_three = odds(*state, 0.5, &(Setting){.failing = (const char *[]){"T#x", "T#y", "T#z", NULL}});
    /* `b--` keeps at least half of the fifth that it has with one test. */
    assert_true(of_three > 8 && of_three < 9);
}

static void one_name_among_many_counts_for_less(void **state) {
    double alone = odds(*state, 1, &(Setting){.failing = (const char *[]){"T#grows", NULL}});
    assert_true(alone > 2);
    assert_float_equal(odds(*state, 1, &(Setting){.failing = (const char *[]){"T#grows", "T#other", NULL}}),
                       sqrt(alone), 1e-6);
}

static void only_the_flag_turns_the_report_off(void **state) {
    Setting setting = {.report = "grow is wrong",
                       .files.paper = TESTS_DIR "/../data/paper-without-report.model"};
    assert_true(odds(*state, 1, &setting) > 2);
    setting.files.without[FEATURE_REPORT] = TRUE;
    assert_float_equal(odds(*state, 1, &setting), 1, 1e-6);
}

static void an_accessor_may_reach_through_a_field(void **state) {
    g_autoptr(Scene) scene =
        scene_new(*state,
                  "class A { A made; int size; A size(int wanted) { made.size = wanted; return this; }\n"
                  "A half(int whole) { size = whole / 2; return made; } }",
                  &(Setting){0});
    assert_true(value_of(&snippet_location(scene->snippet, "made.size")->features, "in-accessor") == 1);
    assert_true(value_of(&snippet_location(scene->snippet, "size = whole")->features, "in-accessor") == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(more_failing_tests_make_coverage_count_for_more),
        cmocka_unit_test(one_name_among_many_counts_for_less),
        cmocka_unit_test(only_the_flag_turns_the_report_off),
        cmocka_unit_test(an_accessor_may_reach_through_a_field),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
