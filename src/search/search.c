#include "search/search.h"

#include "search/budget.h"
#include "search/partial.h"
#include "search/pass.h"
#include "search/rivals.h"
#include "search/strategy.h"
#include "search/undo_patches.h"

/* With several failing tests, one edit for all of them is sought for this share of the time; or for the
 * lesser one, if they are known to have gone red at different times. */
#define JOINT_SHARE 0.6
#define UNLIKELY_JOINT_SHARE 0.15

static gboolean may_split(const SearchInput *input) {
    return input->options->method.preset->strategy->uses_scorer && !input->options->is_recorded &&
           input->suite->failing->len > 1;
}

/* Parts are sought only if no patch is convincing, and never rank above one that is. So a shard need not know
 * what the others have found. */
static gboolean add_joined(const SearchInput *input, Deadline deadline, Result *result, GError **error) {
    GArray *patches = result->patches;
    double convincing = input->options->method.models->weights->parameters[PARAMETER_CONVINCING];
    if (patches->len > 0 && g_array_index(patches, Patch, 0).weight >= convincing)
        return TRUE;
    g_auto(PartialPatch) found = {0};
    if (!partial_search(input, deadline, result, &found, error))
        return FALSE;
    gboolean is_whole = found.still_failing->len == 0;
    /* A single part that mends all is one that the first pass had too, or ran out of time for. */
    if (!found.patch.edits || (patches->len > 0 && !is_whole) ||
        (is_whole && found.patch.parts == 1 && patches->len + result->guesses->len > 0))
        return TRUE;
    if (!is_whole) {
        result->partial = found;
        found = (PartialPatch){0};
        return TRUE;
    }
    Patch *patch = &found.patch;
    if (patches->len == 0 && input->options->method.reach == REACH_LIKELY &&
        patch->score < confidence_of(input->options->method.models->weights).least) {
        g_array_insert_vals(result->guesses, patches_place_of(result->guesses, patch),
                            (Patch[]){patch_copy(patch)}, 1);
        result->has_held_back = TRUE;
        return TRUE;
    }
    patch->weight = MIN(patch->weight, convincing);
    result_insert_patch(result, patches_place_of(patches, patch), patch, input->options->patches);
    result->stats.plausible++;
    return TRUE;
}

gboolean search_run(const SearchInput *input, Result *result, GError **error) {
    const SearchOptions *options = input->options;
    gint64 start = g_get_monotonic_time();
    Deadline deadline = budget_for_search(input);
    double joint_share = partial_has_broken_part(input) ? UNLIKELY_JOINT_SHARE : JOINT_SHARE;
    Pass pass = {input,
                 input->suite,
                 input->locations,
                 options->patches,
                 options->shard,
                 .deadline = may_split(input) ? deadline_share(deadline, joint_share) : deadline,
                 .is_recorded = options->is_recorded};
    gboolean uses_scorer = options->method.preset->strategy->uses_scorer;
    if (!pass_run(&pass, result, result, error) ||
        (uses_scorer && !undo_patches_add_cause(input, result, error)))
        return FALSE;
    if (may_split(input) && options->shard.index == 0 && !add_joined(input, deadline, result, error))
        return FALSE;
    if (uses_scorer && !undo_patches_add_revert(input, result, error))
        return FALSE;
    options->method.preset->strategy->conclude(&options->method, result);
    if (uses_scorer && options->validator == VALIDATOR_FAST && options->shard.count <= 1 &&
        !options->is_recorded)
        rivals_distinguish(input, result);
    result->has_held_back &= result->patches->len == 0;
    result->stats.seconds.search =
        seconds_since(start) - result->stats.seconds.confirm - result->recording_seconds;
    result->outcome = result->patches->len > 0 ? OUTCOME_REPAIRED : OUTCOME_NO_PATCH;
    return TRUE;
}
