#include "tools/mine/reproduction.h"

#include "base/error.h"
#include "tools/check/submission.h"
#include "tools/mine/other_tests.h"
#include "validate/confirm.h"

/* Each test that fails with the fix costs another run. */
#define MOST_SET_ASIDE 8

void reproduction_clear(Reproduction *reproduction) {
    g_free(reproduction->cause);
    g_strfreev(reproduction->flags);
    g_clear_pointer(&reproduction->project, project_free);
    g_free(reproduction->options.folder);
    g_strfreev(reproduction->options.excluded_tests);
    g_strfreev(reproduction->options.named_tests);
}

static void set_aside(Suite *suite, const Test *test) {
    ((Test *)suite->tests->pdata[test->index])->outcome = TEST_SET_ASIDE;
    g_ptr_array_remove(suite->failing, (gpointer)test);
}

/* Sets aside each test that fails with the fix, until the rest pass. */
static gboolean try_fix(Suite *suite, const Submission *fix, Deadline deadline, GStrvBuilder *flags,
                        Reproduction *reproduction, GError **error) {
    g_auto(GStrv) names = submission_class_names(fix);
    for (guint round = 0; round <= MOST_SET_ASIDE && suite->failing->len > 0; round++) {
        Judgement judgement = {0};
        if (!confirm_patch(suite, &(PlainPatch){fix->edits, names}, &judgement, &reproduction->cause,
                           deadline, error))
            return FALSE;
        if (judgement.verdict == VERDICT_PLAUSIBLE)
            return TRUE;
        if (judgement.verdict == VERDICT_NONE)
            return fail(error, ERROR_DEADLINE, "the time ran out while the fix was tested");
        if (!judgement.killing_test)
            break;
        if (judgement.verdict == VERDICT_BREAKS_TEST)
            g_strv_builder_add_many(flags, "--exclude-test", judgement.killing_test->name, NULL);
        set_aside(suite, judgement.killing_test);
    }
    reproduction->skipped = suite->failing->len > 0 ? "it fails with the fix" : "the fix mends no test";
    return TRUE;
}

static gboolean try_tree(const MineOptions *options, const char *path, Reproduction *reproduction,
                         GError **error) {
    Deadline deadline = deadline_in(options->seconds);
    g_autoptr(Submission) fix = submission_read(path, reproduction->options.folder, error);
    reproduction->project = fix ? project_open(&reproduction->options, deadline, NULL, error) : NULL;
    if (!reproduction->project || !submission_resolve(fix, reproduction->project, error))
        return FALSE;
    if (fix->outside || fix->edits->len == 0) {
        reproduction->skipped = "no repair could make its change";
        return TRUE;
    }
    SuiteOptions narrowed = *options->suite;
    narrowed.excluded = reproduction->options.excluded_tests;
    g_autoptr(Suite) suite = suite_run(reproduction->project, &narrowed, deadline, NULL, error);
    if (!suite)
        return FALSE;
    if (suite->failing->len == 0) {
        reproduction->skipped = "its tests pass without the fix";
        return TRUE;
    }
    g_autoptr(GStrvBuilder) flags = g_strv_builder_new();
    g_strv_builder_addv(flags, (const char **)options->flags);
    if (!try_fix(suite, fix, deadline, flags, reproduction, error))
        return FALSE;
    for (guint i = suite->failing->len; i-- > 0;) {
        const Test *test = suite->failing->pdata[i];
        g_strv_builder_add_many(flags, "--test", test->name, NULL);
        reproduction->module = test->module;
    }
    reproduction->flags = g_strv_builder_end(flags);
    return TRUE;
}

gboolean reproduce(const MineOptions *options, const char *tree, const char *fix, char *const *tests,
                   Reproduction *reproduction, GError **error) {
    *reproduction = (Reproduction){.options = *options->project};
    reproduction->options.folder = g_strdup(tree);
    reproduction->options.excluded_tests = other_tests(tree, tests, options->suite->excluded);
    reproduction->options.named_tests = own_tests(tests);
    g_autoptr(GError) cause = NULL;
    if (try_tree(options, fix, reproduction, &cause))
        return TRUE;
    if (cause->code == ERROR_SYSTEM) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    reproduction->is_unbuilt = cause->code != ERROR_NO_TESTS;
    reproduction->skipped = cause->code == ERROR_NO_TESTS   ? "no test runs the test files that it changes"
                            : cause->code == ERROR_DEADLINE ? "it takes too long"
                                                            : "it does not build";
    g_free(reproduction->cause);
    reproduction->cause = g_strdup(cause->message);
    return TRUE;
}
