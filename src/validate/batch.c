#include "validate/batch.h"

#include "base/files.h"
#include "validate/plain.h"
#include "validate/schemata.h"

/* A method holds 64 KB of byte code, and past 32 KB javac has to generate it again with wide jumps. */
#define METHOD_BUDGET 26000
#define BYTES_PER_CASE 12
#define BYTES_PER_TOKEN 1.5

/* Larger batches save next to nothing, and share out badly among jobs. */
#define BATCH_SIZE 3000

/* An estimate of the byte code that switching it adds; 0 if it cannot be switched. */
static guint switch_cost(const Candidate *candidate) {
    guint cost = 0;
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        const Edit *edit = &candidate->rewrites[i].edit;
        Region region;
        if (!region_of(&candidate->rewrites[i], &region))
            return 0;
        guint tokens = region.tokens - (unit_token_at(candidate->rewrites[i].node->unit, edit->end) -
                                        unit_token_at(candidate->rewrites[i].node->unit, edit->start));
        for (Token token = {0}; token_next(edit->text, token.end, &token);)
            tokens++;
        cost += BYTES_PER_CASE + (guint)(BYTES_PER_TOKEN * tokens);
    }
    return cost;
}

/* A batch that is being filled, with the room that each method has used. */
typedef struct {
    const Source *source;
    GPtrArray *batch;
    GHashTable *used;
} Bin;

static void bin_clear(gpointer bin) {
    g_hash_table_unref(((Bin *)bin)->used);
}

static gboolean bin_take(Bin *bin, Judgement *judgement, guint cost) {
    const Rewrite *rewrite = &judgement->candidate->rewrites[0];
    if (bin->source != rewrite->edit.source || bin->batch->len == BATCH_SIZE)
        return FALSE;
    gpointer method = (gpointer)node_member(rewrite->node);
    guint used = GPOINTER_TO_UINT(g_hash_table_lookup(bin->used, method));
    if (used > 0 && used + cost > METHOD_BUDGET)
        return FALSE;
    g_hash_table_insert(bin->used, method, GUINT_TO_POINTER(used + cost));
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
        guint cost = switch_cost(judgement->candidate);
        gboolean is_taken = FALSE;
        for (guint i = 0; cost > 0 && i < bins->len && !is_taken; i++)
            is_taken = bin_take(&g_array_index(bins, Bin, i), judgement, cost);
        if (is_taken)
            continue;
        GPtrArray *batch = g_ptr_array_new();
        g_ptr_array_add(batches, batch);
        if (cost == 0) {
            g_ptr_array_add(batch, judgement);
            continue;
        }
        Bin bin = {judgement->candidate->rewrites[0].edit.source, batch, g_hash_table_new(NULL, NULL)};
        bin_take(&bin, judgement, cost);
        g_array_append_val(bins, bin);
    }
    return batches;
}

typedef struct {
    const Workbench *workbench;
    gboolean first_only;
    const char *folder;
    guint overlays;
} Job;

static Judgement *judgement_at(const GPtrArray *batch, guint index) {
    return g_ptr_array_index(batch, index);
}

static GArray *compile(Job *job, const GPtrArray *batch, const SourceText *files, guint count, char **overlay,
                       GError **error) {
    const Workbench *workbench = job->workbench;
    const Module *module = judgement_at(batch, 0)->candidate->location->module;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)module->compile_classpath);
    g_strv_builder_add(builder, workbench->runtime);
    g_auto(GStrv) classpath = g_strv_builder_end(builder);
    *overlay = g_strdup_printf("%s/%u", job->folder, job->overlays++);
    gint64 start = g_get_monotonic_time();
    GArray *errors = compiler_compile(workbench->compiler, workbench->channel,
                                      &(JavacSetup){module->javac_options, classpath, NULL, NULL}, files,
                                      count, *overlay, workbench->deadline, error);
    g_debug("compiled %u candidates in %.3f s with %u errors", batch->len, seconds_since(start),
            errors ? errors->len : 0);
    return errors;
}

