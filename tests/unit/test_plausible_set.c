/* Which plausible candidates are confirmed, reported and taken for rivals. */
#include "check.h"
#include "features/families.h"
#include "scene.h"
#include "search/plausible_set.h"

#include <math.h>

static const char SOURCE[] = "class A { boolean f(int a, int b) { return a > b; } }";

/* So that a weight is the given priority, but for anti-patterns. */
static Scene *plain_scene(const Lab *lab) {
    Scene *scene = scene_new(lab, SOURCE, &(Setting){0});
    scene_set_weight(scene, "untested", 0);
    scene_set_weight(scene, "orphans-declaration", 0);
    scene->space->limits.least = -9;
    scene->space->limits.confidence = (Confidence){{-8.5, 1, 1, 1}, .rival_margin = 1};
    return scene;
}

static Candidate *add(PlausibleSet *set, const Scene *scene, const char *text, double priority,
                      Effect effect) {
    Candidate *candidate = snippet_candidate(scene->snippet, "return", "a > b", text);
    scorer_add(&scene->space->scorer, candidate, feature_named("edit-model"), priority);
    plausible_set_add(set, &(Judgement){candidate, VERDICT_PLAUSIBLE, .effect = effect}, FALSE);
    return candidate;
}

static void decide(PlausibleSet *set, const char *expected, gboolean is_confirmed) {
    g_auto(Patch) patch = {0};
    assert_true(plausible_set_rank(set, NULL));
    assert_non_null(plausible_set_next(set, &patch));
    assert_string_equal(patch.code, expected);
    plausible_set_decide_next(set, is_confirmed);
    assert_true(plausible_set_rank(set, NULL));
}

static void the_weightiest_is_confirmed_first_and_the_near_ones_are_rivals(void **state) {
    g_autoptr(Scene) scene = plain_scene(*state);
    g_autoptr(PlausibleSet) set = plausible_set_new(scene->space, 1);
    add(set, scene, "a == a", -1, 0);
    add(set, scene, "a != b", -2, 0);
    add(set, scene, "a >= b", -3, 0);
    add(set, scene, "b <= a", -3.1, 0);
    add(set, scene, "a > 0", -3.5, 0);
    const Candidate *far = add(set, scene, "b > 0", -8, 0);
    decide(set, "return a != b;", FALSE);
    decide(set, "return a >= b;", TRUE);
    assert_null(plausible_set_next(set, &(Patch){0}));
    assert_false(far->is_assessed);
    assert_false(-3.9 <= plausible_set_least_priority(set));
    assert_true(-4.1 <= plausible_set_least_priority(set));
    g_autoptr(Result) result = result_new();
    plausible_set_report(set, result);
    assert_int_equal(result->patches->len, 1);
    assert_int_equal(result->rivals->len, 1);
    assert_string_equal(g_array_index(result->rivals, Patch, 0).code, "return a > 0;");
}

static void spellings_that_behave_differently_stay_apart(void **state) {
    g_autoptr(Scene) scene = plain_scene(*state);
    g_autoptr(PlausibleSet) set = plausible_set_new(scene->space, 2);
    add(set, scene, "a >= b", -1, 0);
    add(set, scene, "b <= a", -2, 0);
    add(set, scene, "(b <= a)", -3, 1);
    decide(set, "return a >= b;", TRUE);
    plausible_set_drop_unconfirmed(set);
    assert_true(plausible_set_rank(set, NULL));
    assert_false(-100 <= plausible_set_least_priority(set));
    add(set, scene, "b <= a", -2, 0);
    add(set, scene, "(b <= a)", -3, 1);
    decide(set, "return (b <= a);", TRUE);
    assert_int_equal(plausible_set_count_confirmed(set), 2);
}

static void what_an_anti_pattern_sinks_is_held_back(void **state) {
    g_autoptr(Scene) scene = plain_scene(*state);
    g_autoptr(PlausibleSet) set = plausible_set_new(scene->space, 1);
    add(set, scene, "a == a", -6, 0);
    assert_true(plausible_set_rank(set, NULL));
    assert_null(plausible_set_next(set, &(Patch){0}));
    g_autoptr(Result) result = result_new();
    plausible_set_report(set, result);
    assert_true(result->has_held_back);
}

static void a_doubtful_best_is_a_guess_until_it_stands_out(void **state) {
    g_autoptr(Scene) scene = plain_scene(*state);
    scene->space->limits.confidence.least = 0.5;
    g_autoptr(PlausibleSet) set = plausible_set_new(scene->space, 1);
    add(set, scene, "a >= b", -3, 0);
    add(set, scene, "a != b", -3.1, 0);
    add(set, scene, "a < b", -3.2, 0);
    assert_true(plausible_set_rank(set, NULL));
    assert_null(plausible_set_next(set, &(Patch){0}));
    g_autoptr(Result) result = result_new();
    plausible_set_report(set, result);
    assert_true(result->has_held_back);
    assert_int_equal(result->guesses->len, 3);
    assert_int_equal(result->patches->len + result->rivals->len, 0);
    add(set, scene, "a <= b", -1, 0);
    decide(set, "return a <= b;", TRUE);
}

static void a_patch_that_no_schema_made_has_the_chance_of_its_own_features(void **state) {
    g_autoptr(Scene) scene = plain_scene(*state);
    g_autoptr(PlausibleSet) set = plausible_set_new(scene->space, 1);
    Candidate *candidate = snippet_candidate(scene->snippet, "return", "a > b", "a >= b");
    scorer_add(&scene->space->scorer, candidate, feature_named("outside-edit-size"), log(8));
    plausible_set_add(set, &(Judgement){candidate, .verdict = VERDICT_PLAUSIBLE}, FALSE);
    assert_true(plausible_set_rank(set, NULL));
    g_auto(Patch) patch = {0};
    assert_non_null(plausible_set_next(set, &patch));
    assert_float_equal(patch.grounds.edit, 0.125, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_weightiest_is_confirmed_first_and_the_near_ones_are_rivals),
        cmocka_unit_test(spellings_that_behave_differently_stay_apart),
        cmocka_unit_test(what_an_anti_pattern_sinks_is_held_back),
        cmocka_unit_test(a_doubtful_best_is_a_guess_until_it_stands_out),
        cmocka_unit_test(a_patch_that_no_schema_made_has_the_chance_of_its_own_features),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
