/* What the default preset makes of failures, and of the candidates that pass. */
#include "check.h"
#include "evidence/expectations.h"
#include "evidence/quotes.h"
#include "features/anti_patterns.h"
#include "features/failure.h"
#include "generate/generate.h"
#include "generate/siblings.h"
#include "generate/site/layout.h"
#include "generate/site/site.h"
#include "snippet.h"
#include "suite/test.h"

static const char SOURCE[] =
    "class A { int f(String s, int a, int b) { if (s.isEmpty() && a > b) { a++; } throw new Error(); } }";

/* A candidate that puts `text` in place of the condition, or of the statement that begins with `start`. */
static Candidate *candidate_of(const Snippet *snippet, const char *start, const char *text) {
    const Location *location = snippet_location(snippet, start ? start : "if");
    const Node *node = start ? location->statement : node_child(location->statement, ROLE_CONDITION);
    Rewrite rewrite = {
        REWRITE_REPLACE, node, {snippet->unit->source, node->start, node->end, g_strdup(text)}};
    return candidate_new(location, &rewrite, 1);
}

static void doubts_name_what_only_silences_a_test(void **state) {
    static const struct {
        const char *start;
        const char *text;
        Doubts doubts;
    } cases[] = {
        {NULL, "s.isEmpty() && a >= b", 0},
        {NULL, "s == null || s.isEmpty() && a > b", 0},
        {NULL, "a > b", DOUBT_REMOVES},
        {NULL, "b > 0", DOUBT_REMOVES},
        {"a++", "", DOUBT_DELETES},
        {"a++", "a = a;", DOUBT_DELETES},
        {"a++", "a = -a;", 0},
        {"throw", "return a;", DOUBT_DELETES},
        {"throw", "throw s == null ? new Error(s) : new Error();", DOUBT_CONSTANT},
        {"throw", "throw new AssertionError();", 0},
        {NULL, "s.isEmpty() && a > a", DOUBT_CONSTANT},
        {NULL, "s.isEmpty() && a > a + b", 0},
        {NULL, "s.isEmpty() && 0 > 1", DOUBT_CONSTANT},
        {NULL, "s.equals(null) && a > b", DOUBT_CONSTANT},
        {NULL, "s == null && s.isEmpty() && a > b", DOUBT_CONSTANT},
        {NULL, "Character.isDigit('x') && a > b", DOUBT_CONSTANT},
        {NULL, "s.isEmpty() && Math.cos(a) > b", DOUBT_GUESSES},
        {NULL, "s.isEmpty() && Math.abs(a) > b", 0},
        {NULL, "a > b && s.isEmpty() && a > b", DOUBT_CONSTANT},
        {NULL, "a > b && s.isEmpty() || a > b && b > 0", 0},
        {NULL, "a > b && s.isEmpty() && a > b + 1", 0},
        {NULL, "false && s.isEmpty()", DOUBT_CONSTANT},
    };
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", SOURCE, 17);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        Candidate *candidate = candidate_of(snippet, cases[i].start, cases[i].text);
        if (doubts_of(candidate, 1) != cases[i].doubts)
            fail_msg("`%s` raises the doubts %d", cases[i].text, doubts_of(candidate, 1));
        candidate_free(candidate);
    }
}

static void a_guard_is_doubted_where_no_test_passes(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", SOURCE, 17);
    Candidate *guard = candidate_of(snippet, NULL, "s != null && s.isEmpty() && a > b");
    Candidate *other = candidate_of(snippet, NULL, "s.isBlank() && a > b");
    assert_int_equal(doubts_of(guard, 0), 0);
    ((Location *)guard->location)->is_on_stack = TRUE;
    assert_int_equal(doubts_of(guard, 0), DOUBT_BYPASSES);
    assert_true(grounds_weigh(&(Grounds){.doubts = DOUBT_BYPASSES}) < grounds_weigh(&(Grounds){0}));
    assert_true(grounds_weigh(&(Grounds){0}) < grounds_weigh(&(Grounds){.passing_tests = 1}));
    assert_true(grounds_weigh(&(Grounds){.failing_tests = 1}) <
                grounds_weigh(&(Grounds){.failing_tests = 3}));
    assert_int_equal(doubts_of(guard, 1), 0);
    assert_int_equal(doubts_of(other, 0), 0);
    candidate_free(guard);
    candidate_free(other);
}

static Doubts doubts_of_rewrite(const Location *location, Rewrite rewrite) {
    Candidate *candidate = candidate_new(location, &rewrite, 1);
    Doubts doubts = doubts_of(candidate, 1);
    candidate_free(candidate);
    return doubts;
}

/* Of putting `text` in place of the node that reads `old`. */
static Doubts doubts_of_change(const Snippet *snippet, const char *start, const char *old, const char *text) {
    const Location *location = snippet_location(snippet, start);
    const Node *node = location->statement;
    while (!node_text_is(node, old))
        node++;
    return doubts_of_rewrite(
        location,
        (Rewrite){REWRITE_REPLACE, node, {snippet->unit->source, node->start, node->end, g_strdup(text)}});
}

