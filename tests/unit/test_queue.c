/* The order in which candidates come, the bound that it rests on, and the sources that they come from. */
#include "check.h"
#include "features/families.h"
#include "generate/generate.h"
#include "generate/outside.h"
#include "generate/siblings.h"
#include "generate/site/site.h"
#include "scene.h"
#include "search/queue.h"

#include <math.h>

static const char SOURCE[] = "class A { int[] rows; int maxRows;\n"
                             "int f(String s, int a) { if (a > 2) { a++; } return rows[a] + s.length(); }\n"
                             "Object g(Object o) { return (String) o; } }";

static const char REPORT[] =
    "maxRows is ignored\nIt should be `if (a > maxRows) { a++; } return rows[a] + s.length();`";

static Candidate *nth(const GPtrArray *candidates, guint index) {
    return g_ptr_array_index(candidates, index);
}

static const Candidate *find_code(const GPtrArray *candidates, const char *wanted) {
    FOR_EACH_IN(const Candidate, candidate, candidates) {
        g_autofree char *code = candidate_code(candidate);
        if (g_str_equal(code, wanted))
            return candidate;
    }
    return NULL;
}

static void make_suspect(Scene *scene, const char *start, double others) {
    FOR_EACH_IN(Location, location, scene->snippet->locations)
        location->score = location == snippet_location(scene->snippet, start) ? 1 : others;
    scene_renew(scene);
}

static void draw_weights(Scene *scene, GRand *random) {
    for (const Family *const *family = FAMILIES; *family; family++)
        for (const Feature *feature = (*family)->features; feature->name; feature++)
            if (isfinite(feature->least) && isfinite(feature->most))
                scene_set_weight(scene, feature->name, g_rand_double_range(random, -3, 3));
}

static void assert_within_ranges(const Features *features) {
    for (const FeatureValue *at = features->values; at < features->values + features->count; at++)
        assert_true(at->value >= at->feature->least && at->value <= at->feature->most);
}

static void no_candidate_scores_above_the_bound(void **state) {
    static const char *const FAILURES[] = {"NullPointerException", "ArrayIndexOutOfBoundsException",
                                           "ClassCastException", "Expected exception: BadException"};
    for (guint32 seed = 0; seed < 12; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        Setting setting = {
            .failure = FAILURES[seed % 4], .report = seed % 3 ? REPORT : NULL, .reach = REACH_LONG_SHOTS};
        g_autoptr(Scene) scene = scene_new(*state, SOURCE, &setting);
        if (seed >= G_N_ELEMENTS(FAILURES))
            draw_weights(scene, random);
        FOR_EACH_IN(Location, location, scene->snippet->locations)
            location->score = g_rand_double_range(random, 0.05, 1);
        scene_renew(scene);
        g_autoptr(GPtrArray) candidates = scene_candidates(scene, (Shard){0});
        assert_true(candidates->len > 100);
        for (guint i = 0; i < candidates->len; i++) {
            Candidate *candidate = nth(candidates, i);
            assert_true(candidate->priority <= scorer_bound(&scene->space->scorer, candidate->location));
            assert_true(i == 0 || candidate->priority <= nth(candidates, i - 1)->priority);
            if (i < 3) {
                assert_true(search_space_assess(scene->space, candidate, 0, NULL));
                assert_true(candidate->weight <= candidate->priority + scene->space->limits.most_gain + 1e-9);
            }
            assert_within_ranges(&candidate->features);
        }
    }
}

static void a_quoted_fix_comes_first_from_an_unlikely_statement(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){.report = REPORT});
    scene_set_weight(scene, "quoted-in-report", 10);
    make_suspect(scene, "return (String)", 0.1);
    g_autoptr(CandidateQueue) queue = candidate_queue_new(scene->space, (Shard){0});
    g_autoptr(GPtrArray) first = candidate_queue_take(queue, 1, DEADLINE_NEVER, NULL);
    assert_true(value_of(&nth(first, 0)->features, "quoted-in-report") == 1);
    assert_ptr_not_equal(nth(first, 0)->location, scene->space->locations->pdata[0]);
}

