/* Slips in new code as a source of patches, and the features of an edit there, on trees from a real javac. */
#include "changed.h"
#include "check.h"

#include "generate/site/layout.h"

#define CLASS(members) "import java.util.*;\nclass A {\n    int count;\n    List<String> log;\n" members "}\n"
#define METHOD(body) CLASS("    Object f(int a, int b, String s) {\n" body "\n    }\n")
#define OLD METHOD("return null;")

static const struct {
    const char *what, *now, *faulty, *mended;
} SLIPS[] = {
    {"an operator that regroups", METHOD("return a * b * count;"), "a * b", "a + b"},
    {"a junction that regroups", METHOD("return a > 0 && b > 0 && s == null;"), "&& b", "|| b"},
    {"a shift", METHOD("return a >> b;"), ">>", ">>>"},
    {"an assignment's operator", METHOD("a %= b;\nreturn a;"), "%=", "*="},
    {"a loop's step", METHOD("for (; a < b; a--) {\nlog.add(s);\n}\nreturn a;"), "a--", "a++"},
    {"a loop's counter", METHOD("for (; a < b; b++) {\nlog.add(s);\n}\nreturn a;"), "b++", "a++"},
    {"a long number", METHOD("return a + 5L;"), "5L", "4L"},
    {"a number in a throw", METHOD("throw new Error(s.substring(1));"), "(1)", "(2)"},
    {"a truth value", METHOD("boolean ok = true;\nreturn ok;"), "true", "false"},
    {"a field of an object", METHOD("return Locale.UK;"), "UK", "US"},
    {"a method", METHOD("return s.toUpperCase();"), "Upper", "Lower"},
    {"a call", METHOD("count++;\nreturn a;"), "return", "log.add(s); return"},
    {"a call of a call", METHOD("count++;\nreturn a;"), "return", "log.add(s.substring(a)); return"},
    {"a call of all idle variables", METHOD("count++;\nreturn null;"), "return",
     "log.add(a, s.substring(b)); return"},
    {"an object of an idle class",
     CLASS("    static class Line { Line(int a, String s) {} }\n    Deque<Object> lines;\n"
           "    Object f(int a, String s) {\ncount++;\nreturn null;\n    }\n"),
     "return", "lines.add(new Line(a, s)); return"},
    {"the same call of another object",
     CLASS("    java.io.PrintStream out;\n    Object write(byte[] bytes, int start, int length) {\n"
           "count += length - start + bytes.length;\nreturn null;\n    }\n"),
     "return", "out.write(bytes, start, length); return"},
    {"a call of the last new local", CLASS("    void f(int a) {\nString line = \"no. \" + a;\n    }\n"), "a;",
     "a; log.add(line);"},
    {"the method that is overridden",
     CLASS("    class Odd extends ArrayList<String> {\n@Override protected void removeRange(int from, int "
           "to) {\n"
           "count += to - from;\n} }\n"),
     "from;", "from; super.removeRange(from, to);"},
    {"a link", METHOD("return s.length();"), "s.length", "s.trim().length"},
    {"a copy with another name", METHOD("log.add(s.substring(a + 7, count));\nreturn a;"), "return",
     "log.add(s.substring(b + 7, count)); return"},
};

static void test_corrects_slips(void **state) {
    guint missing = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(SLIPS); i++) {
        g_auto(Changed) changed = changed_new(*state, OLD, SLIPS[i].now, 0);
        if (changed_offers(&changed, &SLIP_SOURCE, SLIPS[i].faulty, SLIPS[i].mended))
            continue;
        print_error("not corrected: %s\n", SLIPS[i].what);
        missing++;
    }
    assert_int_equal(missing, 0);
}

static void test_leaves_no_idle_operation(void **state) {
    g_auto(Changed) changed = changed_new(*state, OLD, METHOD("return Math.min(a + 1, 1 - b);"), 0);
    assert_true(changed_offers(&changed, &SLIP_SOURCE, "a + 1", "a"));
    assert_false(changed_offers(&changed, &SLIP_SOURCE, "a + 1", "a + 0"));
    assert_false(changed_offers(&changed, &SLIP_SOURCE, "a + 1", "a / 1"));
    assert_true(changed_offers(&changed, &SLIP_SOURCE, "1 - b", "1 / b"));
    assert_false(changed_offers(&changed, &SLIP_SOURCE, "1 - b", "1 * b"));
}

