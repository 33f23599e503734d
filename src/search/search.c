#include "search/search.h"

#include "score/confidence.h"
#include "search/budget.h"
#include "search/partial.h"
#include "search/pass.h"

/* Separate edits are sought only if no single one weighs this much, and never weigh more themselves. So a
 * shard need not know what the others have found. */
#define CONVINCING_WEIGHT (-9.0)

/* With several failing tests, one edit for all of them is sought for this share of the time. */
#define JOINT_SHARE 0.6

static gboolean may_split(const SearchInput *input) {
    const SearchOptions *options = input->options;
    return options->preset.is_best_first && input->suite->failing->len > 1;
}

static gboolean add_joined(const SearchInput *input, Deadline deadline, Result *result, GError **error) {
    GArray *patches = result->patches;
    if (patches->len > 0 && g_array_index(patches, Patch, 0).weight >= CONVINCING_WEIGHT)
        return TRUE;
    g_auto(PartialPatch) found = {0};
    if (!partial_search(input, deadline, result, &found, error))
        return FALSE;
    gboolean is_whole = found.still_failing->len == 0;
    /* A single part that mends all is one that the first pass had too, or ran out of time for. */
    if (!found.patch.edits || (patches->len > 0 && (!is_whole || found.patch.parts == 1)))
        return TRUE;
    if (!is_whole) {
        result->partial = found;
        found = (PartialPatch){0};
        return TRUE;
    }
    Patch patch = patch_copy(&found.patch);
    patch.weight = MIN(patch.weight, CONVINCING_WEIGHT);
    guint place = 0;
    while (place < patches->len && g_array_index(patches, Patch, place).weight > patch.weight)
        place++;
    g_array_insert_val(patches, place, patch);
    g_array_set_size(patches, MIN(patches->len, input->options->patches));
    result->stats.plausible++;
    return TRUE;
}

gboolean search_run(const SearchInput *input, Result *result, GError **error) {
    const SearchOptions *options = input->options;
    gint64 start = g_get_monotonic_time();
    Deadline deadline = budget_for_search(input);
    Pass pass = {input,
                 input->suite,
                 input->locations,
                 options->patches,
                 options->shard,
                 .deadline = may_split(input) ? deadline_share(deadline, JOINT_SHARE) : deadline};
    g_autoptr(PlausibleSet) plausible = pass_run(&pass, result, error);
    if (!plausible)
        return FALSE;
    plausible_set_report(plausible, result);
    if (may_split(input) && options->shard.index == 0 && !add_joined(input, deadline, result, error))
        return FALSE;
    if (options->preset.is_best_first)
        confidence_assign(result);
    result->stats.seconds.search = seconds_since(start) - result->stats.seconds.confirm;
    result->outcome = result->patches->len > 0 ? OUTCOME_REPAIRED : OUTCOME_NO_PATCH;
    return TRUE;
}
