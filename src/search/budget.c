#include "search/budget.h"

#include "validate/confirm.h"

/* On a busy machine a confirmation can take this many times what the first run of the suite suggests. */
#define GRACE 10

Deadline budget_for_search(const SearchInput *input) {
    gint64 reserve = (gint64)(confirm_seconds(input->suite) * input->options->patches * G_USEC_PER_SEC);
    return MAX(input->deadline - reserve, deadline_share(input->deadline, 0.5));
}

Deadline budget_for_confirmation(const SearchInput *input, gboolean is_first) {
    if (!is_first || input->deadline == DEADLINE_NEVER)
        return input->deadline;
    return input->deadline + (gint64)(GRACE * confirm_seconds(input->suite) * G_USEC_PER_SEC);
}

guint64 budget_candidates_left(const SearchInput *input, guint64 tried) {
    return input->options->most_candidates - MIN(tried, input->options->most_candidates);
}
