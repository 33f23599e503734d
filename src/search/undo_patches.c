#include "search/undo_patches.h"

#include "evidence/linked_names.h"
#include "evidence/revert.h"
#include "features/change.h"
#include "search/budget.h"
#include "search/undo_trial.h"
#include "validate/confirm.h"

#define UNDO_HUNKS_SCHEMA "undo-hunks"
#define REVERT "revert"

gboolean undo_patches_is_revert(const char *schema) {
    return g_str_equal(schema, REVERT);
}

/* Takes `edits`. */
static Patch patch_undoing(const SearchInput *input, GArray *edits) {
    Patch patch = {UNDO_HUNKS_SCHEMA, .edits = edits, .code = g_strdup("(hunks of the change are undone)")};
    features_add(&patch.features, &UNDO_FEATURES[UNDO_HUNKS], 1);
    features_add_loss(&patch.features, input->change, edits);
    features_add_broken_tests(&patch.features, input->change, input->suite);
    const Weights *weights = input->options->method.models->weights;
    patch.weight = MAX(weights_sum(weights, &patch.features), weights->parameters[PARAMETER_LEAST_COSTLY]);
    return patch;
}

/* A patch's edits may be of another copy of the same source. For g_free. */
static char *text_after(const Patch *patch, const Source *source) {
    g_autoptr(GPtrArray) sources = edits_sources(patch->edits);
    for (guint i = 0; i < sources->len; i++)
        if (g_str_equal(((const Source *)sources->pdata[i])->path, source->path))
            return edits_apply_to_text(patch->edits, sources->pdata[i]);
    return g_strdup(source->text);
}

static gboolean is_among(const GArray *patches, const Patch *patch) {
    g_autoptr(GPtrArray) sources = edits_sources(patch->edits);
    for (guint i = 0; i < patches->len; i++) {
        gboolean is_same = TRUE;
        for (guint k = 0; k < sources->len && is_same; k++) {
            g_autofree char *own = text_after(patch, sources->pdata[k]);
            g_autofree char *other = text_after(&g_array_index(patches, Patch, i), sources->pdata[k]);
            is_same = tokens_equal(own, other);
        }
        if (is_same)
            return TRUE;
    }
    return FALSE;
}

/* A patch only edits files that exist. */
static gboolean can_be_applied(const Patch *patch) {
    for (guint i = 0; i < patch->edits->len; i++)
        if (g_array_index(patch->edits, Edit, i).source->length == 0)
            return FALSE;
    return TRUE;
}

static gboolean is_behind_guess(const Result *result, const Patch *patch) {
    return result->patches->len == 0 && patches_place_of(result->guesses, patch) > 0;
}

/* Whether it would be the only patch, and is probably wrong. Only the merge knows that of a shard's. */
static gboolean is_only_a_guess(const SearchInput *input, const Patch *patch, const Result *result) {
    const SearchOptions *options = input->options;
    if (result->patches->len > 0 || options->method.reach != REACH_LIKELY || options->shard.count > 1 ||
        edits_revert_change(input->change, patch->edits))
        return FALSE;
    guint count = result->guesses->len + 1;
    g_autofree Contender *contenders = g_new(Contender, count);
    for (guint i = 0; i < count; i++)
        contenders[i] = patch_as_contender(i ? &g_array_index(result->guesses, Patch, i - 1) : patch);
    Confidence confidence = confidence_of(options->method.models->weights);
    return confidence_of_best(&confidence, contenders, count) < confidence.least;
}

/* Confirms it if it would be reported at that place. The patch or guesses that it displaces become rivals. */
static gboolean offer(const SearchInput *input, const Patch *patch, guint place, Result *result,
                      GError **error) {
    GArray *patches = result->patches;
    if (place >= input->options->patches || is_behind_guess(result, patch) || !can_be_applied(patch) ||
        is_among(patches, patch) || is_among(result->rivals, patch) || is_among(result->guesses, patch))
        return TRUE;
    observer_phase(input->observer, "Confirming the undoing of hunks %s", confirm_describe(input->suite));
    gint64 start = g_get_monotonic_time();
    g_auto(GStrv) names = linked_names(input->change);
    g_autofree char *complaint = NULL;
    Judgement judgement = {0};
    if (!confirm_patch(input->suite, &(PlainPatch){patch->edits, *names ? names : NULL}, &judgement,
                       &complaint, budget_for_confirmation(input, patches->len == 0), error))
        return FALSE;
    result->stats.seconds.confirm += seconds_since(start);
    if (judgement.verdict != VERDICT_PLAUSIBLE)
        return TRUE;
    result->stats.generated++;
    result->stats.validated++;
    result->stats.plausible++;
    if (is_only_a_guess(input, patch, result)) {
        g_array_prepend_vals(result->guesses, (Patch[]){patch_copy(patch)}, 1);
        result->has_held_back = TRUE;
        return TRUE;
    }
    result_insert_patch(result, place, patch, input->options->patches);
    patches_move(result->guesses, 0, result->rivals);
    partial_patch_clear(&result->partial);
    return TRUE;
}

static gboolean may_undo(const SearchInput *input) {
    const SearchOptions *options = input->options;
    return input->change && input->change->status == CAUSE_FOUND && input->change->red_before->len == 0 &&
           !options->has_given_places && !options->is_recorded && options->shard.index == 0;
}

gboolean undo_patches_add_cause(const SearchInput *input, Result *result, GError **error) {
    if (!may_undo(input) ||
        weights_of(input->options->method.models->weights, &UNDO_FEATURES[UNDO_HUNKS]) == 0)
        return TRUE;
    g_auto(Patch) patch = patch_undoing(input, recent_change_undo_cause(input->change));
    if (edits_revert_change(input->change, patch.edits) && change_has_parts(input->change))
        return TRUE;
    return offer(input, &patch, patches_place_of(result->patches, &patch), result, error);
}

gboolean undo_patches_add_revert(const SearchInput *input, Result *result, GError **error) {
    if (may_undo(input)) {
        g_auto(Patch) patch = patch_undoing(input, recent_change_undo_all(input->change));
        const double *parameters = input->options->method.models->weights->parameters;
        patch.weight = parameters[input->options->method.reach == REACH_LIKELY ? PARAMETER_LEAST_SCORE
                                                                               : PARAMETER_LEAST_LONG_SHOT];
        if (!offer(input, &patch, result->patches->len, result, error))
            return FALSE;
    }
    for (guint i = 0; input->change && i < result->patches->len; i++) {
        Patch *patch = &g_array_index(result->patches, Patch, i);
        if (!edits_revert_change(input->change, patch->edits))
            continue;
        patch->schema = REVERT;
        features_add(&patch->features, &UNDO_FEATURES[UNDO_WHOLE], 1);
    }
    return TRUE;
}
