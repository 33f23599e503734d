/* What the tree of a plausible patch says: its anti-patterns, and which other patch it is. */
#include "changed.h"
#include "check.h"
#include "features/families.h"
#include "generate/site/layout.h"
#include "scene.h"

#define CONDITION "s.isEmpty() && a > b"

static const char SOURCE[] =
    "class A { int f(String s, int a, int b, double d) { if (" CONDITION ") { a++; } throw new Error(); }\n"
    "boolean ends(String s, String t) { return s.endsWith(t); }\n"
    "boolean same(String s, String t) { return t.equals(s.trim()); }\n"
    "boolean own(double d) { return own(d); }\n"
    "int id(int a) { return a; } int one() { return 1; }\n"
    "int abs(int b) { if (b > 0) { return -b; } return b; }\n"
    "boolean flags(boolean a, boolean b) { b = true; return flags(true, false); }\n"
    "int guarded(String text, String other) { if (text != null) { return text.length(); } return -1; }\n"
    "int total(String[] words, int n) { if (words == null) { return 0; } for (String w : words) { n++; } "
    "return n; }\n"
    "int[] other(int[] rows) { return rows.clone(); }\n"
    "private int span(int from, int to) { return -from + to; } int width(int from, int to) { return "
    "span(from, to); }\n"
    "boolean has(int[] all, int one) { for (int each : all) { if (each == one) { return true; } } return "
    "false; }\n"
    "A twin() { A made = new A(); return made; }\n"
    "int gap(String p, String o) { int near = p.length(); int far = o.length(); p.trim(); return near - far; "
    "} }";

static Candidate *assessed(const Scene *scene, const char *start, const char *old, const char *text) {
    g_autoptr(GError) error = NULL;
    Candidate *candidate =
        snippet_candidate(scene->snippet, start ? start : "if (s", start ? old : CONDITION, text);
    search_space_assess(scene->space, candidate, 0, &error);
    g_assert_no_error(error);
    return candidate;
}

/* The names of those of its features that a report would mention; of one family, or with NULL of all. */
static char *anti_patterns_of(const Candidate *candidate, const Family *only) {
    GString *names = g_string_new(NULL);
    for (const Family *const *family = FAMILIES; *family; family++)
        for (const Feature *feature = (*family)->features; feature->name; feature++)
            if (feature->sentence && (!only || *family == only) &&
                features_get(&candidate->features, feature))
                g_string_append_printf(names, "%s%s", names->len ? " " : "", feature->name);
    return g_string_free(names, FALSE);
}