static void a_hurried_queue_starts_early_and_knows_what_may_still_come(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){.report = REPORT});
    scene_set_weight(scene, "quoted-in-report", 10);
    make_suspect(scene, "return (String)", 0.1);
    g_autoptr(GPtrArray) strict = scene_candidates(scene, (Shard){0});
    g_autoptr(CandidateQueue) queue = candidate_queue_new(scene->space, (Shard){0});
    candidate_queue_hurry(queue, -INFINITY);
    g_autoptr(GPtrArray) first = candidate_queue_take(queue, 1, DEADLINE_NEVER, NULL);
    assert_int_equal(candidate_queue_locations_opened(queue), 1);
    double frontier = candidate_queue_frontier(queue);
    assert_true(frontier >= nth(strict, 0)->priority);
    candidate_queue_hurry(queue, nth(first, 0)->priority);
    g_autoptr(GPtrArray) rest = candidate_queue_take(queue, G_MAXUINT, DEADLINE_NEVER, NULL);
    assert_true(value_of(&nth(rest, 0)->features, "quoted-in-report") == 1);
    assert_int_equal(rest->len + 1, strict->len);
}

static guint count_at(const GPtrArray *candidates, const Location *location, guint among) {
    guint count = 0;
    for (guint i = 0; i < among; i++)
        count += nth(candidates, i)->location == location;
    return count;
}

static void a_favoured_location_comes_sooner_and_nothing_is_passed_over(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){0});
    g_autoptr(GPtrArray) strict = scene_candidates(scene, (Shard){0});
    const Location *location = nth(strict, 0)->location;
    g_autoptr(CandidateQueue) queue = candidate_queue_new(scene->space, (Shard){0});
    candidate_queue_hurry(queue, -INFINITY);
    g_autoptr(GPtrArray) taken = candidate_queue_take(queue, 20, DEADLINE_NEVER, NULL);
    candidate_queue_favour(queue, location);
    while (candidate_queue_frontier(queue) > -INFINITY && taken->len < strict->len) {
        double frontier = candidate_queue_frontier(queue);
        g_ptr_array_extend_and_steal(taken, candidate_queue_take(queue, 1, DEADLINE_NEVER, NULL));
        assert_true(nth(taken, taken->len - 1)->priority <= frontier);
    }
    assert_int_equal(taken->len, strict->len);
    assert_true(count_at(taken, location, 100) > count_at(strict, location, 100));
}

static void locations_are_opened_only_when_due(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){0});
    make_suspect(scene, "return rows", 0.00001);
    g_autoptr(CandidateQueue) queue = candidate_queue_new(scene->space, (Shard){0});
    g_autoptr(GPtrArray) late = candidate_queue_take(queue, 1, deadline_in(0) - 1, NULL);
    assert_int_equal(late->len, 0);
    g_autoptr(GPtrArray) all = candidate_queue_take(queue, G_MAXUINT, DEADLINE_NEVER, NULL);
    assert_int_equal(candidate_queue_locations_opened(queue), 1);
    assert_true(nth(all, all->len - 1)->priority > scene->space->limits.least);
}

static void the_paper_goes_by_location_and_shards_share_it_out(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){.preset = "paper"});
    g_autoptr(GPtrArray) all = scene_candidates(scene, (Shard){0});
    for (guint i = 1; i < all->len; i++)
        assert_true(nth(all, i - 1)->location->statement <= nth(all, i)->location->statement);
    guint count = 0;
    for (guint index = 0; index < 2; index++) {
        g_autoptr(GPtrArray) own = scene_candidates(scene, (Shard){.index = index, .count = 2});
        assert_true(own->len > 0);
        FOR_EACH_IN(const Candidate, candidate, own)
            assert_true(nth(all, (guint)-candidate->priority)->digest == candidate->digest);
        count += own->len;
    }
    assert_int_equal(count, all->len);
}

static void the_cuts_keep_what_the_report_names(void **state) {
    static const char FAR[] =
        "class A { int farAway; int farCall() { return 0; } int p() { return 1; } int q() { return 2; }\n"
        "int f(int a, int b, int c) { int d = a + b + c + p() + q(); return a + b; } }";
    for (guint with_report = 0; with_report < 2; with_report++) {
        g_autoptr(Scene) scene =
            scene_new(*state, FAR,
                      &(Setting){.report = with_report ? "Not what one would expect to see at all, since "
                                                         "farAway and farCall both seem to play no part in it"
                                                       : NULL,
                                 .reach = REACH_ALL});
        scene->space->selection.width = 1;
        scene->space->selection.per_schema = 6;
        scene_set_weight(scene, "named-in-report", 20);
        g_autoptr(GPtrArray) all = scene_candidates(scene, (Shard){0});
        assert_int_equal(find_code(all, "return a + farAway;") != NULL, with_report);
        assert_int_equal(find_code(all, "return a + farCall();") != NULL, with_report);
    }
}