static void objects_of_unrelated_classes_are_never_equal(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java",
                                             "class A { boolean f(String s, String t) { return "
                                             "s.endsWith(t); } boolean g(double d) { return g(d); } "
                                             "boolean h(String s, String t) { return t.equals(s.trim()); } }",
                                             17);
    assert_int_equal(doubts_of_change(snippet, "return s", "endsWith", "equals"), 0);
    assert_int_equal(doubts_of_change(snippet, "return g", "g", "equals"), DOUBT_CONSTANT);
    assert_int_equal(doubts_of_change(snippet, "return t", "trim", "strip"), 0);
    assert_int_equal(doubts_of_change(snippet, "return t", "trim", "toCharArray"), DOUBT_CONSTANT);
}

static void a_method_should_not_become_a_constant(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java",
                                             "class A { int f(int a) { return a; } int g() { return 1; } "
                                             "int h(int b) { if (b > 0) { return -b; } return b; } }",
                                             17);
    assert_int_equal(doubts_of_change(snippet, "return a", "a", "0"), DOUBT_DELETES);
    assert_int_equal(doubts_of_change(snippet, "return 1", "1", "0"), 0);
    assert_int_equal(doubts_of_change(snippet, "return b", "b", "0"), 0);
}

static void turning_a_flag_off_removes_its_work(void **state) {
    g_autoptr(Snippet) snippet =
        snippet_new(*state, "A.java",
                    "class A { boolean f(boolean a, boolean b) { b = true; return f(true, false); } }", 17);
    assert_int_equal(doubts_of_change(snippet, "return", "true", "false"), DOUBT_REMOVES);
    assert_int_equal(doubts_of_change(snippet, "return", "false", "true"), 0);
    assert_int_equal(doubts_of_change(snippet, "b =", "true", "false"), 0);
}

static Doubts doubts_of_insertion(const Snippet *snippet, const char *before, const char *code) {
    const Location *location = snippet_location(snippet, before);
    Rewrite rewrite = layout_before(location->statement, code);
    return doubts_of_rewrite(location, rewrite);
}

static void a_query_should_not_change_its_argument(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java",
                                             "class A { int size(StringBuilder s) { return s.length(); } "
                                             "int grow(StringBuilder s) { s.append(1); return 0; } }",
                                             17);
    assert_int_equal(doubts_of_insertion(snippet, "return s", "s.setLength(0);"), DOUBT_MUTATES);
    assert_int_equal(doubts_of_insertion(snippet, "return s", "java.util.Objects.requireNonNull(s);"), 0);
    assert_int_equal(doubts_of_insertion(snippet, "return 0", "s.setLength(0);"), 0);
}

static void an_edit_spreads_by_the_name_that_it_changes(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java",
                                             "class A { boolean same(String a, String b) { return "
                                             "a.indexOf(Byte.SIZE) == b.indexOf(Byte.SIZE); } }",
                                             17);
    const Location *location = snippet_location(snippet, "return");
    const Node *call = node_child(location->statement + 1, ROLE_LEFT);
    Rewrite rewrite = {REWRITE_REPLACE,
                       call,
                       {snippet->unit->source, call->start, call->end, g_strdup("a.indexOf(Byte.BYTES)")}};
    Candidate *candidate = candidate_new(location, &rewrite, 1);
    Siblings *siblings = siblings_new(snippet->locations);
    g_autoptr(GPtrArray) spread = candidates_new();
    siblings_repeat(siblings, candidate, SIBLINGS_IN_STATEMENT, spread);
    assert_int_equal(spread->len, 1);
    g_autofree char *code = candidate_code(spread->pdata[0]);
    assert_string_equal(code, "return a.indexOf(Byte.BYTES) == b.indexOf(Byte.BYTES);");
    siblings_free(siblings);
    candidate_free(candidate);
}

static guint64 gist_of(const Snippet *snippet, const char *text) {
    Candidate *candidate = candidate_of(snippet, NULL, text);
    guint64 gist = candidate_equivalence_key(candidate);
    candidate_free(candidate);
    return gist;
}

static void two_spellings_have_one_gist(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", SOURCE, 17);
    assert_true(gist_of(snippet, "s.isEmpty() && a >= b") == gist_of(snippet, "(b <= a) && s.isEmpty()"));
    assert_true(gist_of(snippet, "s.isEmpty() && a >= b") != gist_of(snippet, "s.isEmpty() && a > b"));
    assert_true(gist_of(snippet, "s.isEmpty() && a >= b") != gist_of(snippet, "s.isEmpty() || a >= b"));
}

