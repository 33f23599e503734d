#include "suite/build_check.h"

#include "base/error.h"
#include "suite/build_outcomes.h"
#include "suite/test.h"

typedef struct {
    const Suite *suite;
    GHashTable *files;
    GHashTable *entries;
    Deadline deadline;
    BuildVerdict *verdict;
} Check;

/* A test that is red with the patch, and should not be. */
typedef struct {
    const char *name;
    const Test *test; /* for one that the suite does not have, another of its class, or NULL */
    gboolean is_known;
} Suspect;

/* A failure outside any test is mended once a test of its class gets to run. */
static gboolean is_mended(const BuildOutcomes *outcomes, const Test *test) {
    if (test->id || outcomes->of[test->index] >= SEEN_FAILING)
        return outcomes->of[test->index] == SEEN_PASSING;
    return !outcomes->run->complaint;
}

static const Test *first_still_failing(const BuildOutcomes *outcomes) {
    for (guint i = 0; i < outcomes->suite->failing->len; i++)
        if (!is_mended(outcomes, outcomes->suite->failing->pdata[i]))
            return outcomes->suite->failing->pdata[i];
    return NULL;
}

static gboolean is_red(const BuildOutcomes *outcomes, const Test *test) {
    Seen seen = outcomes->of[test->index];
    return test->outcome == TEST_PASSED ? seen >= SEEN_FAILING || seen == SEEN_SKIPPED
                                        : test->outcome == TEST_SKIPPED && seen >= SEEN_FAILING;
}

static gboolean is_suspect_red(const BuildOutcomes *outcomes, const Suspect *suspect) {
    return suspect->is_known ? is_red(outcomes, suspect->test)
                             : g_hash_table_contains(outcomes->strangers, suspect->name);
}

G_LOCK_DEFINE_STATIC(excused);

/* Adds the test to the suite's excused ones, or only asks. Whether it was there. */
static gboolean was_excused(const Suite *suite, const char *name, gboolean adds) {
    G_LOCK(excused);
    gboolean was = adds ? !g_hash_table_add(suite->excused, g_strdup(name))
                        : g_hash_table_contains(suite->excused, name);
    G_UNLOCK(excused);
    return was;
}

static GArray *list_suspects(const BuildOutcomes *outcomes) {
    const Suite *suite = outcomes->suite;
    GArray *suspects = g_array_new(FALSE, FALSE, sizeof(Suspect));
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (is_red(outcomes, test) && !was_excused(suite, test->name, FALSE))
            g_array_append_val(suspects, ((Suspect){test->name, test, TRUE}));
    }
    GHashTableIter strangers;
    Suspect stranger = {0};
    g_hash_table_iter_init(&strangers, outcomes->strangers);
    while (g_hash_table_iter_next(&strangers, (gpointer *)&stranger.name, (gpointer *)&stranger.test))
        if (!was_excused(suite, stranger.name, FALSE))
            g_array_append_val(suspects, stranger);
    return suspects;
}

/* The patch is to blame only if the build gets through without it, for which no test need run. */
static gboolean judge_broken(const Check *check, const BuildOutcomes *outcomes, GError **error) {
    const Suite *suite = check->suite;
    if (!g_atomic_int_get(suite->builds_confined)) {
        g_autoptr(GHashTable) none = g_hash_table_new(g_str_hash, g_str_equal);
        g_autoptr(BuildOutcomes) control = build_outcomes_new(suite, NULL, none, check->deadline, error);
        if (!control || !build_outcomes_expect_built(control, error))
            return FALSE;
        g_atomic_int_set(suite->builds_confined, TRUE);
    }
    check->verdict->complaint = g_strdup(outcomes->run->complaint);
    return TRUE;
}

static void blame(const Check *check, const Suspect *suspect) {
    *check->verdict = (BuildVerdict){.killing_test = suspect->test, .is_red = TRUE};
    if (!suspect->test)
        observer_notice(check->suite->observer, "A patch is refused, since the build then fails in %s.",
                        suspect->name);
}

