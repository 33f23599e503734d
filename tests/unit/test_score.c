/* The weights file, and the confidence. */
#include "base/files.h"
#include "check.h"
#include "features/families.h"
#include "score/confidence.h"

#include <math.h>

static void confidence_is_a_share_that_leaves_room_for_no_fix(void **state) {
    (void)state;
    Confidence confidence = {{log(0.1), 1, 1, 1}, .rival_margin = 1};
    Contender all[] = {{log(0.6), 1, 0, FALSE}, {log(0.3), 2, 0, FALSE}};
    assert_float_equal(confidence_among(&confidence, all[0], all, 2), 0.6, 1e-6);
    assert_float_equal(confidence_among(&confidence, all[1], all, 2), 0.3, 1e-6);
    assert_float_equal(confidence_among(&confidence, all[1], all + 1, 1), 0.75, 1e-6);
    assert_true(confidence_of_best(&confidence, &(Contender){-2000, 1, 0, FALSE}, 1) == 0);
    assert_true(confidence_of_best(&confidence, &(Contender){2000, 1, 0, FALSE}, 1) == 1);
}

static void a_rival_counts_by_its_place_but_a_better_one_in_full(void **state) {
    (void)state;
    Confidence confidence = {{-100, 0.5, 3, 1}, .rival_margin = 1};
    assert_float_equal(
        confidence_of_best(&confidence, (Contender[]){{log(2), 1, 0, FALSE}, {0, 2, 0, FALSE}}, 2), 0.4,
        1e-6);
    Contender near[] = {{log(2), 1, 0, FALSE}, {0, 1, 0, FALSE}};
    assert_float_equal(confidence_of_best(&confidence, near, 2), 0.8, 1e-6);
    assert_float_equal(confidence_among(&confidence, near[1], near, 2), 1.0 / 3, 1e-6);
}

static void a_temperature_draws_a_score_towards_a_half(void **state) {
    (void)state;
    Confidence confidence = {{0, 1, 1, 2}, .rival_margin = 1};
    assert_float_equal(confidence_of_best(&confidence, (Contender[]){{log(16), 1, 0, FALSE}}, 1), 0.8, 1e-6);
    assert_float_equal(confidence_of_best(&confidence, (Contender[]){{-log(16), 1, 0, FALSE}}, 1), 0.2, 1e-6);
    assert_float_equal(confidence_of_both(&confidence, 0.5, 0.5), 1 / (1 + sqrt(3)), 1e-6);
}

static void a_patch_of_the_change_has_its_own_calibration(void **state) {
    (void)state;
    g_autoptr(Weights) weights = weights_read(TESTS_DIR "/../data/prior.weights", NULL);
    weights_set_parameter(weights, PARAMETER_UNSEEN_FIX, 0);
    weights_set_parameter(weights, PARAMETER_CHANGE_UNSEEN_FIX, log(0.15));
    weights_set_parameter(weights, PARAMETER_CHANGE_NEAR_RIVALS, 0.1);
    Confidence confidence = confidence_of(weights);
    Contender all[] = {{0, 1, 0, TRUE}, {0, 1, 0, FALSE}};
    assert_float_equal(confidence_among(&confidence, all[0], all, 2), 0.8, 1e-6);
    assert_float_equal(confidence_among(&confidence, all[1], all, 2), 1.0 / 3, 1e-6);
}

static void rivals_are_near_the_last_reported_patch(void **state) {
    (void)state;
    Confidence confidence = {.rival_margin = 1};
    Contender weights[] = {{-1, 0, 0, FALSE}, {-3, 0, 0, FALSE}, {-4, 0, 0, FALSE}, {-4.5, 0, 0, FALSE}};
    assert_int_equal(confidence_count_contenders(&confidence, weights, 4, 0), 0);
    assert_int_equal(confidence_count_contenders(&confidence, weights, 4, 1), 1);
    assert_int_equal(confidence_count_contenders(&confidence, weights, 4, 2), 3);
}

static void every_feature_has_a_name_of_its_own_and_is_in_the_manual(void **state) {
    (void)state;
    g_autofree char *manual = NULL;
    assert_true(g_file_get_contents(TESTS_DIR "/../docs/method.md", &manual, NULL, NULL));
    for (const Family *const *family = FAMILIES; *family; family++) {
        for (const Feature *feature = (*family)->features; feature->name; feature++) {
            g_autofree char *quoted = g_strdup_printf("`%s`", feature->name);
            assert_ptr_equal(feature_named(feature->name), feature);
            assert_true(feature->least <= 0 && feature->most >= 0);
            assert_contains(manual, quoted);
        }
    }
}

static void a_damaged_weights_file_is_refused_with_the_reason(void **state) {
    static const char *const cases[][3] = {
        {"jelixir-weights 1", "jelixir-weights 2", "Upgrade jelixir"},
        {"\tochiai\t", "\tochre\t", "no such feature"},
        {"\tochiai\t2", "\tochiai\tnan", "a number from"},
        {"\tguesses\t", "\tochiai\t", "given twice"},
        {"\tindependence\t0.5", "\tindependence\t2", "out of range"},
        {"parameter\tconvincing", "# ", "lacks the parameter convincing"},
        {"\nend", "", "stops before"},
    };
    g_autofree char *shipped = NULL;
    assert_true(g_file_get_contents(TESTS_DIR "/../data/prior.weights", &shipped, NULL, NULL));
    g_autofree char *path = g_build_filename(*state, "my.weights", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(shipped);
        assert_int_equal(g_string_replace(text, cases[i][0], cases[i][1], 1), 1);
        assert_true(file_write(path, text->str, text->len, NULL));
        g_autoptr(GError) error = NULL;
        assert_null(weights_read(path, &error));
        assert_contains(error->message, path);
        assert_contains(error->message, cases[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(confidence_is_a_share_that_leaves_room_for_no_fix),
        cmocka_unit_test(a_rival_counts_by_its_place_but_a_better_one_in_full),
        cmocka_unit_test(a_temperature_draws_a_score_towards_a_half),
        cmocka_unit_test(a_patch_of_the_change_has_its_own_calibration),
        cmocka_unit_test(rivals_are_near_the_last_reported_patch),
        cmocka_unit_test(every_feature_has_a_name_of_its_own_and_is_in_the_manual),
        cmocka_unit_test(a_damaged_weights_file_is_refused_with_the_reason),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