static const struct {
    const char *start; /* NULL for the condition */
    const char *old;
    const char *text;
    const char *expected;
} CASES[] = {
    {NULL, NULL, "s.isEmpty() && a >= b", ""},
    {NULL, NULL, "s == null || s.isEmpty() && a > b", ""},
    {NULL, NULL, "a > b", "removes-code"},
    {NULL, NULL, "b > 0", "removes-code"},
    {NULL, NULL, "s.isEmpty() && a>a", "constant-condition"},
    {NULL, NULL, "s.isEmpty() && (a + 1) != (a+1)", "constant-condition"},
    {NULL, NULL, "s.isEmpty() && d != d", ""},
    {NULL, NULL, "s.isEmpty() && d < d", "constant-condition"},
    {NULL, NULL, "s.isEmpty() && a > a + b", ""},
    {NULL, NULL, "s.isEmpty() && 0 > 1", "constant-condition"},
    {NULL, NULL, "s.equals(null) && a > b", "constant-condition"},
    {NULL, NULL, "s.equals(\"(a > a)\") && a > b", ""},
    {NULL, NULL, "s == null && s.isEmpty() && a > b", "constant-condition"},
    {NULL, NULL, "Character.isDigit('x') && a > b", "constant-condition"},
    {NULL, NULL, "a > b && s.isEmpty() && a > b", "constant-condition"},
    {NULL, NULL, "a >= b && s.isEmpty() && a > b", "constant-condition"},
    {NULL, NULL, "a >= b && s.isEmpty() && b > a", ""},
    {NULL, NULL, "a > b || a > b && s.isEmpty()", "constant-condition"},
    {NULL, NULL, "a > b || a >= b && s.isEmpty()", ""},
    {NULL, NULL, "a > b && s.isEmpty() || a > b && b > 0", ""},
    {NULL, NULL, "s.isEmpty() && a > b && !s.isEmpty()", "constant-condition"},
    {NULL, NULL, "s.isEmpty() && a > b && !s.isBlank()", ""},
    {NULL, NULL, "s.isEmpty() && (a != b || a == b)", "constant-condition"},
    {NULL, NULL, "s.isEmpty() || a >= s.length() && s.charAt(a) > b", "constant-condition"},
    {NULL, NULL, "s.isEmpty() && (a < s.length() || s.charAt(a) > b)", "constant-condition"},
    {NULL, NULL, "s.isEmpty() || a >= s.length() && s.charAt(b) > b", ""},
    {NULL, NULL, "s.isEmpty() || a < s.length() && s.charAt(a) > b", ""},
    {NULL, NULL, "false && s.isEmpty()", "constant-condition"},
    {NULL, NULL, "a < 3 && a > 2 && s.isEmpty()", "constant-condition"},
    {NULL, NULL, "a <= 3 && a > 2 && s.isEmpty()", ""},
    {NULL, NULL, "(a >= 'A' || a <= 'Z') && s.isEmpty()", "constant-condition"},
    {NULL, NULL, "(a < 'A' || a > 'Z') && s.isEmpty()", ""},
    {NULL, NULL, "a > 0 && s.isEmpty() && a == 0", "constant-condition"},
    {NULL, NULL, "a >= 0 && s.isEmpty() && a == 0", ""},
    {NULL, NULL, "(a != 1 || a != 2) && s.isEmpty()", "constant-condition"},
    {NULL, NULL, "a != 1 && a != 2 && s.isEmpty()", ""},
    {"if (text", "text != null", "other != null", "drops-check"},
    {"if (text", "text != null", "text != null && other != null", ""},
    {"if (text", "text != null", "text == null || text.isEmpty()", "uses-null"},
    {"if (text", "text != null", "text != null && text.isEmpty()", ""},
    {"if (words", "words == null", "words != null && words.length == 0", "uses-null"},
    {"if (words", "words == null", "words == null || words.length == 0", ""},
    {"if (words", "words == null", "words == null && n > 0", ""},
    {"return rows", "rows.clone()", "rows.length > 0 ? rows : other(rows)", "drops-copy"},
    {"A made", "new A()", "this", "drops-copy"},
    {"A made", "new A()", "null", ""},
    {"A made", "new A()", "twin()", ""},
    {"int near", "p.length()", "o.length()", "repeats-code"},
    {"int near", "p.length()", "p.indexOf(o)", ""},
    {"return near", NULL, "p.trim(); return near - far;", "repeats-code"},
    {"return near", NULL, "o.length(); return near - far;", ""},
    {"return span", "span(from, to)", "span(to, from)", "defies-parameter-name"},
    {"return span", "span(from, to)", "span(from, to + 1)", ""},
    {"return span", "span(from, to)", "span(from, to) + 1", ""},
    {"return span", "span(from, to)", "from + to", "removes-code orphans-declaration"},
    {"a++", NULL, "", "deletes-statement"},
    {"a++", NULL, "a = a;", "deletes-statement"},
    {"a++", NULL, "a = -a;", ""},
    {"throw", NULL, "return a;", "deletes-statement"},
    {"throw", NULL, "throw s == null ? new Error(s) : new Error();", "constant-condition"},
    {"throw", NULL, "throw new AssertionError();", ""},
    {"return s.ends", "endsWith", "equals", ""},
    {"return own", "own", "equals", "constant-condition"},
    {"return t.equals", "trim", "strip", ""},
    {"return t.equals", "trim", "toCharArray", "constant-condition"},
    {"return a", "a", "0", "deletes-statement orphans-declaration"},
    {"return a", NULL, "throw new Error();", "deletes-statement orphans-declaration"},
    {"return true", "true", "false", "deletes-statement"},
    {"return true", NULL, "break;", "deletes-statement"},
    {"return true", "true", "one > 0", ""},
    {"return 1", "1", "0", ""},
    {"return b", "b", "0", ""},
    {"return b", "b", "-b", "constant-condition"},
    {"return flags", "true", "false", "removes-code"},
    {"return flags", "false", "true", ""},
    {"b =", "true", "false", ""},
};

static void anti_patterns_name_what_only_silences_a_test(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){0});
    guint wrong = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Candidate) candidate = assessed(scene, CASES[i].start, CASES[i].old, CASES[i].text);
        g_autofree char *found = anti_patterns_of(candidate, CASES[i].start ? NULL : &ANTI_PATTERN_FAMILY);
        if (g_str_equal(found, CASES[i].expected))
            continue;
        print_error("`%s` has '%s', not '%s'\n", CASES[i].text, found, CASES[i].expected);
        wrong++;
    }
    assert_int_equal(wrong, 0);
}