static void test_leaves_old_lines_alone(void **state) {
    g_auto(Changed) changed = changed_new(*state, METHOD("count += a;\nreturn a > 0\n;"),
                                          METHOD("count += a;\nreturn a > 0\n&& b > 1;"), 0);
    assert_true(changed_offers(&changed, &SLIP_SOURCE, "b > 1", "b < 1"));
    assert_false(changed_offers(&changed, &SLIP_SOURCE, "a > 0", "a < 0"));
    assert_false(changed_offers(&changed, &SLIP_SOURCE, "+=", "-="));

    scene_set_weight(changed.scene, "slip-choices", 0);
    assert_false(changed_offers(&changed, &SLIP_SOURCE, "b > 1", "b < 1"));
}

/* The bound is higher at a changed statement, even if that is less likely than the unchanged ones. */
static void test_candidates_come_in_order(void **state) {
    g_auto(Changed) changed = changed_new(*state, METHOD("count += a;\nlog.add(s);\nreturn a;"),
                                          METHOD("count += a;\nlog.add(s);\nreturn a + count;"), 0);
    scene_set_weight(changed.scene, "changed", -12);
    scene_set_weight(changed.scene, "uses-idle-variable", 30);
    scene_renew(changed.scene);
    g_autoptr(GPtrArray) tried = scene_candidates(changed.scene, (Shard){0});
    assert_true(value_of(&((const Candidate *)tried->pdata[0])->features, "uses-idle-variable"));
    for (guint i = 1; i < tried->len; i++)
        assert_true(((const Candidate *)tried->pdata[i])->priority <=
                    ((const Candidate *)tried->pdata[i - 1])->priority);
}

static double feature_of_edit(const Changed *changed, const char *old, const char *now, const char *name) {
    g_autoptr(Candidate) candidate = snippet_candidate(changed->scene->snippet, "return", old, now);
    scorer_score(&changed->scene->space->scorer, candidate);
    return value_of(&candidate->features, name);
}

static void test_knows_an_idle_variable(void **state) {
    g_auto(Changed) changed = changed_new(*state, OLD, METHOD("b = 2;\nreturn a + 1;"), 0);
    assert_true(feature_of_edit(&changed, "1", "b", "uses-idle-variable") == 1);
    assert_true(feature_of_edit(&changed, "1", "a", "uses-idle-variable") == 0);
    assert_true(feature_of_edit(&changed, "1", "count", "uses-idle-variable") == 0);
}

static void test_a_counter_is_idle_unless_the_body_reads_it(void **state) {
    g_auto(Changed) changed =
        changed_new(*state, OLD,
                    METHOD("for (int i = 0; i < a; i++) {\nfor (int k = 0; k < b; k++) {\ncount += k;\nif (s "
                           "== null)\nreturn 1;\n}\n}\nthrow new Error();"),
                    0);
    assert_true(feature_of_edit(&changed, "1", "i", "uses-idle-variable") == 1);
    assert_true(feature_of_edit(&changed, "1", "k", "uses-idle-variable") == 0);
}

static void test_fills_empty_blocks(void **state) {
    static const char *const BLOCKS[][2] = {
        {"    void g() {}\n", "    void g() {\n        count++;\n    }\n"},
        {"    void g() {\n    }\n", "    void g() {\n        count++;\n    }\n"},
        {"    void g() {\n        // to do\n    }\n",
         "    void g() {\n        // to do\n        count++;\n    }\n"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(BLOCKS); i++) {
        g_autofree char *text = g_strdup_printf(CLASS("%s    int one = 1;\n"), BLOCKS[i][0]);
        g_autofree char *wanted = g_strdup_printf(CLASS("%s    int one = 1;\n"), BLOCKS[i][1]);
        g_autoptr(Scene) scene = scene_new(*state, text, &(Setting){0});
        const Node *block = scene->snippet->unit->root;
        while (!node_is_empty_block(block))
            block++;
        g_autoptr(GArray) edits = edits_new();
        g_array_append_vals(edits, (Edit[]){layout_before(block, "count++;").edit}, 1);
        g_autofree char *patched = edits_apply_to_text(edits, block->unit->source);
        assert_string_equal(patched, wanted);
        assert_false(layout_can_follow(block));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_corrects_slips),
        cmocka_unit_test(test_leaves_no_idle_operation),
        cmocka_unit_test(test_leaves_old_lines_alone),
        cmocka_unit_test(test_candidates_come_in_order),
        cmocka_unit_test(test_knows_an_idle_variable),
        cmocka_unit_test(test_fills_empty_blocks),
        cmocka_unit_test(test_a_counter_is_idle_unless_the_body_reads_it),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
