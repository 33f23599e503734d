/* The recent change as evidence and as a source of patches, on trees from a real javac. */
#include "changed.h"
#include "check.h"

#include "evidence/revert.h"

#define CLASS(members) "import java.util.*;\nclass A {\n    int count;\n    List<String> log;\n" members "}\n"
#define METHOD(body) CLASS("    Object f(int a, int b, String s) {\n" body "\n    }\n")

/* Each change does two things, and the patch takes back one. */
static const struct {
    const char *what, *old, *now, *faulty, *mended;
} PARTS[] = {
    {"a lost clause", METHOD("return s != null && a > 0 && b > 0;"), METHOD("return a > 1 && b > 0;"),
     "a > 1", "s != null && a > 1"},
    {"the last other clause", METHOD("return s == null || a > b;"), METHOD("return a > b + 1;"), "a > b + 1",
     "s == null || a > b + 1"},
    {"an added clause", METHOD("return a > 0;"), METHOD("return a > 0 && b > 0 && s != null;"), " && b > 0",
     ""},
    {"an operator", METHOD("return a >= b;"), METHOD("return a + count > b;"), "> b", ">= b"},
    {"an argument", METHOD("return s.substring(a, b);"), METHOD("return s.trim().substring(a);"), "(a)",
     "(a, b)"},
    {"the order of arguments", METHOD("return s.substring(a, b);"), METHOD("return s.substring(b + 1, a);"),
     "b + 1, a", "a, b + 1"},
    {"a link", METHOD("return s.trim().toLowerCase();"), METHOD("return s.toLowerCase().replace('a', 'b');"),
     "s.to", "s.trim().to"},
    {"the order of links", METHOD("return s.trim().substring(a);"),
     METHOD("return s.substring(a).trim().intern();"), "substring(a).trim()", "trim().substring(a)"},
    {"a piece of a pattern", METHOD("return s.matches(\"-?\\\\d+\");"),
     METHOD("return s.matches(\"\\\\d+(px)?\");"), "\"\\\\d", "\"-?\\\\d"},
    {"a wrapping call", METHOD("return Math.abs(a - b);"), METHOD("return a - b - count;"), "a - b - count",
     "Math.abs(a - b - count)"},
    {"a cast", METHOD("return (long) a * b;"), METHOD("return a * b * count;"), "a * b", "(long) a * b"},
    {"a declared type", METHOD("long n = a;\nreturn n;"), METHOD("int n = a + b;\nreturn n;"), "int n",
     "long n"},
    {"the value of a declaration that became an assignment", METHOD("int n = Math.abs(a - b);\nreturn s;"),
     METHOD("count = Math.abs(a + b);\nreturn s;"), "a + b", "a - b"},
    {"a lost statement", METHOD("count++;\nlog.clear();\nreturn a;"), METHOD("return a + 1;"), "return",
     "log.clear(); return"},
    {"a statement lost in a rewrite", METHOD("log.add(s);\nreturn null;"),
     METHOD("if (a > b) {\ncount = a * b;\n}\nthrow new Error();"), "count = a * b;",
     "count = a * b; log.add(s);"},
    {"an added statement", METHOD("return a;"), METHOD("count++;\nlog.clear();\nreturn a;"), "log.clear();",
     ""},
    {"the order of statements", METHOD("log.add(s);\ncount = log.size();\nreturn a;"),
     METHOD("count = log.size();\nlog.add(s.trim());\nreturn a;"), "count = log.size();\nlog.add(s.trim());",
     "log.add(s.trim()); count = log.size();"},
    {"a lost guard", METHOD("if (s != null) {\nlog.add(s);\ncount++;\n}\nreturn a;"),
     METHOD("log.add(s.trim());\ncount++;\nreturn a;"), "log.add(s.trim());\ncount++;",
     "if (s != null) { log.add(s.trim()); count++; }"},
    {"a new guard", METHOD("count++;\nreturn a;"),
     METHOD("if (a > 0) {\ncount++;\nlog.add(s);\n}\nreturn a;"), "if (a > 0) {\ncount++;\nlog.add(s);\n}",
     "count++; log.add(s);"},
    {"a renamed variable", METHOD("int n = a + b;\nif (n < 0) {\nn = 0;\n}\nreturn n;"),
     METHOD("int sum = a + b;\nreturn sum;"), "return", "if (sum < 0) { sum = 0; } return"},
    {"an extracted method", METHOD("if (s.length() >= a && s.length() < 99) {\nreturn s;\n}\nreturn null;"),
     CLASS("Object f(int a, int b, String s) {\nif (fits(s.length(), a)) {\nreturn s;\n}\nreturn null;\n}\n"
           "private boolean fits(int size, int least) {\nreturn size >= least;\n}\n"),
     "size >= least", "size >= least && size < 99"},
    {"a condition of the schemas", METHOD("return s;"), METHOD("return s.trim();"), "s.trim()",
     "s == null ? s : s.trim()"},
};

