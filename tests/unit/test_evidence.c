/* What is read from failures and reports, and the features that it gives a candidate. */
#include "base/files.h"
#include "check.h"
#include "generate/site/layout.h"
#include "scene.h"
#include "suite/test.h"

#define CONDITION "s.isEmpty() && a > b"

static const char SOURCE[] =
    "class A { int f(String s, int a, int b) { if (" CONDITION ") { a++; } throw new Error(); } }";

static const char REPORT[] =
    "Spaces count as text\nisBlank would be better than isEmpty, or trim it. Or try\n"
    "    if (s.isEmpty() &&\n        a >= b) {\nin place of if (" CONDITION ") {";

static Expectations expectations_after(const Module *module, const char *failure, const char *frames) {
    g_autoptr(Suite) suite = suite_new(NULL, NULL, NULL);
    Test *test = suite_add_test(suite, module, "FooTest#f");
    test->failure = g_strdup(failure);
    test->stack = g_strsplit(frames, " ", 0);
    g_ptr_array_add(suite->failing, test);
    return expectations_of(suite);
}

static void expected_values_are_read_in_each_frameworks_words(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"java.lang.AssertionError: size expected:<3> but was:<-1>", "3", "-1"},
        {"org.junit.ComparisonFailure: expected:<Hel[l]o [x]> but was:<Hel[]o [x]>", "Hello [x]", "Helo [x]"},
        {"org.opentest4j.AssertionFailedError: expected: <a\nb> but was: <[a]>", "a\nb", "[a]"},
        {"java.lang.AssertionError: expected [15] but found [9]", "15", "9"},
        {"java.lang.NullPointerException", NULL, NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Expectations) expected = expectations_after(&(Module){0}, cases[i][0], "");
        g_assert_cmpstr(expected.values[0], ==, cases[i][1]);
        g_assert_cmpstr(expected.instead[0], ==, cases[i][2]);
    }
}

static void an_unexpected_exception_is_not_awaited(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"java.lang.AssertionError: Expected exception: a.BadException", "a.BadException"},
        {"java.lang.AssertionError: Unexpected exception: a.BadException", NULL},
        {"java.lang.Exception: Unexpected exception, expected<a.GoodException> but was<a.BadException>",
         "a.GoodException"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Expectations) expected = expectations_after(&(Module){0}, cases[i][0], "");
        g_assert_cmpstr(expected.exceptions[0], ==, cases[i][1]);
    }
}

static void a_frame_of_a_longer_name_is_not_the_tests(void **state) {
    const Lab *lab = *state;
    static const char TEST[] =
        "class FooTest {\n check(Long.MAX_VALUE);\n\n\n check(Integer.MIN_VALUE);\n}\n";
    g_autofree char *path = g_build_filename(lab->scratch, "FooTest.java", NULL);
    assert_true(file_write(path, TEST, strlen(TEST), NULL));
    Module module = {.test_roots = (char *[]){lab->scratch, NULL}, .encoding = "UTF-8"};
    g_auto(Expectations) expected = expectations_after(&module, "Error", "FooTestBase#check:2 FooTest#f:5");
    g_assert_cmpstrv(expected.constants, ((const char *[]){"Integer.MIN_VALUE", NULL}));
}

/* Of the candidate that has `text` for the condition. */
static double feature_with(const Scene *scene, const char *text, const char *name) {
    g_autoptr(Candidate) candidate = snippet_candidate(scene->snippet, "if", CONDITION, text);
    scorer_score(&scene->space->scorer, candidate);
    return value_of(&candidate->features, name);
}

static void a_null_check_suits_only_a_null_pointer(void **state) {
    g_autoptr(Scene) with =
        scene_new(*state, SOURCE, &(Setting){.failure = "java.lang.NullPointerException"});
    g_autoptr(Scene) without = scene_new(*state, SOURCE, &(Setting){0});
    assert_true(feature_with(with, "s != null && s.isEmpty()", "null-check-for-npe") == 1);
    assert_true(feature_with(with, "a > b", "other-edit-for-npe") == 1);
    assert_true(feature_with(without, "s != null && s.isEmpty()", "null-check-for-npe") == 0);
    assert_true(feature_with(without, "s != null && s.isEmpty()", "null-check-without-npe") == 1);
}

