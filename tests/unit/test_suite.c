#include "base/files.h"
#include "check.h"
#include "project/pattern.h"
#include "suite/cache.h"
#include "suite/test.h"
#include "suites.h"
#include "validate/tester.h"

static char *WITHOUT_TROUBLE[] = {"TroubleTest", NULL};

static int set_up(void **state) {
    Sample *sample = *state = sample_open("junit4", NULL, WITHOUT_TROUBLE);
    return sample_run(sample, NULL) ? 0 : 1;
}

static int tear_down(void **state) {
    sample_free(*state);
    return 0;
}

/* NULL if no failing test runs the line. */
static const GArray *tests_at(const Sample *sample, const char *name, guint number) {
    g_autofree char *path = g_strconcat("src/main/java/calc/", name, NULL);
    for (guint i = 0; i < sample->suite->files->len; i++) {
        const CoveredFile *file = sample->suite->files->pdata[i];
        for (guint j = 0; g_str_equal(file->path, path) && j < file->lines->len; j++)
            if (g_array_index(file->lines, CoveredLine, j).line == number)
                return g_array_index(file->lines, CoveredLine, j).tests;
    }
    return NULL;
}

static gboolean runs(const Sample *sample, const char *test, const char *file, guint line) {
    const GArray *tests = tests_at(sample, file, line);
    for (guint i = 0; tests && i < tests->len; i++)
        if (g_array_index(tests, guint, i) == sample_test(sample, test)->index)
            return TRUE;
    return FALSE;
}

static void patterns_name_classes_and_methods(void **state G_GNUC_UNUSED) {
    static const struct {
        char *pattern;
        gboolean matches;
    } cases[] = {
        {"a.b.Cart$In#adds", TRUE}, {"a.b.Cart", TRUE},   {"Cart", TRUE},      {"a.*#add*", TRUE},
        {"*#adds[2]", TRUE},        {"*#adds[1]", FALSE}, {"a.b.Car", FALSE},  {"art", FALSE},
        {"Cart$In#add", FALSE},     {"a.b", FALSE},       {"a.b.C.rt", FALSE}, {"(", FALSE},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GRegex) regex = patterns_compile((char *[]){"Other", cases[i].pattern, NULL});
        assert_non_null(regex);
        assert_int_equal(patterns_match(regex, "a.b.Cart$In#adds[2]"), cases[i].matches);
    }
}

static void every_shape_has_its_outcome(void **state) {
    const Sample *sample = *state;
    assert_tests(sample, TEST_FAILED,
                 "CalcTest#c_large ClassLevelTest#classMethod OldTest#testTwice RowsTest#twice[1] "
                 "SetUpTest#classMethod");
    assert_tests(sample, TEST_PASSED,
                 "CalcTest#a_square CalcTest#b_small CalcTest#floods CalcTest#seesOnlyItsOwnLibraries "
                 "ClassLevelTest$Member#passes OldTest#testIsSetUp RowsTest#twice[0]");
    assert_tests(sample, TEST_SKIPPED, "CalcTest#assumes CalcTest#ignored");
    assert_tests(sample, TEST_SET_ASIDE,
                 "CalcTest#flaky TroubleTest#exits TroubleTest#exitsUnseen TroubleTest#hoards "
                 "TroubleTest#recurses TroubleTest#spins TroubleTest#stillRuns");
    assert_contains(sample->notices.text->str, "calc.CalcTest#flaky");
    const Test *failing = sample_test(sample, "calc.CalcTest#c_large");
    assert_string_equal(failing->failure, "java.lang.AssertionError: expected:<8> but was:<5>");
    assert_true(g_strv_contains((const char *const *)failing->stack, "calc.CalcTest#c_large:14"));
    /* AllTest and ClassLevelTest run it too. */
    assert_string_equal(sample_test(sample, "calc.RowsTest#twice[1]")->entry, "calc.RowsTest");
}

static void lines_know_their_tests(void **state) {
    const Sample *sample = *state;
    assert_true(runs(sample, "calc.CalcTest#b_small", "Calc.java", 15));
    assert_false(runs(sample, "calc.CalcTest#b_small", "Calc.java", 16));
    assert_int_equal(tests_at(sample, "Calc.java", 16)->len, sample->suite->failing->len);
    assert_null(tests_at(sample, "Calc.java", 3));
    /* An initialiser and a lazy cache, which a passing test ran first. */
    for (guint line = 4; line <= 9; line += 5) {
        assert_true(runs(sample, "calc.CalcTest#c_large", "Calc.java", line));
        assert_true(runs(sample, "calc.CalcTest#b_small", "Calc.java", line));
        assert_false(runs(sample, "calc.CalcTest#floods", "Calc.java", line));
    }
}

static void patches_are_checked_and_judged(void **state) {
    const Sample *sample = *state;
    g_autofree char *right = sample_overlay(sample, "right");
    g_autofree char *breaks = sample_overlay(sample, "breaks");
    assert_null(sample_check(sample, right));
    assert_int_equal(sample_check(sample, sample->scratch)->outcome, TEST_FAILED);
    assert_non_null(sample_check(sample, breaks));
    g_autoptr(Tester) tester = tester_new(sample->suite, NULL);
    Trial trial = {.site = -1};
    assert_true(tester_judge(tester, right, &trial, 1, FALSE, DEADLINE_NEVER, NULL));
    assert_int_equal(trial.verdict, VERDICT_PLAUSIBLE);
    assert_lacks(sample->notices.text->str, "slow");
}

