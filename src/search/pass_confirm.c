/* The best plausible candidates of a pass get their confirmation. */
#include "search/pass_state.h"
#include "validate/confirm.h"

/* Gives their full patience to the candidates that were put off and can change the answer. */
static gboolean come_back(Search *search, GError **error) {
    do {
        if (!put_off_collect(search->put_off, search->validator, error) ||
            !plausible_set_rank(search->plausible, error))
            return FALSE;
    } while (!deadline_passed(search->pass->deadline) &&
             (candidates_left(search) > 0 || is_settled(search)) &&
             put_off_resume(search->put_off, search->validator, least_priority(search), G_MAXUINT64));
    return TRUE;
}

/* If it is a failing test, the fast validator was wrong about it, and may have been wrong to reject others.
 */
static void note_killing_test(Search *search, const Judgement *judgement) {
    const Test *test = judgement->killing_test;
    if (!test || g_ptr_array_find(search->killing_tests, test, NULL))
        return;
    g_ptr_array_add(search->killing_tests, (gpointer)test);
    validator_add_killing_test(search->validator, test);
    search->must_restart = judgement->verdict == VERDICT_STILL_FAILS &&
                           search->input->options->validator == VALIDATOR_FAST &&
                           !deadline_passed(search->pass->deadline);
    if (search->must_restart)
        observer_notice(search->input->observer,
                        "%s passed with a candidate, but not in confirmation. The search starts again, and "
                        "runs that test in a slower way.",
                        test->name);
}

/* Leaves VERDICT_NONE if there is no candidate to confirm, or no time. */
static gboolean confirm_next(Search *search, Judgement *judgement, GError **error) {
    const Pass *pass = search->pass;
    g_auto(Patch) patch = {0};
    *judgement = (Judgement){.candidate = plausible_set_next(search->plausible, &patch)};
    if (!judgement->candidate)
        return TRUE;
    Deadline deadline =
        budget_for_confirmation(search->input, plausible_set_count_confirmed(search->plausible) == 0);
    gint64 start = g_get_monotonic_time();
    if (!search->is_confirming)
        observer_phase(search->input->observer, "Confirming %s", confirm_describe(search->input->suite));
    search->is_confirming = TRUE;
    validator_hold(search->validator, TRUE);
    if (!(pass->confirm ? pass->confirm(pass->data, search->space, &patch, judgement, deadline, error)
                        : confirm_candidate(pass->suite, judgement, deadline, error)))
        return FALSE;
    if (judgement->verdict != VERDICT_NONE) {
        g_hash_table_add(search->decided, GSIZE_TO_POINTER(patch.digest));
        search->stats->plausible -= judgement->verdict != VERDICT_PLAUSIBLE;
        note_killing_test(search, judgement);
        plausible_set_decide_next(search->plausible, judgement->verdict == VERDICT_PLAUSIBLE);
    }
    validator_hold(search->validator, FALSE);
    search->stats->seconds.confirm += seconds_since(start);
    search->start += g_get_monotonic_time() - start;
    return plausible_set_rank(search->plausible, error);
}

gboolean pass_confirm(Search *search, gboolean is_over, GError **error) {
    Judgement last = {.verdict = VERDICT_PLAUSIBLE};
    search->is_confirming = FALSE;
    while (last.verdict != VERDICT_NONE && !search->must_restart && (is_over || is_settled(search)))
        if (!come_back(search, error) || !confirm_next(search, &last, error))
            return FALSE;
    return TRUE;
}