static Suite *suite_failing_with(const Module *module, const char *failure) {
    Suite *suite = suite_new(NULL, NULL, NULL);
    Test *test = suite_add_test(suite, module, "a.ATest#f");
    test->outcome = TEST_FAILED;
    test->failure = g_strdup(failure);
    g_ptr_array_add(suite->failing, test);
    return suite;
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
        g_autoptr(Suite) suite = suite_failing_with(&(Module){0}, cases[i][0]);
        g_auto(Expectations) expected = expectations_of(suite);
        g_assert_cmpstr(expected.values[0], ==, cases[i][1]);
        g_assert_cmpstr(expected.instead[0], ==, cases[i][2]);
    }
}

static double weight_after(const Snippet *snippet, const char *failure, const char *text) {
    g_autoptr(Suite) suite = suite_failing_with(&snippet->module, failure);
    Model model = {.weights[FEATURE_REPORT] = 1};
    g_autoptr(BugReport) report = bug_report_of_text(
        "Spaces count as text\nisBlank would be better than isEmpty, or trim it. Or try\n"
        "    if (s.isEmpty() &&\n        a >= b) {\nin place of if (s.isEmpty() && a > b) {");
    char *constants[] = {"Integer.MAX_VALUE", NULL};
    Symptoms *symptoms =
        symptoms_new(suite, &(Selection){.ranking.model = &model, .expected.constants = constants}, report);
    Candidate *candidate = candidate_of(snippet, NULL, text);
    double weight = symptoms_weigh(symptoms, candidate);
    candidate_free(candidate);
    symptoms_free(symptoms);
    return weight;
}

static void a_null_check_suits_only_a_null_pointer(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", SOURCE, 17);
    assert_true(weight_after(snippet, "java.lang.NullPointerException", "s != null && s.isEmpty()") > 0);
    assert_true(weight_after(snippet, "java.lang.AssertionError", "s != null && s.isEmpty()") < 0);
    assert_true(weight_after(snippet, "java.lang.NullPointerException", "a > b") < 0);
}

static void a_new_name_from_the_report_counts(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", SOURCE, 17);
    assert_true(weight_after(snippet, "java.lang.AssertionError", "s.isBlank()") > 0);
    assert_true(weight_after(snippet, "java.lang.AssertionError", "s.trim().isEmpty()") == 0);
}

static void code_that_the_report_quotes_counts(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", SOURCE, 17);
    assert_true(weight_after(snippet, "java.lang.AssertionError", "s.isEmpty() && a >= b") > 0);
    assert_true(weight_after(snippet, "java.lang.AssertionError", "s.isEmpty() && a > 1") == 0);
}

static void a_longer_quote_counts_for_more(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", SOURCE, 17);
    double in_part = weight_after(snippet, "java.lang.AssertionError", "s.isEmpty() && a >= 1");
    assert_true(in_part > 0);
    assert_true(weight_after(snippet, "java.lang.AssertionError", "s.isEmpty() && a >= b") > in_part);
}

static void a_report_points_at_the_code_that_it_quotes(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", SOURCE, 17);
    g_autoptr(BugReport) report = bug_report_of_text("Wrong for spaces\nLook at `if (s.isEmpty()` there");
    g_autoptr(Quotes) quotes = quotes_new(report);
    const Node *statement = snippet_location(snippet, "if")->statement;
    assert_true(quotes_show_statement(quotes, statement));
    assert_false(quotes_show_statement(quotes, snippet_location(snippet, "a++")->statement));
    Candidate *there = candidate_of(snippet, NULL, "s.isBlank() && a > b");
    Candidate *beside = candidate_of(snippet, NULL, "s.isEmpty() && a < b");
    assert_false(quotes_point_elsewhere(quotes, statement, &there->rewrites[0].edit));
    assert_true(quotes_point_elsewhere(quotes, statement, &beside->rewrites[0].edit));
    candidate_free(there);
    candidate_free(beside);
}

static void a_constant_of_the_failing_test_counts(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", SOURCE, 17);
    assert_true(weight_after(snippet, "java.lang.AssertionError", "a == Integer.MAX_VALUE") > 0);
    assert_true(weight_after(snippet, "java.lang.AssertionError", "a == Integer.MIN_VALUE") == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(doubts_name_what_only_silences_a_test),
        cmocka_unit_test(a_guard_is_doubted_where_no_test_passes),
        cmocka_unit_test(a_query_should_not_change_its_argument),
        cmocka_unit_test(an_edit_spreads_by_the_name_that_it_changes),
        cmocka_unit_test(code_that_the_report_quotes_counts),
        cmocka_unit_test(a_longer_quote_counts_for_more),
        cmocka_unit_test(a_report_points_at_the_code_that_it_quotes),
        cmocka_unit_test(a_method_should_not_become_a_constant),
        cmocka_unit_test(turning_a_flag_off_removes_its_work),
        cmocka_unit_test(a_constant_of_the_failing_test_counts),
        cmocka_unit_test(objects_of_unrelated_classes_are_never_equal),
        cmocka_unit_test(two_spellings_have_one_gist),
        cmocka_unit_test(expected_values_are_read_in_each_frameworks_words),
        cmocka_unit_test(a_null_check_suits_only_a_null_pointer),
        cmocka_unit_test(a_new_name_from_the_report_counts),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
