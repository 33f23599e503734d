/* The network of the model of edits: what it learns, and how it is stored. */
#include "check.h"

#include "tools/train/edit_fit.h"

#define PRIOR ((FormPrior){1, 50})
#define FORM "change-call/name"
#define UNITS_BUT_ONE " 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0"

static EditFeatures edit_with(guint8 kind, guint8 copies) {
    EditFeatures features = {.alternatives = 1, .cues.are_read = TRUE};
    features.cues.of[CUE_NODE] = kind;
    features.cues.of[CUE_COPIES] = copies;
    return features;
}

/* At one kind of node the fix has many copies and at the other none, which no sum of weights can tell. */
static GPtrArray *crossed_table(guint fixes) {
    GPtrArray *table = edit_table_new();
    for (guint i = 0; i < fixes; i++) {
        EditExample *example = edit_table_add(table, "shop", "fix", FORM);
        g_ptr_array_add(example->offered, (gpointer)example->chosen);
        edit_rows_add(example->faulty, (EditRow){example->chosen, 1, edit_with(1 + i % 2, i % 2 ? 5 : 0)});
        edit_rows_add(example->faulty, (EditRow){example->chosen, 1, edit_with(1 + i % 2, i % 2 ? 0 : 5)});
    }
    return table;
}

static double logit_of(const EditModel *model, guint8 kind, guint8 copies) {
    EditFeatures features = edit_with(kind, copies);
    return edit_model_logit(model, g_hash_table_lookup(model->forms, FORM), &features);
}

static void it_learns_cues_that_matter_only_together(void **state) {
    g_autoptr(GPtrArray) table = crossed_table(3000);
    g_autofree char *path = g_build_filename(*state, "stored", NULL);
    assert_true(edit_table_write(path, table, NULL));
    g_autoptr(GPtrArray) stored_table = edit_table_read(path, NULL);
    g_autoptr(EditModel) model = edit_model_fit(stored_table, PRIOR, WITHOUT_NOTHING, NULL);
    assert_true(logit_of(model, 1, 0) > logit_of(model, 1, 5) + 2);
    assert_true(logit_of(model, 2, 5) > logit_of(model, 2, 0) + 2);

    assert_true(edit_model_write(path, model, NULL));
    g_autoptr(EditModel) stored = edit_model_read(path, PRIOR, NULL);
    assert_float_equal(logit_of(stored, 2, 5), logit_of(model, 2, 5), 1e-6);
    g_autoptr(EditModel) linear = edit_model_fit(table, PRIOR, WITHOUT_NETWORK, NULL);
    assert_float_equal(logit_of(linear, 1, 0), logit_of(linear, 1, 5), 1e-6);
}

static void few_fixes_give_a_model_of_version_2(void **state) {
    g_autoptr(GPtrArray) table = crossed_table(100);
    g_autoptr(EditModel) model = edit_model_fit(table, PRIOR, WITHOUT_NOTHING, NULL);
    g_autofree char *path = g_build_filename(*state, "small", NULL);
    assert_true(edit_model_write(path, model, NULL));
    g_autofree char *text = content_of(state, "small");
    assert_contains(text, "jelixir-edit-model 2\n");
    assert_lacks(text, "output");
}

static EditModel *read_lines(void **state, const char *lines, GError **error) {
    g_autofree char *text = g_strconcat("jelixir-edit-model 3\n", lines, "\nend\n", NULL);
    g_autofree char *path = input_write(state, "my.edits", text, -1);
    return edit_model_read(path, PRIOR, error);
}

static void a_hidden_unit_is_never_negative(void **state) {
    g_autoptr(EditModel) model =
        read_lines(state,
                   "input bias -2000" UNITS_BUT_ONE "\ninput copies 1000" UNITS_BUT_ONE
                   "\ninput node=7 500" UNITS_BUT_ONE "\noutput 2000" UNITS_BUT_ONE,
                   NULL);
    assert_float_equal(logit_of(model, 0, 1), logit_of(model, 0, 0), 1e-5);
    assert_float_equal(logit_of(model, 7, 3), logit_of(model, 0, 0) + 3, 1e-5);
}

static void a_damaged_network_is_refused(void **state) {
    GError *error = NULL;
    assert_null(read_lines(state, "input colour 1" UNITS_BUT_ONE, &error));
    assert_refused(&error, "no such input");
    static const char *const LINES[] = {"input", "input bias" UNITS_BUT_ONE, "output 1 1" UNITS_BUT_ONE,
                                        "output 1e99" UNITS_BUT_ONE};
    for (guint i = 0; i < G_N_ELEMENTS(LINES); i++) {
        assert_null(read_lines(state, LINES[i], &error));
        assert_refused(&error, "a number for each hidden unit");
    }
}

static void no_two_inputs_have_one_name(G_GNUC_UNUSED void **state) {
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint input = 0; input < INPUT_FORMS; input++)
        assert_true(g_hash_table_add(names, network_input_name(input)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_learns_cues_that_matter_only_together),
        cmocka_unit_test(few_fixes_give_a_model_of_version_2),
        cmocka_unit_test(a_hidden_unit_is_never_negative),
        cmocka_unit_test(a_damaged_network_is_refused),
        cmocka_unit_test(no_two_inputs_have_one_name),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
