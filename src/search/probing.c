#include "search/probing.h"

#include "search/strategy.h"
#include "validate/experiments.h"

/* With fewer, the search soon tries them all. Beyond the most, few could gain enough to matter. */
#define FEWEST_LOCATIONS 20
#define MOST_LOCATIONS 200

/* They must not delay a fix that the first candidates find. Shards have to agree, and so take the share. */
#define MOST_SECONDS 15
#define RUN_SECONDS 6
#define TIME_SHARE 0.2

gboolean probing_run(const SearchInput *input, GError **error) {
    const SearchOptions *options = input->options;
    if (!options->method.preset->strategy->uses_scorer || options->validator != VALIDATOR_FAST ||
        input->locations->len < FEWEST_LOCATIONS)
        return TRUE;
    g_autoptr(GPtrArray) likeliest = g_ptr_array_new();
    g_ptr_array_extend(likeliest, input->locations, NULL, NULL);
    search_space_free(
        search_space_new(&options->method, input->suite, likeliest, input->report, input->change));
    g_ptr_array_set_size(likeliest, MIN(likeliest->len, MOST_LOCATIONS));
    observer_phase(input->observer,
                   "Altering the likeliest statements, to see how the failing test responds");
    Deadline deadline = deadline_share(input->deadline, TIME_SHARE);
    if (options->shard.count > 1)
        return experiments_run(input->suite, input->compiler, likeliest, deadline, G_MAXINT, error);
    return experiments_run(input->suite, input->compiler, likeliest, MIN(deadline, deadline_in(MOST_SECONDS)),
                           RUN_SECONDS, error);
}
