#include "validate/batch.h"

#include "base/error.h"
#include "base/files.h"
#include "java/condition.h"
#include "java/flow.h"
#include "suite/test.h"
#include "validate/confirm.h"
#include "validate/run_limits.h"
#include "validate/watch.h"

/* A method holds 64 KB of byte code, and past 32 KB javac has to generate it again with wide jumps. */
#define METHOD_BUDGET 26000
#define BYTES_PER_CASE 12
#define BYTES_PER_TOKEN 1.5

/* Larger batches save next to nothing, and share out badly among jobs. */
#define BATCH_SIZE 3000

static guint code_cost(const char *text, guint other_tokens) {
    guint tokens = other_tokens;
    for (Token token = {0}; token_next(text, token.end, &token);)
        tokens++;
    return BYTES_PER_CASE + (guint)(BYTES_PER_TOKEN * tokens);
}

/* An estimate of the byte code that its case and its watch add; 0 if it cannot be switched. */
static guint switch_cost(const Candidate *candidate) {
    guint cost = 0;
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        const Edit *edit = &candidate->rewrites[i].edit;
        Region region;
        if (!region_of(&candidate->rewrites[i], &region))
            return 0;
        guint tokens = region.tokens - (unit_token_at(candidate->rewrites[i].node->unit, edit->end) -
                                        unit_token_at(candidate->rewrites[i].node->unit, edit->start));
        cost += code_cost(edit->text, tokens);
    }
    Watch watch;
    if (watch_of(candidate, &watch))
        cost += code_cost(watch.expression, 0);
    watch_clear(&watch);
    return cost;
}

/* Candidates that compile apart may not compile together: one assigns to a local that another captures, or
 * skips the first assignment of a local that another reads. Those of one class seldom clash. */
static guint clash_class(const Candidate *candidate) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    guint depth = 0;
    for (const Node *node = rewrite->node->parent; node->parent; node = node->parent)
        depth += node->kind == NODE_LAMBDA || (node->kind == NODE_CLASS && node->role != ROLE_MEMBER);
    gboolean may_unassign = rewrite->kind == REWRITE_REPLACE && condition_first_assigns(rewrite->node) &&
                            flow_can_skip(candidate->location->statement);
    return 2 * depth + may_unassign;
}

/* A batch that is being filled. */
typedef struct {
    const Module *module;
    GPtrArray *batch;
    GHashTable *methods; /* a member -> its Use */
} Bin;

typedef struct {
    guint bytes;
    guint clash_class;
} Use;

static void bin_clear(gpointer bin) {
    g_hash_table_unref(((Bin *)bin)->methods);
}

static gboolean bin_take(Bin *bin, Judgement *judgement, Use need) {
    const Candidate *candidate = judgement->candidate;
    if (bin->module != candidate->location->module || bin->batch->len == BATCH_SIZE)
        return FALSE;
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        const Use *use = g_hash_table_lookup(bin->methods, node_member(candidate->rewrites[i].node));
        if (use && (use->clash_class != need.clash_class || use->bytes + need.bytes > METHOD_BUDGET))
            return FALSE;
    }
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        gpointer method = (gpointer)node_member(candidate->rewrites[i].node);
        Use *use = g_hash_table_lookup(bin->methods, method);
        if (!use) {
            use = g_memdup2(&(Use){0, need.clash_class}, sizeof(Use));
            g_hash_table_insert(bin->methods, method, use);
        }
        use->bytes += need.bytes / candidate->rewrite_count;
    }
    g_ptr_array_add(bin->batch, judgement);
    return TRUE;
}

GPtrArray *batches_plan(Judgement *judgements, guint count) {
    GPtrArray *batches = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GArray) bins = g_array_new(FALSE, FALSE, sizeof(Bin));
    g_array_set_clear_func(bins, bin_clear);
    for (Judgement *judgement = judgements; judgement < judgements + count; judgement++) {
        if (judgement->verdict != VERDICT_NONE)
            continue;
        Use need = {switch_cost(judgement->candidate), clash_class(judgement->candidate)};
        gboolean is_taken = FALSE;
        for (guint i = 0; need.bytes > 0 && i < bins->len && !is_taken; i++)
            is_taken = bin_take(&g_array_index(bins, Bin, i), judgement, need);
        if (is_taken)
            continue;
        GPtrArray *batch = g_ptr_array_new();
        g_ptr_array_add(batches, batch);
        if (need.bytes == 0) {
            g_ptr_array_add(batch, judgement);
            continue;
        }
        Bin bin = {judgement->candidate->location->module, batch,
                   g_hash_table_new_full(NULL, NULL, NULL, g_free)};
        bin_take(&bin, judgement, need);
        g_array_append_val(bins, bin);
    }
    return batches;
}

typedef struct {
    const Workbench *workbench;
    gboolean first_only;
} Job;

/* Then a test may get to an edit without getting to the location. */
static gboolean edits_elsewhere(const Candidate *candidate) {
    const Node *statement = candidate->location->statement;
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        const Node *node = candidate->rewrites[i].node;
        if (!node_contains(statement, node) && !node_contains(node, statement))
            return TRUE;
    }
    return FALSE;
}