static void only_the_start_of_a_large_table_gets_other_values(void **state) {
    g_autoptr(GString) source = g_string_new("class A { String other; String[] names = {");
    for (guint i = 0; i < 600; i++)
        g_string_append_printf(source, "\"n%u\", ", i);
    g_string_append(source, "}; }");
    g_autoptr(Scene) scene = scene_new(*state, source->str, &(Setting){.reach = REACH_ALL});
    g_autoptr(Generator) generator = generator_new(&scene->space->selection, NULL, NULL);
    g_autoptr(GPtrArray) all = generator_propose(generator, scene->snippet->locations->pdata[0], NULL);
    guint last = 0;
    FOR_EACH_IN(const Candidate, candidate, all)
        if (g_str_equal(candidate->rewrites[0].edit.text, "other"))
            last = MAX(last, candidate->rewrites[0].edit.start);
    assert_in_range(last, source->len / 3, 2 * source->len / 3);
}

static void an_edit_is_repeated_by_the_name_that_it_changes(void **state) {
    g_autoptr(Scene) scene = scene_new(*state,
                                       "class A { boolean same(String a, String b) { return "
                                       "a.indexOf(Byte.SIZE) == b.indexOf(Byte.SIZE); } }",
                                       &(Setting){0});
    g_autoptr(GPtrArray) found = candidates_new();
    g_ptr_array_add(
        found, snippet_candidate(scene->snippet, "return", "a.indexOf(Byte.SIZE)", "a.indexOf(Byte.BYTES)"));
    gpointer siblings = SIBLING_SOURCE.open(&scene->space->sources);
    assert_true(SIBLING_SOURCE.propose(siblings, nth(found, 0)->location, found, NULL));
    SIBLING_SOURCE.close(siblings);
    assert_int_equal(found->len, 2);
    assert_non_null(find_code(found, "return a.indexOf(Byte.BYTES) == b.indexOf(Byte.BYTES);"));
}

static const char COPIES[] =
    "class A { String left, right, top; int size;\n"
    "void copy(A other) { left = other.left.trim(); right = other.right.trim(); top = other.left.trim();\n"
    "size = Math.abs(other.size); }\n"
    "int grown(A other) { return Math.abs(other.size) + 1; } }";

static GPtrArray *with_siblings(const Scene *scene) {
    GPtrArray *found = candidates_new();
    g_ptr_array_add(found, snippet_candidate(scene->snippet, "left =", "other.left.trim()",
                                             "other.left == null ? null : other.left"));
    gpointer siblings = SIBLING_SOURCE.open(&scene->space->sources);
    assert_true(SIBLING_SOURCE.propose(siblings, nth(found, 0)->location, found, NULL));
    SIBLING_SOURCE.close(siblings);
    return found;
}

static const Candidate *find_renamed(const GPtrArray *found) {
    for (guint i = 0; i < found->len; i++)
        if (value_of(&nth(found, i)->features, "siblings-renamed"))
            return nth(found, i);
    return NULL;
}

static void an_edit_is_repeated_with_the_names_of_a_parallel_statement(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, COPIES, &(Setting){0});
    g_autoptr(GPtrArray) found = with_siblings(scene);
    const Candidate *renamed = find_renamed(found);
    assert_non_null(renamed);
    assert_int_equal(renamed->rewrite_count, 2);
    assert_string_equal(renamed->rewrites[1].edit.text, "other.right == null ? null : other.right");

    scene_set_weight(scene, "siblings-renamed", 0);
    g_autoptr(GPtrArray) with_old_weights = with_siblings(scene);
    assert_null(find_renamed(with_old_weights));
}

static void a_single_edit_knows_the_copies_that_it_leaves(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, COPIES, &(Setting){0});
    g_autoptr(Candidate) copied =
        snippet_candidate(scene->snippet, "size =", "Math.abs(other.size)", "Math.negateExact(other.size)");
    g_autoptr(GArray) lines = sibling_lines_left_by(copied);
    assert_int_equal(lines->len, 1);
    assert_int_equal(g_array_index(lines, guint, 0), 4);

    g_autoptr(Candidate) unique = snippet_candidate(scene->snippet, "right =", "other.right.trim()", "top");
    g_autoptr(GArray) none = sibling_lines_left_by(unique);
    assert_int_equal(none->len, 0);
}

