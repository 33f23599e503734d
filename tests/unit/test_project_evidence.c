/* What the failing test's source and the project's other files add to a statement's candidates. */
#include "check.h"
#include "scene.h"

#include "base/files.h"
#include "generate/site/site.h"

#include <string.h>

static const char FORM[] = "import java.util.*;\n"
                           "class A {\n"
                           "    boolean keepQuotes, trims;\n"
                           "    private boolean unread = true, used = true;\n"
                           "    boolean isUsed() { unread = false; return used; }\n"
                           "    boolean isGap(char c) { return c == ' '; }\n"
                           "    void send(StringBuilder out, Deque<String> pending, java.io.File log) {\n"
                           "        out.append(pending.pop() + log);\n"
                           "    }\n"
                           "}\n";

static const char TESTS[] = "class T {\n"
                            "    void other() { trims(); trims(); trims(); trims(); f(\"a;b;c;d;e\"); }\n"
                            "    void x() { trims(); quote.keep(); f(\"a\\tb;\"); }\n"
                            "}\n";

static const char OTHER[] = "class B {\n"
                            "    void one(Deque<String> pending, StringBuilder out, java.io.File log) {\n"
                            "        if (pending.size() > 3 && out.length() < 80) { return; }\n"
                            "        out.append(1); out.trimToSize();\n"
                            "        pending.addLast(\"end\");\n"
                            "        pending.addAll(absent);\n"
                            "        pending.lacks();\n"
                            "        log.delete();\n"
                            "    }\n"
                            "    void two(StringBuilder b) { b.append(2); b.trimToSize(); }\n"
                            "}\n";

/* The folder's name is its only root. */
static void write_root(const Lab *lab, char **root, const char *file, const char *text) {
    *root = g_build_filename(lab->scratch, file, NULL);
    g_autofree char *path = g_strconcat(*root, "/", file, ".java", NULL);
    assert_true(file_write(path, text, strlen(text), NULL));
}

static GPtrArray *candidates_with_project(const Lab *lab, Scene *scene) {
    char *sources[2] = {0};
    char *tests[2] = {0};
    char *none[1] = {0};
    write_root(lab, sources, "B", OTHER);
    write_root(lab, tests, "T", TESTS);
    Module *module = &scene->snippet->module;
    module->source_roots = sources;
    module->test_roots = tests;
    module->rewritten = none;
    module->encoding = "UTF-8";
    scene_renew(scene);
    GPtrArray *candidates = scene_candidates(scene, (Shard){0});
    module->source_roots = module->test_roots = module->rewritten = NULL;
    g_free(sources[0]);
    g_free(tests[0]);
    return candidates;
}

static const Candidate *find(const GPtrArray *candidates, const char *pattern) {
    FOR_EACH_IN(const Candidate, candidate, candidates) {
        g_autofree char *code = candidate_code(candidate);
        if (g_pattern_match_simple(pattern, code))
            return candidate;
    }
    return NULL;
}

static double feature_of(const GPtrArray *candidates, const char *pattern, const char *feature) {
    const Candidate *candidate = find(candidates, pattern);
    if (!candidate)
        fail_msg("no candidate is %s", pattern);
    return candidate ? value_of(&candidate->features, feature) : 0;
}

static void only_what_sets_the_failing_test_apart_counts(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, FORM, &(Setting){.reach = REACH_ALL});
    g_autoptr(GPtrArray) all = candidates_with_project(*state, scene);
    assert_true(feature_of(all, "return c == ' ' && keepQuotes;", "named-in-test") == 1);
    assert_true(feature_of(all, "return c == ' ' && trims;", "named-in-test") == 0);
    assert_true(feature_of(all, "return c == ' ' || c == '\\t';", "literal-in-test") == 1);
    assert_null(find(all, "return c == ' ' || c == ';';"));
}

static void a_member_that_nothing_reads_is_idle(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, FORM, &(Setting){.reach = REACH_ALL});
    g_autoptr(GPtrArray) all = scene_candidates(scene, (Shard){0});
    assert_true(feature_of(all, "return c == ' ' && unread;", "uses-idle-member") == 1);
    assert_true(feature_of(all, "return c == ' ' && used;", "uses-idle-member") == 0);
    assert_true(feature_of(all, "return c == ' ' && trims;", "uses-idle-member") == 0);
}

static void other_files_lend_what_makes_sense_here(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, FORM, &(Setting){.reach = REACH_ALL});
    g_autoptr(GPtrArray) all = candidates_with_project(*state, scene);
    assert_non_null(find(all, "pending.addLast(\"end\");"));
    assert_non_null(find(all, "if (pending.size() > 3 && out.length() < 80) { return; }"));
    assert_null(find(all, "*absent*"));
    assert_null(find(all, "*lacks*"));
    assert_null(find(all, "*log.delete()*"));
    assert_true(feature_of(all, "out.trimToSize();", "call-pattern") == 1);
    assert_true(feature_of(all, "pending.addLast(\"end\");", "call-pattern") == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_sets_the_failing_test_apart_counts),
        cmocka_unit_test(a_member_that_nothing_reads_is_idle),
        cmocka_unit_test(other_files_lend_what_makes_sense_here),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