static void note_phase(Observer *self, const char *text) {
    g_string_append(((Notices *)self)->text, text);
}

static void the_cache_is_used_unless_it_is_damaged(void **state) {
    Sample *sample = *state;
    sample->notices.observer.phase = note_phase;
    assert_true(sample_run(sample, NULL));
    assert_lacks(sample->notices.text->str, "Running");
    every_shape_has_its_outcome(state);
    lines_know_their_tests(state);
    g_auto(GStrv) files = folder_list(sample->project->cache, "");
    for (GStrv name = files; *name; name++) {
        g_autofree char *path = g_build_filename(sample->project->cache, *name, NULL);
        g_autofree char *text = NULL;
        if (g_str_has_prefix(*name, "suite-") && g_file_get_contents(path, &text, NULL, NULL)) {
            strstr(text, "c_large")[0] = 'x';
            assert_true(g_file_set_contents(path, text, -1, NULL));
        }
    }
    assert_true(sample_run(sample, NULL));
    assert_contains(sample->notices.text->str, "Running");
    assert_int_equal(sample_test(sample, "calc.CalcTest#c_large")->outcome, TEST_FAILED);
}

static gboolean is_cached_for(const Sample *sample, double unhurried) {
    g_autoptr(Suite) empty = suite_new(sample->project, &sample->options, NULL);
    return suite_load(empty, unhurried);
}

static void a_hurried_run_does_not_serve_a_longer_one(void **state) {
    const Sample *sample = *state;
    Test *slow = (Test *)sample_test(sample, "calc.CalcTest#floods");
    slow->cut = TRUE;
    suite_store(sample->suite, 3);
    assert_true(is_cached_for(sample, 3));
    assert_false(is_cached_for(sample, 90));
    slow->cut = FALSE;
    suite_store(sample->suite, 3);
    assert_true(is_cached_for(sample, 90));
}

static void targets_choose_among_the_failures(void **state) {
    g_autoptr(Sample) sample = sample_open_plain("junit4", *state);
    GError *error = NULL;
    sample->options.excluded =
        (char *[]){"TroubleTest", "ClassLevelTest", "OldTest#testTw*", "CalcTest", NULL};
    sample->options.targets = (char *[]){"calc.SetUpTest#hidden", NULL};
    assert_true(sample_run(sample, NULL));
    assert_tests(sample, TEST_FAILED, "SetUpTest#classMethod");
    assert_tests(sample, TEST_SET_ASIDE, "RowsTest#twice[1]");
    sample->options.targets = (char *[]){"calc.RowsTest#thrice", NULL};
    assert_false(sample_run(sample, &error));
    assert_refused(&error, "--test calc.RowsTest#thrice matches none");
    sample->options = (SuiteOptions){.excluded = (char *[]){"*", NULL}};
    assert_false(sample_run(sample, &error));
    assert_refused(&error, "no tests were found");
}

static void a_test_that_does_not_return_keeps_its_lines(void **state) {
    static const struct {
        const char *name;
        guint line;
        const char *failure;
    } cases[] = {
        {"calc.TroubleTest#spins", 12, "does not end"},
        {"calc.TroubleTest#recurses", 20, "StackOverflowError"},
        {"calc.TroubleTest#exits", 24, "System.exit(0)"},
        {"calc.TroubleTest#exitsUnseen", 28, "ends its JVM"},
        {"calc.TroubleTest#hoards", 33, "OutOfMemoryError"},
    };
    g_autoptr(Sample) sample = sample_open_plain("junit4", *state);
    /* Beside another failure, the endless test would be given a second and longer chance. */
    char *excluded[] = {"*Old*", "*Calc*", "*Rows*", "*Level*", "*SetUp*", NULL, NULL};
    char *targets[] = {"*#spins", NULL};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        if (i < 2) {
            excluded[G_N_ELEMENTS(excluded) - 2] = i == 0 ? "*#exits*" : "*#spins";
            sample->options = (SuiteOptions){.excluded = excluded, .targets = i == 0 ? targets : NULL};
            assert_true(sample_run(sample, NULL));
        }
        assert_int_equal(sample_test(sample, "calc.TroubleTest#stillRuns")->outcome, TEST_PASSED);
        assert_contains(sample_test(sample, cases[i].name)->failure, cases[i].failure);
        assert_true(runs(sample, cases[i].name, "Trouble.java", cases[i].line));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patterns_name_classes_and_methods),
        cmocka_unit_test(every_shape_has_its_outcome),
        cmocka_unit_test(lines_know_their_tests),
        cmocka_unit_test(patches_are_checked_and_judged),
        cmocka_unit_test(the_cache_is_used_unless_it_is_damaged),
        cmocka_unit_test(a_hurried_run_does_not_serve_a_longer_one),
        cmocka_unit_test(targets_choose_among_the_failures),
        cmocka_unit_test(a_test_that_does_not_return_keeps_its_lines),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