static void a_patch_imports_the_classes_that_it_names(void **state) {
    g_autoptr(Scene) scene =
        scene_new(*state,
                  "import java.util.List;\nimport javax.naming.Name;\nimport javax.sql.RowSet;\n"
                  "class A { A next; Object f() { return null; } }",
                  &(Setting){0});
    const Source *source = scene->snippet->unit->source;
    g_autoptr(Candidate) candidate =
        snippet_candidate(scene->snippet, "return", "null",
                          "List.of(new javax.script.ScriptException(\"java.io.File\"), next.next.OTHER, "
                          "java.io.File.separator)");
    g_autoptr(GArray) edits = candidate_final_edits(candidate);
    g_autofree char *text = edits_apply_to_text(edits, source);
    assert_string_equal(text,
                        "import java.io.File;\nimport java.util.List;\nimport javax.naming.Name;\nimport "
                        "javax.script.ScriptException;\nimport javax.sql.RowSet;\n"
                        "class A { A next; Object f() { return List.of(new "
                        "ScriptException(\"java.io.File\"), next.next.OTHER, File.separator); } }");
}

static void a_class_stays_qualified_if_its_short_name_is_in_use(void **state) {
    g_autoptr(Scene) scene =
        scene_new(*state, "class A { class File {} Object f() { return null; } }", &(Setting){0});
    g_autoptr(Candidate) candidate =
        snippet_candidate(scene->snippet, "return", "null", "java.io.File.separator");
    g_autoptr(GArray) edits = candidate_final_edits(candidate);
    assert_int_equal(edits->len, 1);
    assert_string_equal(g_array_index(edits, Edit, 0).text, "java.io.File.separator");
}

/* The candidate at `a++` of a diff that puts `text` in its place. */
static Candidate *of_diff(const Scene *scene, const char *text) {
    const Location *location = snippet_location(scene->snippet, "a++");
    const Node *statement = location->statement;
    g_autoptr(GArray) diff = edits_new();
    g_array_append_vals(
        diff, &(Edit){statement->unit->source, statement->start, statement->end, g_strdup(text)}, 1);
    g_autoptr(GPtrArray) diffs = g_ptr_array_new();
    g_ptr_array_add(diffs, diff);
    SourceInput input = scene->space->sources;
    input.diffs = diffs;
    g_autoptr(Sources) sources = sources_open(&input);
    g_autoptr(GPtrArray) found = sources_propose(sources, location, NULL);
    assert_ptr_equal(nth(found, found->len - 1)->diff, diff);
    return g_ptr_array_steal_index(found, found->len - 1);
}

static void a_diff_gets_the_same_features_and_an_anchor_if_it_can(void **state) {
    g_autoptr(Scene) scene = scene_new(*state, SOURCE, &(Setting){.report = REPORT, .reach = REACH_ALL});
    g_autoptr(Candidate) known = of_diff(scene, "a -- ;");
    assert_string_equal(known->schema, "change-arithmetic");
    g_autoptr(Candidate) novel = of_diff(scene, "while (a < maxRows) { int b = a; a += b; }");
    assert_true(candidate_is_only_outside(novel) && value_of(&novel->features, "named-in-report") == 1);
    assert_ptr_equal(novel->rewrites[0].node, novel->location->statement);
    /* A new variable may hide a field from what follows, so the whole `if` is switched. */
    g_autoptr(Candidate) declares = of_diff(scene, "int[] rows = null; a += 7;");
    assert_int_equal(declares->rewrites[0].node->kind, NODE_IF);
    g_autoptr(Candidate) splits = of_diff(scene, "} return 0; } int h(String s, int a) { {");
    assert_null(splits->rewrites[0].node);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_candidate_scores_above_the_bound),
        cmocka_unit_test(a_quoted_fix_comes_first_from_an_unlikely_statement),
        cmocka_unit_test(a_hurried_queue_starts_early_and_knows_what_may_still_come),
        cmocka_unit_test(a_favoured_location_comes_sooner_and_nothing_is_passed_over),
        cmocka_unit_test(locations_are_opened_only_when_due),
        cmocka_unit_test(the_paper_goes_by_location_and_shards_share_it_out),
        cmocka_unit_test(the_cuts_keep_what_the_report_names),
        cmocka_unit_test(only_the_start_of_a_large_table_gets_other_values),
        cmocka_unit_test(an_edit_is_repeated_by_the_name_that_it_changes),
        cmocka_unit_test(an_edit_is_repeated_with_the_names_of_a_parallel_statement),
        cmocka_unit_test(a_single_edit_knows_the_copies_that_it_leaves),
        cmocka_unit_test(a_patch_imports_the_classes_that_it_names),
        cmocka_unit_test(a_class_stays_qualified_if_its_short_name_is_in_use),
        cmocka_unit_test(a_diff_gets_the_same_features_and_an_anchor_if_it_can),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