static void new_code_may_lack_a_repeated_call(void **state) {
    g_auto(Changed) changed =
        changed_new(*state, "class A {\n}\n", "class A {\nvoid f(Thread t) {\nt.run();\nreturn;\n}\n}\n", 0);
    g_autoptr(Candidate) candidate = assessed(changed.scene, "return", NULL, "t.run(); return;");
    assert_true(value_of(&candidate->features, "repeats-code") == 0);
}

static gboolean bypasses(const Scene *scene, const char *start, const char *text) {
    g_autoptr(Candidate) candidate = assessed(scene, start, NULL, text);
    return value_of(&candidate->features, "bypasses-untested") > 0;
}

static void a_way_around_the_failing_statement_needs_a_passing_test(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){0});
    assert_false(bypasses(scene, NULL, "s != null && " CONDITION));
    for (guint i = 0; i < scene->snippet->locations->len; i++)
        ((Location *)scene->snippet->locations->pdata[i])->is_on_stack = TRUE;
    assert_true(bypasses(scene, NULL, "s != null && " CONDITION));
    assert_false(bypasses(scene, NULL, "s.isBlank() && a > b"));
    assert_true(bypasses(scene, "a++", "if (b > 0) { return 0; } a++;"));
    assert_false(bypasses(scene, "a++", "if (b > 0) { throw new Error(); } a++;"));
}

static gboolean are_one(const Scene *scene, const char *start, const char *one, const char *other) {
    g_autoptr(Candidate) a = assessed(scene, start, NULL, one);
    g_autoptr(Candidate) b = assessed(scene, start, NULL, other);
    return a->equivalence_key == b->equivalence_key;
}

static void two_spellings_have_one_key_and_two_meanings_two(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){0});
    assert_true(are_one(scene, NULL, "s.isEmpty() && a >= b", "(b <= a) && s.isEmpty()"));
    assert_true(are_one(scene, NULL, "a + 1 == b", "b == 1 + a"));
    assert_true(
        are_one(scene, "a++", "if (b > 0) throw new Error(\"b\");", "if (b > 0) { throw new Error(); }"));
    assert_false(are_one(scene, "throw", "throw new Error(\"b\");", "throw new Error(s);"));
    assert_true(are_one(scene, NULL, "a >= b", "a + 1 > b"));
    assert_true(are_one(scene, NULL, "a <= b - 1", "b > a"));
    assert_false(are_one(scene, NULL, "a >= b", "a - 1 > b"));
    assert_true(are_one(scene, NULL, "s.length() == 0", "s.length() < 1"));
    assert_true(are_one(scene, NULL, "s.length() != 0", "s.length() > 0"));
    assert_false(are_one(scene, NULL, "s.length() == 0", "s.length() > 0"));
    assert_true(are_one(scene, NULL, "s.length() == 0", "s.isEmpty()"));
    assert_true(are_one(scene, NULL, "s.length() > 0", "!s.isEmpty()"));
    assert_false(are_one(scene, NULL, "s.isEmpty()", "!s.isEmpty()"));
    assert_true(are_one(scene, NULL, "a < 8", "7 >= a"));
    assert_true(are_one(scene, NULL, "a > 0", "a >= 1"));
    assert_false(are_one(scene, NULL, "a < 8", "a <= 8"));
    assert_false(are_one(scene, NULL, "a < 010", "a <= 9"));
    assert_false(are_one(scene, NULL, "d < 8", "d <= 7"));
    assert_false(are_one(scene, NULL, "a == 0", "a < 1"));
    assert_false(are_one(scene, NULL, "d >= b", "d > b - 1"));
    assert_false(are_one(scene, NULL, "a > b", "a < b"));
    assert_false(are_one(scene, NULL, "a - b > 0", "b - a > 0"));
    assert_false(are_one(scene, NULL, "(a + 1) * b > 0", "a + 1 * b > 0"));
    assert_false(are_one(scene, NULL, "s.isEmpty() && a >= b", "s.isEmpty() || a >= b"));
    assert_false(are_one(scene, "a++", "s = s + a;", "s = a + s;"));
    assert_false(are_one(scene, "a++", "b = a++;", "b = ++a;"));
}