static void a_null_check_that_is_turned_round_is_not_new(void **state) {
    g_autoptr(Scene) scene =
        scene_new(*state, "class A { boolean f(String s) { return s != null; } }", &(Setting){0});
    g_autoptr(Candidate) candidate = snippet_candidate(scene->snippet, "return", "s != null", "s == null");
    scorer_score(&scene->space->scorer, candidate);
    assert_true(value_of(&candidate->features, "null-check-without-npe") == 0);
}

static void a_null_check_of_another_variable_suits_a_null_pointer(void **state) {
    g_autoptr(Scene) scene =
        scene_new(*state, "class A { boolean f(String s, String t) { return s != null && t.isEmpty(); } }",
                  &(Setting){.failure = "java.lang.NullPointerException"});
    g_autoptr(Candidate) checked = snippet_candidate(scene->snippet, "return", "s", "t");
    g_autoptr(Candidate) used = snippet_candidate(scene->snippet, "return", "t", "s");
    scorer_score(&scene->space->scorer, checked);
    scorer_score(&scene->space->scorer, used);
    assert_true(value_of(&checked->features, "null-check-for-npe") == 1);
    assert_true(value_of(&used->features, "null-check-for-npe") == 0);
}

static void a_bound_that_moves_by_one_suits_a_bad_index(void **state) {
    static const struct {
        const char *old, *now;
        double suits;
    } EDITS[] = {{"i <= n", "i < n", 1}, {"i <= n", "i >= n", 0}, {"n", "n - 1", 1},
                 {"n", "n - 2", 0},      {"i + 1", "i", 1},       {"n", "rows.length", 1}};
    g_autoptr(Scene) scene =
        scene_new(*state, "class A { int f(int[] rows, int i, int n) { return i <= n ? rows[i + 1] : 0; } }",
                  &(Setting){.failure = "java.lang.ArrayIndexOutOfBoundsException"});
    for (gsize i = 0; i < G_N_ELEMENTS(EDITS); i++) {
        g_autoptr(Candidate) candidate =
            snippet_candidate(scene->snippet, "return", EDITS[i].old, EDITS[i].now);
        scorer_score(&scene->space->scorer, candidate);
        assert_true(value_of(&candidate->features, "bound-check-for-index-error") == EDITS[i].suits);
    }
    const Location *location = snippet_location(scene->snippet, "return");
    for (int checks = 0; checks <= 1; checks++) {
        Rewrite rewrite = layout_before(location->statement,
                                        checks ? "if (i >= rows.length) return 0;" : "n = rows.length;");
        g_autoptr(Candidate) candidate = candidate_new(location, &rewrite, 1);
        scorer_score(&scene->space->scorer, candidate);
        assert_true(value_of(&candidate->features, "bound-check-for-index-error") == checks);
    }
}

static void a_remedy_is_known_by_its_tokens(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){0});
    assert_true(feature_with(scene, "s!=null", "null-check-without-npe") == 1);
    assert_true(feature_with(scene, "null != s", "null-check-without-npe") == 1);
    assert_true(feature_with(scene, "s != nullable", "null-check-without-npe") == 0);
    assert_true(feature_with(scene, "s.equals(\"a != null\") /* != null */", "null-check-without-npe") == 0);
    assert_true(feature_with(scene, "s . isEmpty( ) && a < b", "bound-check-without-index-error") == 0);
    assert_true(feature_with(scene, "s . length( ) > a", "bound-check-without-index-error") == 1);
}

