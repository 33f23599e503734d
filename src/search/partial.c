#include "search/partial.h"

#include "features/origin.h"
#include "localize/locate.h"
#include "project/strings.h"
#include "search/budget.h"
#include "search/pass.h"
#include "search/strategy.h"
#include "suite/test.h"
#include "validate/confirm.h"

#include <math.h>

#define MOST_PARTS 4

/* The tests that the recent change broke go first, together, with this share of the time. */
#define BROKEN_SHARE 0.75

typedef struct {
    const SearchInput *input;
    Deadline deadline;
    Result *result;
    Patch whole;        /* the parts so far */
    GPtrArray *mended;  /* of Test: the failing tests that `whole` was confirmed to mend */
    GPtrArray *targets; /* of Test, borrowed: those for which the next part is sought; none is mended yet */
    GHashTable *mends;  /* the digest of a confirmed part -> what `mended` would be with it */
    GStrv constants;    /* that the parts tried so far change; may be NULL */
} Joining;

/* A copy of the suite in which the other failing tests are set aside, as --test would do. */
typedef struct {
    Suite suite;
    GPtrArray *set_aside;
} Narrowed;

static Narrowed narrow(const Suite *suite, GPtrArray *failing) {
    Narrowed narrowed = {*suite, g_ptr_array_new_with_free_func(g_free)};
    narrowed.suite.failing = g_ptr_array_ref(failing);
    narrowed.suite.tests = g_ptr_array_new();
    narrowed.suite.by_name = g_hash_table_new_similar(suite->by_name);
    for (guint i = 0; i < suite->tests->len; i++) {
        Test *test = suite->tests->pdata[i];
        if (test->outcome == TEST_FAILED && !g_ptr_array_find(failing, test, NULL)) {
            test = g_memdup2(test, sizeof *test);
            test->outcome = TEST_SET_ASIDE;
            g_ptr_array_add(narrowed.set_aside, test);
        }
        g_ptr_array_add(narrowed.suite.tests, test);
        g_hash_table_add(narrowed.suite.by_name, test);
    }
    return narrowed;
}

static void narrowed_clear(Narrowed *narrowed) {
    g_hash_table_unref(narrowed->suite.by_name);
    g_ptr_array_unref(narrowed->suite.tests);
    g_ptr_array_unref(narrowed->suite.failing);
    g_ptr_array_unref(narrowed->set_aside);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Narrowed, narrowed_clear)

/* Copies of the locations that the tests run, with the Ochiai that they would have if only these failed. */
static GPtrArray *locations_for(const SearchInput *input, const GPtrArray *tests) {
    GPtrArray *own = g_ptr_array_new_with_free_func((GDestroyNotify)location_free);
    for (guint i = 0; i < input->locations->len; i++) {
        guint failing = 0;
        for (guint k = 0; k < tests->len; k++)
            failing += location_is_run_by(input->locations->pdata[i], ((const Test *)tests->pdata[k])->index);
        if (failing == 0)
            continue;
        Location *location = location_copy(input->locations->pdata[i]);
        location->score = ochiai_of_counts(
            failing, failing + suite_count_passing(input->suite, location->tests), tests->len);
        g_ptr_array_add(own, location);
    }
    return own;
}

static gboolean overlap(const GArray *edits, const GArray *others) {
    for (guint i = 0; i < edits->len; i++) {
        for (guint k = 0; k < others->len; k++) {
            const Edit *a = &g_array_index(edits, Edit, i);
            const Edit *b = &g_array_index(others, Edit, k);
            if (a->source == b->source && a->start < b->end && b->start < a->end)
                return TRUE;
        }
    }
    return FALSE;
}

/* A part in another file may mend another bug. In the same file, two different edits mostly each silence one
 * sign of a fault that neither mends. */
static double cost_of_joining(const Joining *joining, const Patch *part) {
    const Patch *whole = &joining->whole;
    if (!whole->edits || g_str_equal(whole->code, part->code))
        return 0;
    gboolean is_same_file =
        g_array_index(part->edits, Edit, 0).source == g_array_index(whole->edits, Edit, 0).source;
    return weights_of(joining->input->options->method.models->weights,
                      &ORIGIN_FEATURES[is_same_file ? ORIGIN_PART_IN_SAME_FILE : ORIGIN_PART_IN_OTHER_FILE]);
}

