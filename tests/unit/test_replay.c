/* Recorded runs: their table, their replay, and the weights that are fitted to them. */
#include "check.h"
#include "features/families.h"
#include "tools/train/replay.h"
#include "tools/train/scorer_training.h"

static Weights *neutral_weights(void) {
    Weights *weights = weights_read(TESTS_DIR "/../data/prior.weights", NULL);
    weights_set_parameter(weights, PARAMETER_LEAST_SCORE, -9);
    weights_set_parameter(weights, PARAMETER_UNSEEN_FIX, -8.5);
    weights_set_parameter(weights, PARAMETER_NEAR_RIVALS, 1);
    weights_set_parameter(weights, PARAMETER_FAR_RIVALS, 1);
    weights_set_parameter(weights, PARAMETER_LEAST_CONFIDENCE, 0.4);
    return weights;
}

static void add_location(Run *run, guint count, gboolean is_at_fault, const char *feature) {
    LocationRow row = {count, .is_at_fault = is_at_fault};
    run_features_add(&row.features, feature, 1);
    g_array_append_val(run->locations, row);
}

static void add_patch(Run *run, PatchLabel label, double edit_model, const char *feature) {
    PatchRow row = {label, .spelling_of = run->patches->len, .statement = run->patches->len};
    run_features_add(&row.features, "edit-model", edit_model);
    run_features_add(&row.features, feature, 1);
    g_array_append_val(run->patches, row);
}

static void a_replay_keeps_to_the_limits_of_a_repair(void **state) {
    (void)state;
    g_autoptr(Weights) weights = neutral_weights();
    g_autoptr(GPtrArray) table = run_table_new();
    Run *run = run_table_add(table, "shop", "one");
    add_location(run, 1, TRUE, "none");
    assert_null(replay_run(run, weights).best);
    add_patch(run, LABEL_WRONG, -5, "deletes-statement");
    assert_non_null(replay_run(run, weights).best);
    assert_null(replay_run(run, weights).printed);
    add_patch(run, LABEL_CORRECT, -8.5, "none");
    assert_int_equal(replay_run(run, weights).printed->label, LABEL_CORRECT);
    assert_float_equal(replay_run(run, weights).score, 0.5, 1e-6);
    add_patch(run, LABEL_CORRECT, -8.5, "none");
    assert_float_equal(replay_run(run, weights).score, 1.0 / 3, 1e-6);
    assert_non_null(replay_run(run, weights).first);
    assert_null(replay_run(run, weights).printed);
    g_array_index(run->patches, PatchRow, 2).spelling_of = 1;
    assert_float_equal(replay_run(run, weights).score, 2.0 / 3, 1e-6);
    /* Its location is now one of two. */
    add_location(run, 1, FALSE, "none");
    assert_null(replay_run(run, weights).printed);
}

/* The shipped weights speak against both features. */
static void add_contrary_runs(GPtrArray *table, const char *project, guint count) {
    for (guint i = 0; i < count; i++) {
        Run *run = run_table_add(table, project, "bug");
        add_location(run, 1, TRUE, "initialises-class");
        add_location(run, 3, FALSE, "none");
        add_patch(run, LABEL_CORRECT, -2, "removes-code");
        add_patch(run, LABEL_WRONG, -2, "none");
    }
}

static gint64 correct_in(const json_t *summary, const char *outcome, const char *project) {
    return json_get_int(
        json_object_get(json_object_get(json_object_get(summary, outcome), "projects"), project), "correct");
}

static void weights_follow_the_runs(void **state) {
    (void)state;
    g_autoptr(Weights) start = neutral_weights();
    g_autoptr(GPtrArray) table = run_table_new();
    add_contrary_runs(table, "a", 30);
    add_contrary_runs(table, "b", 30);
    g_autoptr(json_t) summary = json_object();
    g_autoptr(Weights) fitted = scorer_training_run(table, start, &(ScorerTraining){0}, summary, NULL);
    assert_true(weights_of(fitted, feature_named("initialises-class")) > 0);
    assert_true(weights_of(fitted, feature_named("removes-code")) > 0);
    assert_true(weights_of(fitted, feature_named("guesses")) == weights_of(start, feature_named("guesses")));
    assert_int_equal(correct_in(summary, "given", "a"), 0);
    assert_int_equal(correct_in(summary, "fitted", "a"), 30);
    g_autoptr(Weights) without = scorer_training_run(
        table, start, &(ScorerTraining){.without = (char *[]){"removes-code", NULL}}, summary, NULL);
    assert_true(weights_of(without, feature_named("removes-code")) == 0);
    g_autoptr(Weights) only = scorer_training_run(
        table, start, &(ScorerTraining){.only = (char *[]){"removes-code", NULL}}, summary, NULL);
    assert_true(weights_of(only, feature_named("removes-code")) > 0);
    assert_true(weights_of(only, feature_named("initialises-class")) ==
                weights_of(start, feature_named("initialises-class")));
    assert_memory_equal(only->parameters, start->parameters, sizeof start->parameters);
}

