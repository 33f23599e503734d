#include "base/limits.h"
#include "corpus/revision.h"
#include "corpus/sheet.h"
#include "input.h"
#include "tools/train/evaluate.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <unistd.h>

#define TABLE_HEAD "jelixir-table 1\npools balanced\nproject bug kind used report\n"

static void assert_model_refused(void **state, const char *text, const char *reason) {
    g_autofree char *path = input_write(state, "my.model", text, -1);
    GError *error = NULL;
    assert_false(model_read(path, &(Model){0}, &error));
    assert_refused(&error, reason);
}

static void assert_table_refused(void **state, const char *text, const char *reason) {
    g_autofree char *path = input_write(state, "my.table", text, -1);
    GError *error = NULL;
    assert_null(table_read(path, &error));
    assert_refused(&error, reason);
}

static void reads_a_model(void **state) {
    g_autofree char *path = input_write(
        state, "my.model", "\xEF\xBB\xBFjelixir-model 1\r\n# note\r\nreport 4\r\nbias -1\r\nend\r\n", -1);
    Model model;
    assert_true(model_read(path, &model, NULL));
    PaperFeatures features = {.of = {[FEATURE_DISTANCE] = 1, [FEATURE_REPORT] = 0.5F}};
    assert_float_equal(model_logit(&model, &features), 1, 1e-6);
    assert_float_equal(model_logit(&model, &features), 1, 1e-6);
}

static void refuses_damaged_and_newer_files(void **state) {
    assert_model_refused(state, "", "my.model is not a jelixir model");
    assert_model_refused(state, "jelixir-model 2\n", "my.model is a model of version 2");
    assert_model_refused(state, "jelixir-model 1\nbias 1\nreport 2.", "before its last line");
    assert_model_refused(state, "jelixir-model 1\nbias nan\nend", "my.model:2: the model is damaged");
    assert_model_refused(state, "jelixir-model 1\nbias 1\ncolour 1\nend", "no such feature");
    assert_model_refused(state, "jelixir-model 1\nbias 1\nbias 1\nend", "twice");
    assert_model_refused(state, "jelixir-model 1\nend", "no bias");
    assert_model_refused(state, "jelixir-model 1\nbias 1\nend\nreport 1", "follows");
    assert_table_refused(state, "jelixir-model 1\n", "my.table is not a jelixir table");
    assert_table_refused(state, "jelixir-table 9\n", "version 9");
    assert_table_refused(state, TABLE_HEAD "p b call 1\nend", "my.table:4:");
    assert_table_refused(state, TABLE_HEAD "p b call 2 0\nend", "0 or 1");
    assert_table_refused(state, TABLE_HEAD "p b call 1 1e99\nend", "scores from 0 to 1");
    assert_table_refused(state, "jelixir-table 1\npools whole\nproject bug kind used report report\nend",
                         "twice");
}

static void refuses_files_past_their_limits(void **state) {
    g_autofree char *path = input_write(state, "large", "", -1);
    GError *error = NULL;
    assert_int_equal(truncate(path, LIMIT_MODEL_BYTES + 1), 0);
    assert_false(model_read(path, &(Model){0}, &error));
    assert_refused(&error, "larger than");
    assert_int_equal(truncate(path, LIMIT_SHEET_BYTES + 1), 0);
    assert_null(sheet_read(path, "list", NULL, &error));
    assert_refused(&error, "larger than");
    assert_int_equal(truncate(path, LIMIT_DIFF_BYTES + 1), 0);
    assert_null(revisions_from_diff_file(".", path, &error));
    assert_refused(&error, "larger than");
    assert_int_equal(truncate(path, LIMIT_TABLE_BYTES + 1), 0);
    assert_null(table_read(path, &error));
    assert_refused(&error, "larger than");
}