/* A new patch of the parts so far and this one. It weighs no more than the weakest. */
static Patch join(const Joining *joining, const Patch *part) {
    const Patch *whole = &joining->whole;
    Patch joined = patch_copy(whole->edits ? whole : part);
    joined.parts = whole->parts + 1;
    if (!whole->edits)
        return joined;
    joined.weight = MIN(whole->weight, part->weight) + cost_of_joining(joining, part);
    features_add_all(&joined.features, &part->features);
    edits_append(joined.edits, part->edits);
    return joined;
}

/* Those that are mended already, the targets, and the others that run the candidate's code. */
static GPtrArray *tests_in_reach(const Joining *joining, const Candidate *candidate) {
    const Suite *suite = joining->input->suite;
    g_autoptr(GArray) of_file = suite_tests_of_file(suite, candidate->rewrites[0].edit.source->path);
    Location reach = {.tests = candidate->rewrite_count > 1 ? of_file : candidate->location->tests};
    GPtrArray *tests = g_ptr_array_copy(joining->mended, NULL, NULL);
    g_ptr_array_extend(tests, joining->targets, NULL, NULL);
    for (guint i = 0; i < suite->failing->len; i++) {
        Test *test = suite->failing->pdata[i];
        if (location_is_run_by(&reach, test->index) && !g_ptr_array_find(tests, test, NULL))
            g_ptr_array_add(tests, test);
    }
    return tests;
}

/* Confirms the edits against `tests`, and takes out each that still fails, but for the first `needed`. */
static gboolean confirm_most(const Joining *joining, const GArray *edits, GPtrArray *tests, guint needed,
                             Judgement *judgement, Deadline deadline, GError **error) {
    for (;;) {
        g_auto(Narrowed) narrowed = narrow(joining->input->suite, tests);
        guint place = 0;
        if (!confirm_patch(&narrowed.suite, &(PlainPatch){edits, joining->constants}, judgement, NULL,
                           deadline, error))
            return FALSE;
        if (judgement->killing_test)
            judgement->killing_test = joining->input->suite->tests->pdata[judgement->killing_test->index];
        if (judgement->verdict != VERDICT_STILL_FAILS ||
            !g_ptr_array_find(tests, judgement->killing_test, &place) || place < needed)
            return TRUE;
        g_ptr_array_remove_index(tests, place);
        if (deadline_passed(joining->deadline) && tests->len > needed) {
            joining->result->out_of_time = TRUE;
            g_ptr_array_set_size(tests, (gint)needed);
        }
    }
}

static gboolean confirm_part(gpointer data, const SearchSpace *space, const Patch *part, Judgement *judgement,
                             Deadline deadline, GError **error) {
    Joining *joining = data;
    g_auto(Patch) joined = join(joining, part);
    if ((joining->whole.edits && overlap(joining->whole.edits, part->edits)) ||
        joined.weight < space->limits.least) {
        judgement->verdict = VERDICT_BREAKS_TEST;
        return TRUE;
    }
    if (candidate_changed_constant(judgement->candidate))
        strings_add(&joining->constants, candidate_changed_constant(judgement->candidate));
    g_autoptr(GPtrArray) tests = tests_in_reach(joining, judgement->candidate);
    if (!confirm_most(joining, joined.edits, tests, joining->mended->len + joining->targets->len, judgement,
                      deadline, error))
        return FALSE;
    if (judgement->verdict == VERDICT_PLAUSIBLE)
        g_hash_table_insert(joining->mends, GSIZE_TO_POINTER(part->digest), g_steal_pointer(&tests));
    /* The pass knows only its targets, and passing tests. */
    if (judgement->killing_test && !g_ptr_array_find(joining->targets, judgement->killing_test, NULL) &&
        judgement->killing_test->outcome == TEST_FAILED)
        *judgement = (Judgement){.candidate = judgement->candidate, .verdict = VERDICT_BREAKS_TEST};
    return TRUE;
}

