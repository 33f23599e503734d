#include "search/search.h"

#include "search/budget.h"
#include "search/partial.h"
#include "search/pass.h"
#include "search/strategy.h"

/* With several failing tests, one edit for all of them is sought for this share of the time. */
#define JOINT_SHARE 0.6

static gboolean may_split(const SearchInput *input) {
    return input->options->method.preset->strategy->uses_scorer && input->suite->failing->len > 1;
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
    if (!found.patch.edits || (patches->len > 0 && (!is_whole || found.patch.parts == 1)))
        return TRUE;
    if (!is_whole) {
        result->partial = found;
        found = (PartialPatch){0};
        return TRUE;
    }
    Patch patch = patch_copy(&found.patch);
    patch.weight = MIN(patch.weight, convincing);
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
    if (!pass_run(&pass, result, result, error))
        return FALSE;
    if (may_split(input) && options->shard.index == 0 && !add_joined(input, deadline, result, error))
        return FALSE;
    options->method.preset->strategy->conclude(options->method.models, result);
    result->stats.seconds.search = seconds_since(start) - result->stats.seconds.confirm;
    result->outcome = result->patches->len > 0 ? OUTCOME_REPAIRED : OUTCOME_NO_PATCH;
    return TRUE;
}
