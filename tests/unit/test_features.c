/* The four features, against values worked out by hand. */
#include "check.h"
#include "snippet.h"

#include "features/context.h"

/* The method has nine lines of code, and the location is the eighth. Three lines either side of it hold the
 * words unused, price, idle, log and v. */
static const char TILL[] = "class Till {\n"
                           "    int pay(int basePrice, int taxRate) {\n"
                           "        int totalPrice = basePrice;\n"
                           "        totalPrice += taxRate;\n"
                           "        log(totalPrice);\n"
                           "        int unusedPrice = 7;\n"
                           "        idle();\n"
                           "\n"
                           "        // totalPrice and taxRate\n"
                           "        idle();\n"
                           "        return 0;\n"
                           "    }\n"
                           "    void log(int v) { }\n"
                           "    void idle() { }\n"
                           "}\n";

static void assert_feature(void **state, PaperFeature feature, const char *report_text, const char *code,
                           double expected) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "Till.java", TILL, 17);
    g_autoptr(BugReport) report = report_text ? bug_report_of_text(report_text) : NULL;
    g_autoptr(Vocabulary) vocabulary = vocabulary_new(report);
    g_autoptr(Context) context = context_new(vocabulary, snippet_location(snippet, "return")->statement);
    assert_float_equal(context_score_code(context, code).of[feature], expected, 1e-6);
}

static void distance_is_the_mean_closeness_in_lines_of_code(void **state) {
    assert_feature(state, FEATURE_DISTANCE, NULL, "totalPrice", 1 - 4.0 / 9);
    assert_feature(state, FEATURE_DISTANCE, NULL, "7", 1 - 3.0 / 9);
    assert_feature(state, FEATURE_DISTANCE, NULL, "log(taxRate)", (7.0 / 9 + 4.0 / 9) / 2);
    assert_feature(state, FEATURE_DISTANCE, NULL, "absent(taxRate)", (0 + 4.0 / 9) / 2);
}

static void context_leaves_out_the_expressions_own_identifiers(void **state) {
    assert_feature(state, FEATURE_CONTEXT, NULL, "totalPrice", 1.0 / 6);
    assert_feature(state, FEATURE_CONTEXT, NULL, "unusedPrice", 0);
    assert_feature(state, FEATURE_CONTEXT, NULL, "log(totalPrice)", 1.0 / 6);
    assert_feature(state, FEATURE_CONTEXT, NULL, "logIdle(basePrice)", 3.0 / 6);
}

static void frequency_counts_only_variables(void **state) {
    assert_feature(state, FEATURE_FREQUENCY, NULL, "totalPrice", 1);
    assert_feature(state, FEATURE_FREQUENCY, NULL, "log(taxRate)", 2.0 / 3);
    assert_feature(state, FEATURE_FREQUENCY, NULL, "Math.max(totalPrice, unusedPrice)", (1 + 1.0 / 3) / 2);
    assert_feature(state, FEATURE_FREQUENCY, NULL, "idle()", 0);
}

static void report_is_the_share_of_common_words(void **state) {
    assert_feature(state, FEATURE_REPORT, "Total tax is wrong", "totalPrice", 1.0 / 5);
    assert_feature(state, FEATURE_REPORT, "Total tax is wrong", "totalPrice + taxRate", 2.0 / 6);
    assert_feature(state, FEATURE_REPORT, NULL, "totalPrice", 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distance_is_the_mean_closeness_in_lines_of_code),
        cmocka_unit_test(context_leaves_out_the_expressions_own_identifiers),
        cmocka_unit_test(frequency_counts_only_variables),
        cmocka_unit_test(report_is_the_share_of_common_words),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