/* Every part must be right, each among its own rivals. */
static void add_part(Joining *joining, Result *found) {
    Patch *part = &g_array_index(found->patches, Patch, 0);
    Patch joined = join(joining, part);
    double cost = cost_of_joining(joining, part);
    part->weight += cost;
    for (guint i = 0; i < found->rivals->len; i++)
        g_array_index(found->rivals, Patch, i).weight += cost;
    const Method *method = &joining->input->options->method;
    method->preset->strategy->conclude(method, found);
    part = &g_array_index(found->patches, Patch, 0);
    joined.score = joining->whole.edits
                       ? confidence_of_both(&found->confidence, joining->whole.score, part->score)
                       : part->score;
    patch_clear(&joining->whole);
    joining->whole = joined;
    g_ptr_array_unref(joining->mended);
    joining->mended = g_ptr_array_ref(g_hash_table_lookup(joining->mends, GSIZE_TO_POINTER(part->digest)));
}

static gboolean seek_part(Joining *joining, GPtrArray *targets, Deadline deadline, GError **error) {
    const SearchInput *input = joining->input;
    g_autoptr(GPtrArray) locations = locations_for(input, targets);
    if (locations->len == 0)
        return TRUE;
    joining->targets = targets;
    Suite suite = *input->suite;
    suite.failing = targets;
    if (targets->len > 1)
        observer_phase(input->observer, "Looking for an edit that mends the %u tests that the change broke",
                       targets->len);
    else
        observer_phase(input->observer, "Looking for an edit that mends %s alone",
                       ((const Test *)targets->pdata[0])->name);
    Pass pass = {input, &suite, locations, 1, .deadline = deadline, confirm_part, joining};
    g_autoptr(Result) found = result_new();
    if (!pass_run(&pass, joining->result, found, error))
        return FALSE;
    if (found->patches->len > 0)
        add_part(joining, found);
    return TRUE;
}

gboolean partial_has_broken_part(const SearchInput *input) {
    const RecentChange *change = input->change;
    for (guint i = 0; change && change->status == CAUSE_FOUND && i < change->red_before->len; i++)
        if (!recent_change_adds_test(change, ((const Test *)change->red_before->pdata[i])->name))
            return TRUE;
    return FALSE;
}

static gboolean seek_parts(Joining *joining, GError **error) {
    const SearchInput *input = joining->input;
    const GPtrArray *failing = input->suite->failing;
    GPtrArray *broken = partial_has_broken_part(input) ? input->change->broken : NULL;
    if (broken && budget_candidates_left(input, joining->result->stats.generated) > 0 &&
        !seek_part(joining, broken, deadline_share(joining->deadline, BROKEN_SHARE), error))
        return FALSE;
    for (guint i = 0; i < failing->len && joining->whole.parts < MOST_PARTS; i++) {
        if (g_ptr_array_find(joining->mended, failing->pdata[i], NULL) ||
            (broken && broken->len == 1 && broken->pdata[0] == failing->pdata[i]))
            continue;
        if (budget_candidates_left(input, joining->result->stats.generated) == 0)
            break;
        if (deadline_passed(joining->deadline)) {
            joining->result->out_of_time = TRUE;
            break;
        }
        /* An equal share, so that a test which nothing mends leaves time for those after it. */
        double share = 1.0 / MIN(failing->len - i, MOST_PARTS);
        g_autoptr(GPtrArray) target = g_ptr_array_new();
        g_ptr_array_add(target, failing->pdata[i]);
        if (!seek_part(joining, target, deadline_share(joining->deadline, share), error))
            return FALSE;
    }
    return TRUE;
}

gboolean partial_search(const SearchInput *input, Deadline deadline, Result *result, PartialPatch *found,
                        GError **error) {
    g_autoptr(GHashTable) mends = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    Joining joining = {input, deadline, result, .mended = g_ptr_array_new(), .mends = mends};
    guint64 plausible = result->stats.plausible;
    gboolean has_run = seek_parts(&joining, error);
    result->stats.plausible = plausible;
    *found = (PartialPatch){joining.whole, g_ptr_array_new_with_free_func(g_free),
                            g_ptr_array_new_with_free_func(g_free)};
    for (guint i = 0; i < input->suite->failing->len; i++) {
        const Test *test = input->suite->failing->pdata[i];
        g_ptr_array_add(g_ptr_array_find(joining.mended, test, NULL) ? found->mends : found->still_failing,
                        g_strdup(test->name));
    }
    g_ptr_array_unref(joining.mended);
    g_strfreev(joining.constants);
    return has_run;
}
