#include "search/budget.h"

/* On a busy machine a confirmation can take this many times what the first run of the suite suggests. */
#define GRACE 10

/* A guess. */
#define CUT_TEST_SECONDS 2

/* About what one confirmation takes: a compiler, two JVMs and the suite. */
static double confirmation_seconds(const Suite *suite) {
    double seconds = 2;
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = g_ptr_array_index(suite->tests, i);
        seconds += test->cut ? CUT_TEST_SECONDS : test->seconds;
    }
    return seconds;
}

Deadline budget_for_search(const SearchInput *input) {
    gint64 reserve = (gint64)(confirmation_seconds(input->suite) * input->options->patches * G_USEC_PER_SEC);
    return MAX(input->deadline - reserve, deadline_share(input->deadline, 0.5));
}

Deadline budget_for_confirmation(const SearchInput *input, gboolean is_first) {
    if (!is_first || input->deadline == DEADLINE_NEVER)
        return input->deadline;
    return input->deadline + (gint64)(GRACE * confirmation_seconds(input->suite) * G_USEC_PER_SEC);
}