/* Without `schemata`, the batch is one candidate that was compiled alone. */
static gboolean run_tests(const Job *job, const GPtrArray *batch, const Schemata *schemata,
                          const char *overlay, GError **error) {
    g_autofree Trial *trials = g_new0(Trial, batch->len);
    for (guint i = 0; i < batch->len; i++) {
        const Candidate *candidate = judgement_at(batch, i)->candidate;
        trials[i].id = schemata ? schemata_id(schemata, i) : 0;
        trials[i].site = schemata ? schemata_site(schemata, i) : -1;
        trials[i].reaching = candidate->rewrite_count == 1 && candidate->rewrites[0].kind != REWRITE_RETYPE
                                 ? candidate->location->tests
                                 : NULL;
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
        *judgement =
            (Judgement){judgement->candidate, trials[i].verdict, trials[i].culprit, trials[i].repaired};
    }
    return TRUE;
}

static gboolean judge_alone(Job *job, const GPtrArray *batch, GError **error) {
    Judgement *judgement = judgement_at(batch, 0);
    const Suite *suite = job->workbench->suite;
    if (candidate_changes_constant(judgement->candidate))
        return plain_judge(suite, judgement, job->workbench->deadline, error);
    g_autoptr(GArray) edits = candidate_edits(judgement->candidate);
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    g_autofree SourceText *files = g_new(SourceText, sources->len);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = g_ptr_array_index(sources, i);
        files[i] = (SourceText){g_build_filename(suite->project->root, source->path, NULL),
                                edits_apply_to_text(edits, source)};
        g_ptr_array_add(strings, (gpointer)files[i].path);
        g_ptr_array_add(strings, (gpointer)files[i].text);
    }
    g_autofree char *overlay = NULL;
    g_autoptr(GArray) errors = compile(job, batch, files, sources->len, &overlay, error);
    if (errors && errors->len > 0)
        judgement->verdict = VERDICT_DOES_NOT_COMPILE;
    return errors && (errors->len > 0 || run_tests(job, batch, NULL, overlay, error));
}

static gboolean judge_switched(Job *job, const GPtrArray *batch, GError **error);

static gboolean judge_halves(Job *job, const GPtrArray *batch, GError **error) {
    if (batch->len == 1)
        return judge_alone(job, batch, error);
    g_autoptr(GPtrArray) first = g_ptr_array_new();
    g_autoptr(GPtrArray) second = g_ptr_array_new();
    for (guint i = 0; i < batch->len; i++)
        g_ptr_array_add(i < batch->len / 2 ? first : second, judgement_at(batch, i));
    return judge_switched(job, first, error) && judge_switched(job, second, error);
}

/* An error inside a case drops that case. One elsewhere, such as a missing return, is found by halving. */
static gboolean judge_switched(Job *job, const GPtrArray *batch, GError **error) {
    if (batch->len == 0)
        return TRUE;
    g_autofree const Candidate **candidates = g_new(const Candidate *, batch->len);
    for (guint i = 0; i < batch->len; i++)
        candidates[i] = judgement_at(batch, i)->candidate;
    g_autoptr(Schemata) schemata = schemata_new(candidates, batch->len, job->workbench->suite->project->root);
    guint count = 0;
    const SourceText *files = schemata_files(schemata, &count);
    g_autofree char *overlay = NULL;
    g_autoptr(GArray) errors = compile(job, batch, files, count, &overlay, error);
    if (!errors || errors->len == 0)
        return errors && run_tests(job, batch, schemata, overlay, error);
    for (guint i = 0; i < errors->len; i++) {
        int blamed = schemata_blame(schemata, &g_array_index(errors, CompileError, i));
        if (blamed >= 0)
            judgement_at(batch, blamed)->verdict = VERDICT_DOES_NOT_COMPILE;
    }
    g_autoptr(GPtrArray) rest = g_ptr_array_new();
    for (guint i = 0; i < batch->len; i++)
        if (judgement_at(batch, i)->verdict == VERDICT_NONE)
            g_ptr_array_add(rest, judgement_at(batch, i));
    return rest->len < batch->len ? judge_switched(job, rest, error) : judge_halves(job, batch, error);
}

gboolean batch_judge(const Workbench *workbench, GPtrArray *batch, gboolean first_only, GError **error) {
    g_autofree char *folder = validation_folder_new(workbench->suite->project, error);
    if (!folder)
        return FALSE;
    Job job = {workbench, first_only, folder, 0};
    gboolean is_judged =
        batch->len == 1 ? judge_alone(&job, batch, error) : judge_switched(&job, batch, error);
    folder_remove(folder);
    return is_judged;
}