gboolean workbench_assemble_all(const Workbench *workbench, Assembly assembly, Judgement *judgements,
                                guint count, GError **error) {
    g_autoptr(GPtrArray) batches = batches_plan(judgements, count);
    for (guint i = 0; i < batches->len; i++)
        if (!workbench_assemble(workbench, assembly, batches->pdata[i], error))
            return FALSE;
    return TRUE;
}

gboolean workbench_lend(const Suite *suite, Compiler *compiler, Deadline deadline, WorkbenchUse use,
                        gconstpointer data, GError **error) {
    g_autofree char *runtime = installed_file("runtime.jar", error);
    g_autoptr(Tester) tester = runtime ? tester_new(suite, error) : NULL;
    if (!tester)
        return FALSE;
    g_autoptr(GError) cause = NULL;
    if (use(&(Workbench){suite, compiler, 1, tester, runtime, deadline, NULL}, data, &cause) ||
        cause->code == ERROR_DEADLINE)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

Trial *batch_trials(const GPtrArray *batch, const Schemata *schemata) {
    Trial *trials = g_new(Trial, batch->len);
    for (guint i = 0; i < batch->len; i++)
        trials[i] =
            (Trial){schemata ? schemata_id(schemata, i) : 0, schemata ? schemata_site(schemata, i) : -1,
                    .patience = judgement_at(batch, i)->patience};
    return trials;
}

static gboolean run_tests(gpointer data, const GPtrArray *batch, const Schemata *schemata,
                          const char *overlay, GError **error) {
    const Job *job = data;
    g_autoptr(GHashTable) by_file = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    g_autofree Trial *trials = batch_trials(batch, schemata);
    for (guint i = 0; i < batch->len; i++) {
        const Candidate *candidate = judgement_at(batch, i)->candidate;
        trials[i].membership = schemata ? schemata_membership(schemata, i) : (Membership){0};
        trials[i].runs_once =
            node_initialises_class(candidate->location->statement) ||
            suite_runs_once(job->workbench->suite, candidate->location->statement->unit->source->path,
                            candidate->location->line, candidate->location->line);
        trials[i].has_other_sites = candidate->rewrite_count > 1;
        trials[i].reaching = candidate->location->tests;
        if (trials[i].reaching && edits_elsewhere(candidate)) {
            const Source *source = candidate->rewrites[0].edit.source;
            if (!g_hash_table_contains(by_file, source))
                g_hash_table_insert(by_file, (gpointer)source,
                                    suite_tests_of_file(job->workbench->suite, source->path));
            trials[i].reaching = g_hash_table_lookup(by_file, source);
        }
    }
    gint64 start = g_get_monotonic_time();
    if (!tester_judge(job->workbench->tester, overlay, trials, batch->len, job->first_only,
                      job->workbench->deadline, error))
        return FALSE;
    const Location *first = judgement_at(batch, 0)->candidate->location;
    g_debug("tested %u candidates in %.3f s, from %s:%u", batch->len, seconds_since(start),
            first->statement->unit->source->path, first->line);
    for (guint i = 0; i < batch->len; i++) {
        Judgement *judgement = judgement_at(batch, i);
        judgement->verdict = trials[i].verdict;
        judgement->killing_test = trials[i].killing_test;
        judgement->effect = trials[i].effect;
        judgement->headway = trials[i].gets_further   ? HEADWAY_FURTHER
                             : trials[i].repaired > 0 ? HEADWAY_SOME_TESTS
                                                      : HEADWAY_NONE;
        judgement->is_shared = trials[i].is_shared;
        judgement->is_slow = trials[i].is_slow;
        judgement->is_stopped = trials[i].is_stopped;
        if (trials[i].is_stopped)
            judgement->patience = run_limits_patience(trials[i].killing_test, judgement->patience);
        if (trials[i].verdict == VERDICT_PLAUSIBLE && trials[i].needs_build &&
            !confirm_candidate(job->workbench->suite, judgement, job->workbench->deadline, error))
            return FALSE;
    }
    return TRUE;
}

gboolean batch_judge(const Workbench *workbench, GPtrArray *batch, gboolean first_only, GError **error) {
    if (batch->len == 1 && candidate_changed_constant(judgement_at(batch, 0)->candidate))
        return plain_judge(workbench->suite, judgement_at(batch, 0), workbench->deadline, error);
    g_autoptr(GPtrArray) doubtful = screening_select(workbench->screening, batch);
    Assembly assembly = {
        .with_watches = TRUE, .doubtful = doubtful, .use = run_tests, .data = &(Job){workbench, first_only}};
    gboolean is_done = workbench_assemble(workbench, assembly, batch, error);
    screening_note(workbench->screening, batch);
    return is_done;
}

gboolean workbench_assemble(const Workbench *workbench, Assembly assembly, const GPtrArray *batch,
                            GError **error) {
    g_autofree char *folder = validation_folder_new(workbench->suite->project, error);
    if (!folder)
        return FALSE;
    assembly.compiler = workbench->compiler;
    assembly.channel = workbench->channel;
    assembly.root = workbench->suite->project->root;
    assembly.runtime = workbench->runtime;
    assembly.folder = folder;
    assembly.deadline = workbench->deadline;
    gboolean is_done = assemble(&assembly, batch, error);
    folder_remove(folder);
    return is_done;
}
