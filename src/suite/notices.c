#include "suite/notices.h"

#include "base/error.h"
#include "suite/test.h"

#define NAMED_IN_NOTICE 5

typedef gboolean (*Choice)(const Test *test, int value);

static gboolean is_aside_for(const Test *test, int reason) {
    return test->outcome == TEST_SET_ASIDE && !test->is_excluded && (int)test->aside == reason;
}

static gboolean fails_in(const Test *test, int context) {
    return test->outcome == TEST_FAILED && (int)test->context == context &&
           !(test->ordered && context == CONTEXT_CLASS);
}

static gboolean fails_only_alone(const Test *test, int unused G_GNUC_UNUSED) {
    return test->outcome == TEST_FAILED && test->fails_only_alone;
}

/* NULL if there are none. `first` may be NULL. */
static char *name_tests(const Suite *suite, Choice chooses, int value, const Test **first) {
    GString *names = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (!chooses(test, value) || count++ >= NAMED_IN_NOTICE)
            continue;
        if (first && count == 1)
            *first = test;
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", test->name);
    }
    if (count > NAMED_IN_NOTICE)
        g_string_append_printf(names, " and %u more", count - NAMED_IN_NOTICE);
    return g_string_free(names, count == 0);
}

static const struct {
    Choice chooses;
    int value;
    const char *text;
} NOTICES[] = {
    {is_aside_for, ASIDE_NOT_TARGETED, "Set aside as failing but not named by --test"},
    {is_aside_for, ASIDE_FLAKY, "Set aside as flaky, having failed once and then passed"},
    {is_aside_for, ASIDE_RETRIED, "Set aside as flaky, having passed only when the build tried again"},
    {is_aside_for, ASIDE_SLOW_IN_BUILD,
     "Set aside as flaky, having run out of time in the build and then passed outside it"},
    {fails_in, CONTEXT_CLASS,
     "Run after the earlier tests of their class, without which they do not fail so"},
    {fails_in, CONTEXT_SUITE, "Run within their TestNG suite, without which they do not fail so"},
    {fails_in, CONTEXT_EARLIER,
     "Run after all earlier tests, which is slow, since they do not fail so otherwise"},
    {fails_in, CONTEXT_BUILD,
     "Judged by the build itself, which is very slow, since they fail so only there"},
    {fails_only_alone, 0, "Taken as failing, since they are named by --test and fail when run alone"},
};

static gboolean tell_of_sandbox(const Suite *suite, GError **error) {
    const Test *first = NULL;
    g_autofree char *green = name_tests(suite, is_aside_for, ASIDE_SANDBOX, &first);
    if (green) {
        g_autofree char *why = test_describe_refusal(first);
        observer_notice(suite->observer, "Set aside as failing only in the sandbox: %s. %s", green, why);
    }
    g_autofree char *red = name_tests(suite, is_aside_for, ASIDE_SANDBOX_HIDES_FAILURE, &first);
    g_autofree char *why = red ? test_describe_refusal(first) : NULL;
    if (red && suite->failing->len == 0)
        return fail(error, ERROR_PROJECT,
                    "%s fails, but in another way in the sandbox, where patches are tried. %s", red, why);
    if (red)
        observer_notice(suite->observer,
                        "These fail, but in another way in the sandbox, so they stay red: %s. %s", red, why);
    return TRUE;
}

gboolean suite_tell(Suite *suite, GError **error) {
    for (gsize i = 0; i < G_N_ELEMENTS(NOTICES); i++) {
        g_autofree char *names = name_tests(suite, NOTICES[i].chooses, NOTICES[i].value, NULL);
        if (names)
            observer_notice(suite->observer, "%s: %s.", NOTICES[i].text, names);
    }
    guint cut = 0;
    suite->has_gaps = json_is_true(json_object_get(suite->project->observation, "has_gaps")) ||
                      (suite->options->excluded && *suite->options->excluded);
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        cut += test->cut;
        suite->has_gaps |= test->cut || test->outcome == TEST_SET_ASIDE;
    }
    if (cut > 0)
        observer_notice(suite->observer,
                        "To save time, %u slow tests were cut short and are taken to pass. They run to their "
                        "end when a patch is confirmed.",
                        cut);
    if (suite->failing->len > 0 && suite->files->len == 0)
        observer_notice(
            suite->observer,
            "The failing tests run no line that may be patched. The fault may lie in a library, in "
            "generated code, in another build, or in a process that a test starts.");
    return tell_of_sandbox(suite, error);
}