static void a_needless_qualifier_makes_no_other_patch(void **state) {
    g_autoptr(Scene) scene =
        scene_new(*state,
                  "class A {\nstatic int most;\nint n, m;\nint g(int a) { a++; return a; }\n"
                  "int getN() { return this.n; }\nint getM() { return m + 1; }\nvoid stop() { return; }\n"
                  "void f(A other, int m) {\nm++;\n}\n}\n",
                  &(Setting){0});
    assert_true(are_one(scene, "m++", "n = g(most);", "this.n = this.g(A.most);"));
    assert_false(are_one(scene, "m++", "n = 1;", "other.n = 1;"));
    assert_false(are_one(scene, "m++", "m = 1;", "this.m = 1;"));
    assert_false(are_one(scene, "m++", "g(1);", "g(2);"));
    assert_true(are_one(scene, "m++", "g(n);", "g(getN());"));
    assert_false(are_one(scene, "m++", "g(n);", "g(other.getN());"));
    assert_false(are_one(scene, "m++", "g(this.m);", "g(getM());"));
    assert_false(are_one(scene, "m++", "stop();", "getM();"));
}

static guint64 key_of_inserting(const Scene *scene, const char *start, const char *code) {
    const Location *location = snippet_location(scene->snippet, start);
    g_autoptr(Candidate) candidate =
        candidate_new(location, (Rewrite[]){layout_before(location->statement, code)}, 1);
    assert_true(search_space_assess(scene->space, candidate, 0, NULL));
    return candidate->equivalence_key;
}

static void a_new_statement_is_one_patch_wherever_in_its_method_it_stands(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){0});
    guint64 key = key_of_inserting(scene, "a++", "if (b > 0) return 1;");
    assert_true(key == key_of_inserting(scene, "throw", "if (0 < b) { return 1; }"));
    assert_true(key != key_of_inserting(scene, "a++", "if (b > 0) return 2;"));
    assert_true(key != key_of_inserting(scene, "return -b", "if (b > 0) return 1;"));
}

static guint64 key_of_replacing(const Scene *scene, const char *start, const char *old, const char *text) {
    g_autoptr(Candidate) candidate = assessed(scene, start, old, text);
    return candidate->equivalence_key;
}

static void a_new_way_out_is_one_patch_in_each_of_its_forms(void **state) {
    g_autoptr(Scene) scene = scene_new(*state,
                                       "class A { String f(String s, String t, int n) { if (n < 0) { return "
                                       "null; } if (n > 9) { n--; } return s.trim(); } }",
                                       &(Setting){0});
    guint64 key = key_of_inserting(scene, "return s", "if (s == null) { return null; }");
    assert_true(key == key_of_inserting(scene, "return s", "if (s == null) { return s; }"));
    assert_true(key != key_of_inserting(scene, "return s", "if (s == null) { return t; }"));
    assert_true(key == key_of_replacing(scene, "return s", "s.trim()", "s == null ? null : s.trim()"));
    assert_true(key == key_of_replacing(scene, "return s", "s.trim()", "s != null ? s.trim() : s"));
    assert_true(key != key_of_replacing(scene, "return s", "s.trim()", "s == null ? s.trim() : null"));
    assert_true(key != key_of_replacing(scene, "return s", "s.trim()", "s == null ? null : s.strip()"));
    assert_true(key == key_of_replacing(scene, "if (n < 0", "n < 0", "n < 0 || s == null"));
    assert_true(key != key_of_replacing(scene, "if (n < 0", "n < 0", "n < 1 || s == null"));
    assert_true(key != key_of_replacing(scene, "if (n < 0", "n < 0", "n < 0 && s == null"));
    /* Without a way out, the statement could run twice. */
    assert_true(key_of_inserting(scene, "return s", "if (s == null) { n--; }") !=
                key_of_replacing(scene, "if (n > 9", "n > 9", "n > 9 || s == null"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(anti_patterns_name_what_only_silences_a_test),
        cmocka_unit_test(new_code_may_lack_a_repeated_call),
        cmocka_unit_test(a_way_around_the_failing_statement_needs_a_passing_test),
        cmocka_unit_test(a_new_statement_is_one_patch_wherever_in_its_method_it_stands),
        cmocka_unit_test(a_new_way_out_is_one_patch_in_each_of_its_forms),
        cmocka_unit_test(two_spellings_have_one_key_and_two_meanings_two),
        cmocka_unit_test(a_needless_qualifier_makes_no_other_patch),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