/* The suspects that pass in `control`, without the patch, must fail with it once more. */
static gboolean try_suspects(const Check *check, const BuildOutcomes *first, const BuildOutcomes *control,
                             const GArray *suspects, GError **error) {
    g_autoptr(BuildOutcomes) second = NULL;
    for (guint i = 0; i < suspects->len && !check->verdict->is_red; i++) {
        const Suspect *suspect = &g_array_index(suspects, Suspect, i);
        if (is_suspect_red(control, suspect))
            continue;
        /* A test that never ends costs too much to wait for twice. */
        if (!second && !first->run->has_death) {
            second = build_outcomes_new(check->suite, check->files, check->entries, check->deadline, error);
            if (!second)
                return FALSE;
        }
        if (!second || is_suspect_red(second, suspect) || build_outcomes_is_broken(second))
            blame(check, suspect);
        else if (suspect->is_known)
            suite_tell_of_flaky(check->suite, suspect->test);
    }
    return TRUE;
}

static const Suspect *first_red_in(const BuildOutcomes *outcomes, const GArray *suspects) {
    for (guint i = 0; i < suspects->len; i++)
        if (is_suspect_red(outcomes, &g_array_index(suspects, Suspect, i)))
            return &g_array_index(suspects, Suspect, i);
    return NULL;
}

static void excuse(const Check *check, const BuildOutcomes *control, const GArray *suspects) {
    for (guint i = 0; i < suspects->len; i++) {
        const Suspect *suspect = &g_array_index(suspects, Suspect, i);
        if (!is_suspect_red(control, suspect) || was_excused(check->suite, suspect->name, TRUE))
            continue;
        g_autofree char *why = test_describe_refusal(suspect->test);
        observer_notice(check->suite->observer,
                        "%s fails in the sandbox even without a patch, and is set aside. %s", suspect->name,
                        why);
    }
}

static gboolean judge(Check *check, GError **error) {
    const Suite *suite = check->suite;
    g_autoptr(BuildOutcomes) first =
        build_outcomes_new(suite, check->files, check->entries, check->deadline, error);
    if (!first || build_outcomes_is_broken(first))
        return first && judge_broken(check, first, error);
    g_autoptr(GArray) suspects = list_suspects(first);
    const Test *failing = first_still_failing(first);
    /* A build that ends at its first red test may not have got to the failing ones. */
    if (suspects->len == 0 || (failing && first->of[failing->index] != SEEN_NOT)) {
        *check->verdict = (BuildVerdict){.killing_test = failing, .is_red = failing != NULL};
        return TRUE;
    }
    g_autoptr(BuildOutcomes) control =
        build_outcomes_new(suite, NULL, check->entries, check->deadline, error);
    if (!control || !build_outcomes_expect_built(control, error) ||
        !try_suspects(check, first, control, suspects, error))
        return FALSE;
    const Suspect *innocent = first_red_in(control, suspects);
    if (check->verdict->is_red || (!innocent && !failing))
        return TRUE;
    /* They may count on classes that were left out. */
    if (innocent && check->entries) {
        check->entries = NULL;
        return judge(check, error);
    }
    if (innocent && failing) {
        g_autofree char *why = test_describe_refusal(innocent->test);
        return fail(
            error, ERROR_PROJECT,
            "the build cannot judge a patch, since in the sandbox it ends at %s, even without one. %s",
            innocent->name, why);
    }
    excuse(check, control, suspects);
    *check->verdict = (BuildVerdict){.killing_test = failing, .is_red = failing != NULL};
    return TRUE;
}

gboolean build_check(const Suite *suite, GHashTable *files, GHashTable *entries, Deadline deadline,
                     BuildVerdict *verdict, GError **error) {
    *verdict = (BuildVerdict){0};
    return judge(&(Check){suite, files, entries, deadline, verdict}, error);
}