static void test_undoes_parts(void **state) {
    guint missing = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(PARTS); i++) {
        g_auto(Changed) changed = changed_new(*state, PARTS[i].old, PARTS[i].now, 0);
        if (changed_offers(&changed, &OLD_VERSION_SOURCE, PARTS[i].faulty, PARTS[i].mended))
            continue;
        print_error("not undone: %s\n", PARTS[i].what);
        missing++;
    }
    assert_int_equal(missing, 0);
}

static void test_wraps_no_assignment(void **state) {
    g_auto(Changed) changed =
        changed_new(*state, METHOD("s = s.substring(a, b + count).replace('x', 'y');\nreturn s;"),
                    METHOD("s = s.substring(a, b + count);\nreturn s + a;"), 0);
    const char *faulty = "s.substring(a, b + count)";
    assert_true(
        changed_offers(&changed, &OLD_VERSION_SOURCE, faulty, "s.substring(a, b + count).replace('x', 'y')"));
    assert_false(changed_offers(&changed, &OLD_VERSION_SOURCE, faulty,
                                "(s = s.substring(a, b + count)).replace('x', 'y')"));
}

static void test_needs_its_weight(void **state) {
    g_auto(Changed) changed = changed_new(*state, PARTS[0].old, PARTS[0].now, 0);
    scene_set_weight(changed.scene, "undoes-part", 0);
    assert_false(changed_offers(&changed, &OLD_VERSION_SOURCE, PARTS[0].faulty, PARTS[0].mended));
}

static double feature_at(const Changed *changed, const char *start, const char *name) {
    return value_of(&snippet_location(changed->scene->snippet, start)->features, name);
}

static void test_ranks_locations(void **state) {
    g_auto(Changed) changed =
        changed_new(*state, METHOD("log.add(s);\nlog.clear();\nint n = a;\ns.trim();\nreturn n;"),
                    METHOD("log.add(s + s);\nlog.clear();\nint n = a + b;\ns.trim();\nreturn n;"), 1);
    const GPtrArray *order = changed.scene->space->locations;
    assert_ptr_equal(order->pdata[0], snippet_location(changed.scene->snippet, "int n"));
    assert_true(feature_at(&changed, "int n", "in-cause") && feature_at(&changed, "int n", "changed"));
    assert_true(!feature_at(&changed, "log.add", "in-cause") && feature_at(&changed, "log.add", "changed"));
    assert_true(feature_at(&changed, "return n", "depends-on-change"));
    assert_false(feature_at(&changed, "s.trim", "depends-on-change") ||
                 feature_at(&changed, "s.trim", "changed"));

    changed.change->status = CAUSE_RED_BEFORE;
    scene_renew(changed.scene);
    assert_false(feature_at(&changed, "int n", "changed"));
}

static void test_weighs_what_is_kept(void **state) {
    g_auto(Changed) changed =
        changed_new(*state, METHOD("return a > 0;"), METHOD("return a > 0 && b > count;"), 0);
    const char *texts[] = {"a > 0 && b >= count", "a > 0"};
    double dropped[2];
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(Candidate) candidate =
            snippet_candidate(changed.scene->snippet, "return", "a > 0 && b > count", texts[i]);
        assert_true(search_space_assess(changed.scene->space, candidate, 0, NULL));
        dropped[i] = value_of(&candidate->features, "drops-new-code");
        g_autoptr(GArray) edits = candidate_edits(candidate);
        assert_int_equal(edits_revert_change(changed.change, edits), i == 1);
    }
    assert_true(dropped[0] < dropped[1]);

    g_autoptr(GPtrArray) tried = scene_candidates(changed.scene, (Shard){0});
    assert_true(tried->len > 0);
    for (guint i = 0; i < tried->len; i++) {
        g_autoptr(GArray) edits = candidate_edits(tried->pdata[i]);
        assert_false(edits_revert_change(changed.change, edits));
    }
}

static void test_knows_a_corrected_token(void **state) {
    g_auto(Changed) changed =
        changed_new(*state, METHOD("a++;\nreturn a > 0\n;"), METHOD("a++;\nreturn a > 0\n&& b > count;"), 0);
    static const struct {
        const char *statement, *old, *now;
        int edits_change, corrects_token;
    } EDITS[] = {
        {"return", "b > count", "b >= count", 1, 1},
        {"return", "b > count", "a > count", 1, 1},
        {"return", "b > count", "b > count - 1", 1, 0},
        {"return", "a > 0", "a >= 0", 1, 0},
        {"a++", "a++", "a--", 0, 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(EDITS); i++) {
        g_autoptr(Candidate) candidate =
            snippet_candidate(changed.scene->snippet, EDITS[i].statement, EDITS[i].old, EDITS[i].now);
        scorer_score(&changed.scene->space->scorer, candidate);
        assert_int_equal(value_of(&candidate->features, "edits-change"), EDITS[i].edits_change);
        assert_int_equal(value_of(&candidate->features, "corrects-token"), EDITS[i].corrects_token);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_undoes_parts),        cmocka_unit_test(test_wraps_no_assignment),
        cmocka_unit_test(test_needs_its_weight),    cmocka_unit_test(test_ranks_locations),
        cmocka_unit_test(test_weighs_what_is_kept), cmocka_unit_test(test_knows_a_corrected_token),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