static void names_and_quotes_of_the_report_count_whatever_the_model(void **state) {
    g_autoptr(Scene) scene = scene_new(
        *state, SOURCE,
        &(Setting){.report = REPORT, .files.paper = TESTS_DIR "/../data/paper-without-report.model"});
    assert_true(feature_with(scene, "s.isBlank()", "named-in-report") == 1);
    assert_true(feature_with(scene, "s.trim().isEmpty()", "named-in-report") == 0);
    assert_true(feature_with(scene, "s.isEmpty() && a >= 1", "quoted-in-report") == 1);
    assert_true(feature_with(scene, "s.isEmpty() && a > 1", "quoted-in-report") == 0);
    assert_true(feature_with(scene, "s.isEmpty() && a >= b", "quoted-further") >
                feature_with(scene, "s.isEmpty() && a >= 1", "quoted-further"));
}

static void a_report_points_at_the_code_that_it_quotes(void **state) {
    g_autoptr(Scene) scene =
        scene_new(*state, SOURCE, &(Setting){.report = "Wrong for spaces\nLook at `if (s.isEmpty()` there"});
    assert_true(value_of(&snippet_location(scene->snippet, "if")->features, "code-in-report") == 1);
    assert_true(value_of(&snippet_location(scene->snippet, "a++")->features, "code-in-report") == 0);
}

static void a_constant_of_the_failing_test_counts(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){0});
    g_strfreev(scene->space->evidence->constants);
    scene->space->evidence->constants = g_strsplit("MAX_VALUE", " ", 0);
    assert_true(feature_with(scene, "a == Integer.MAX_VALUE", "awaited-constant") == 1);
    assert_true(feature_with(scene, "a == Integer.MIN_VALUE", "awaited-constant") == 0);
}

static void a_catch_belongs_in_the_method_that_declares_the_exception(void **state) {
    g_autoptr(Scene) scene = scene_new(
        *state,
        "import java.io.*; class A { Object next(String s) throws IOException { return read(s); }\n"
        "Object read(String s) throws IOException { return Integer.valueOf(s); }\n"
        "Object pass(Reader in) throws IOException { return in.read(); } }",
        &(Setting){.failure = "java.lang.Exception: Unexpected exception, "
                              "expected<java.io.IOException> but was<java.lang.NumberFormatException>"});
    static const struct {
        const char *statement;
        double is_for_callee;
    } PLACES[] = {{"return read(s);", 1}, {"return Integer.valueOf(s);", 0}, {"return in.read();", 0}};
    for (gsize i = 0; i < G_N_ELEMENTS(PLACES); i++) {
        Location location = *snippet_location(scene->snippet, PLACES[i].statement);
        location.is_on_stack = TRUE;
        g_autofree char *code = g_strdup_printf(
            "try { %s } catch (NumberFormatException e) { throw new IOException(e); }", PLACES[i].statement);
        Rewrite rewrite = layout_instead(location.statement, code);
        g_autoptr(Candidate) candidate = candidate_new(&location, &rewrite, 1);
        scorer_score(&scene->space->scorer, candidate);
        assert_true(value_of(&candidate->features, "translates-thrown-exception") == 1);
        assert_true(value_of(&candidate->features, "translates-for-callee") == PLACES[i].is_for_callee);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(expected_values_are_read_in_each_frameworks_words),
        cmocka_unit_test(an_unexpected_exception_is_not_awaited),
        cmocka_unit_test(a_frame_of_a_longer_name_is_not_the_tests),
        cmocka_unit_test(a_null_check_suits_only_a_null_pointer),
        cmocka_unit_test(a_null_check_that_is_turned_round_is_not_new),
        cmocka_unit_test(a_null_check_of_another_variable_suits_a_null_pointer),
        cmocka_unit_test(a_remedy_is_known_by_its_tokens),
        cmocka_unit_test(a_bound_that_moves_by_one_suits_a_bad_index),
        cmocka_unit_test(names_and_quotes_of_the_report_count_whatever_the_model),
        cmocka_unit_test(a_report_points_at_the_code_that_it_quotes),
        cmocka_unit_test(a_constant_of_the_failing_test_counts),
        cmocka_unit_test(a_catch_belongs_in_the_method_that_declares_the_exception),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