/* The used call is `lead` closer than its rivals, of which half are variables. The rest is noise. */
static Table *table_of_noise(float lead) {
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    Table *table = table_new(TRUE);
    for (int bug = 0; bug < 200; bug++) {
        g_autofree char *name = g_strdup_printf("bug %d", bug);
        Example *example = table_add(table, "shop", name);
        for (int i = 0; i < 20; i++) {
            Sample sample = {.kind = i % 2 ? SAMPLE_VARIABLE : SAMPLE_CALL, .used = i == 0};
            for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
                sample.features.of[feature] = (float)g_rand_double_range(random, 0, 0.5);
            sample.features.of[FEATURE_DISTANCE] += sample.used ? lead : 0;
            example_add(example, sample);
        }
    }
    return table;
}

static void assert_same_samples(const Table *one, const Table *other) {
    assert_int_equal(one->examples->len, other->examples->len);
    for (guint i = 0; i < one->examples->len; i++) {
        const GArray *samples = ((const Example *)one->examples->pdata[i])->samples;
        assert_memory_equal(samples->data, ((const Example *)other->examples->pdata[i])->samples->data,
                            samples->len * sizeof(Sample));
    }
}

static void balances_with_rivals_of_the_same_kind(void **state) {
    g_autoptr(Table) table = table_of_noise(0);
    g_autoptr(Table) balanced = table_balance(table, 1);
    assert_int_equal(fit_count_points(balanced->examples), 200 * 2 * POSITIVE_COPIES);
    const GArray *samples = ((const Example *)balanced->examples->pdata[0])->samples;
    for (guint i = 0; i < samples->len; i++)
        assert_int_equal(g_array_index(samples, Sample, i).kind, SAMPLE_CALL);
    g_autoptr(Table) again = table_balance(balanced, 2);
    assert_same_samples(balanced, again);
    g_autofree char *path = input_write(state, "my.table", "", -1);
    assert_true(table_write(path, balanced, NULL));
    g_autoptr(Table) stored = table_read(path, NULL);
    assert_same_samples(balanced, stored);
}

static void learns_a_signal_and_not_noise(G_GNUC_UNUSED void **state) {
    g_autoptr(Table) table = table_of_noise(0.3F);
    g_autoptr(Table) balanced = table_balance(table, 1);
    FitOptions options = {0};
    Model model;
    assert_true(fit_model(balanced->examples, &options, &model));
    assert_true(model.weights[FEATURE_DISTANCE] > 5 * ABS(model.weights[FEATURE_REPORT]));
    CrossValidation validation = cross_validate(balanced->examples, &options, 1);
    assert_int_equal(validation.folds, 10);
    /* Two uniform spreads of 0.5 that lie 0.3 apart. */
    assert_float_equal(validation.area, 0.92, 0.03);
    assert_float_equal(validation.accuracy, 0.8, 0.04);

    options.without[FEATURE_DISTANCE] = TRUE;
    assert_true(fit_model(balanced->examples, &options, &model));
    assert_true(model.weights[FEATURE_DISTANCE] == 0);
    assert_true(cross_validate(balanced->examples, &options, 1).area < 0.57);
}

static void ranks_ties_at_their_expectation(G_GNUC_UNUSED void **state) {
    g_autoptr(Table) table = table_of_noise(0.5F);
    const Example *example = table->examples->pdata[0];
    Standing random = standing_of(example, &(Model){0}, FALSE);
    assert_float_equal(standing_rank(random), 10.5, 1e-6);
    assert_float_equal(standing_chance_within(random, 5), 0.25, 1e-6);
    assert_float_equal(standing_chance_within(random, 50), 1, 1e-6);
    assert_float_equal(standing_rank(standing_of(example, &(Model){.weights = {1}}, FALSE)), 1, 1e-6);
    Standing last = standing_of(example, &(Model){.weights = {-1}}, TRUE);
    assert_float_equal(standing_rank(last), 10, 1e-6);
    assert_float_equal(standing_chance_within(last, 9), 0, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_a_model),
        cmocka_unit_test(refuses_damaged_and_newer_files),
        cmocka_unit_test(refuses_files_past_their_limits),
        cmocka_unit_test(balances_with_rivals_of_the_same_kind),
        cmocka_unit_test(learns_a_signal_and_not_noise),
        cmocka_unit_test(ranks_ties_at_their_expectation),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