static void no_project_is_judged_by_what_it_alone_teaches(void **state) {
    (void)state;
    g_autoptr(Weights) start = neutral_weights();
    g_autoptr(GPtrArray) table = run_table_new();
    add_contrary_runs(table, "a", 30);
    add_location(run_table_add(table, "b", "bug"), 1, TRUE, "none");
    g_autoptr(json_t) summary = json_object();
    g_autoptr(Weights) fitted = scorer_training_run(table, start, &(ScorerTraining){0}, summary, NULL);
    assert_int_equal(replay_run(table->pdata[0], fitted).printed->label, LABEL_CORRECT);
    assert_int_equal(correct_in(summary, "fitted", "a"), 0);
}

static Run *add_run_of_one_place(GPtrArray *table) {
    Run *run = run_table_add(table, "shop", "bug");
    add_location(run, 1, FALSE, "none");
    return run;
}

static void scores_come_to_match_how_often_patches_are_right(void **state) {
    (void)state;
    g_autoptr(Weights) start = neutral_weights();
    g_autoptr(GPtrArray) table = run_table_new();
    for (guint i = 0; i < 200; i++) {
        Run *run = add_run_of_one_place(table);
        add_patch(run, i % 4 ? LABEL_UNKNOWN : LABEL_CORRECT, -1, "none");
    }
    g_autoptr(json_t) summary = json_object();
    g_autoptr(Weights) fitted = scorer_training_run(table, start, &(ScorerTraining){0}, summary, NULL);
    assert_true(replay_run(table->pdata[0], start).score > 0.99);
    assert_float_equal(replay_run(table->pdata[0], fitted).score, 0.25, 0.05);
    assert_string_equal(json_get_string(summary, "left_out"), "bugs");
}

static void rivals_count_where_they_come_with_wrong_patches(void **state) {
    (void)state;
    g_autoptr(Weights) start = neutral_weights();
    g_autoptr(GPtrArray) table = run_table_new();
    for (guint i = 0; i < 100; i++) {
        Run *run = add_run_of_one_place(table);
        add_patch(run, i % 2 ? LABEL_WRONG : LABEL_CORRECT, -2, "removes-code");
        add_patch(run, LABEL_WRONG, -3.5, "none");
        g_array_index(run->patches, PatchRow, 1).statement = i % 2;
    }
    g_autoptr(json_t) summary = json_object();
    g_autoptr(Weights) fitted =
        scorer_training_run(table, start, &(ScorerTraining){.only_confidence = TRUE}, summary, NULL);
    assert_true(replay_run(table->pdata[0], fitted).score > 0.9);
    assert_true(replay_run(table->pdata[1], fitted).score < 0.1);
    assert_true(weights_of(fitted, feature_named("removes-code")) ==
                weights_of(start, feature_named("removes-code")));
}

static void patches_of_the_change_are_calibrated_apart(void **state) {
    (void)state;
    g_autoptr(Weights) start = neutral_weights();
    g_autoptr(GPtrArray) table = run_table_new();
    for (guint i = 0; i < 100; i++) {
        Run *run = add_run_of_one_place(table);
        add_patch(run, i % 2 ? LABEL_CORRECT : LABEL_WRONG, -2, i % 2 ? "edits-change" : "none");
        add_patch(run, LABEL_WRONG, -2.1, i % 2 ? "edits-change" : "none");
    }
    g_autoptr(json_t) summary = json_object();
    g_autoptr(Weights) fitted = scorer_training_run(
        table, start, &(ScorerTraining){.only = (char *[]){"change-far-rivals", NULL}}, summary, NULL);
    assert_true(replay_run(table->pdata[1], start).score < 0.6);
    assert_true(replay_run(table->pdata[1], fitted).score > 0.9);
    assert_true(replay_run(table->pdata[0], fitted).score == replay_run(table->pdata[0], start).score);
    assert_true(fitted->parameters[PARAMETER_CHANGE_TEMPERATURE] == 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_replay_keeps_to_the_limits_of_a_repair),
        cmocka_unit_test(weights_follow_the_runs),
        cmocka_unit_test(patches_of_the_change_are_calibrated_apart),
        cmocka_unit_test(no_project_is_judged_by_what_it_alone_teaches),
        cmocka_unit_test(rivals_count_where_they_come_with_wrong_patches),
        cmocka_unit_test(scores_come_to_match_how_often_patches_are_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
