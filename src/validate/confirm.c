#include "validate/confirm.h"

/* A guess. */
#define CUT_TEST_SECONDS 2

gboolean confirm_patch(const Suite *suite, const PlainPatch *patch, Judgement *judgement, char **complaint,
                       Deadline deadline, GError **error) {
    return plain_judge_patch(suite, patch, judgement, complaint, deadline, error);
}

gboolean confirm_candidate(const Suite *suite, Judgement *judgement, Deadline deadline, GError **error) {
    return plain_judge(suite, judgement, deadline, error);
}

gboolean confirm_is_plain(const Suite *suite G_GNUC_UNUSED) {
    return TRUE;
}

double confirm_seconds(const Suite *suite) {
    double seconds = 2;
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = g_ptr_array_index(suite->tests, i);
        seconds += test->cut ? CUT_TEST_SECONDS : test->seconds;
    }
    return seconds;
}

const char *confirm_describe(const Suite *suite G_GNUC_UNUSED) {
    return "with the whole suite in a new JVM";
}
