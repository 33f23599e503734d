#include "tools/check/judge.h"

#include "validate/confirm.h"

typedef struct {
    const SearchInput *input;
    GHashTable *decided;      /* the Submissions that went to confirmation */
    GPtrArray *killing_tests; /* failing tests about which the fast validator was wrong */
    GMutex lock;              /* guards `killing_tests` and `failure` */
    GError *failure;
} Judging;

static gboolean is_open(const Judging *judging, const Submission *submission) {
    return submission->judgement.candidate && !g_hash_table_contains(judging->decided, submission);
}

static gboolean can_be_quick(const Judging *judging, const Submission *submission) {
    return judging->input->options->validator == VALIDATOR_FAST && is_open(judging, submission) &&
           submission->judgement.candidate->rewrites[0].node;
}

/* Nothing says that a diff is unlikely, so each gets all the patience that there is. Whether any needs it. */
static gboolean reopen_stopped(Round *round) {
    gboolean is_any = FALSE;
    for (Judgement *judgement = round->judgements; judgement < round->judgements + round->count;
         judgement++) {
        if (!judgement->is_stopped || judgement->patience == PATIENCE_MOST)
            continue;
        *judgement = (Judgement){judgement->candidate, .patience = PATIENCE_MOST};
        is_any = TRUE;
    }
    return is_any;
}

static gboolean judge_quickly(const Judging *judging, GPtrArray *submissions, GError **error) {
    const SearchInput *input = judging->input;
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    g_autofree Judgement *judgements = g_new(Judgement, submissions->len);
    for (guint i = 0; i < submissions->len; i++) {
        Submission *submission = submissions->pdata[i];
        if (!can_be_quick(judging, submission))
            continue;
        judgements[chosen->len] = (Judgement){.candidate = submission->judgement.candidate};
        g_ptr_array_add(chosen, submission);
    }
    if (chosen->len == 0)
        return TRUE;
    observer_phase(input->observer, "Testing the patches");
    Round round = {.judgements = judgements, .count = chosen->len};
    g_autoptr(Validator) validator = validator_new(VALIDATOR_FAST, input->suite, input->compiler,
                                                   input->options->jobs, input->deadline, error);
    if (!validator)
        return FALSE;
    validator_trace(validator);
    for (guint i = 0; i < judging->killing_tests->len; i++)
        validator_add_killing_test(validator, judging->killing_tests->pdata[i]);
    do {
        validator_start(validator, &round);
        if (!validator_wait(validator, &round, error))
            return FALSE;
    } while (reopen_stopped(&round));
    for (guint i = 0; i < chosen->len; i++)
        ((Submission *)chosen->pdata[i])->judgement = judgements[i];
    return TRUE;
}

static void confirm(gpointer item, gpointer data) {
    Submission *submission = item;
    Judging *judging = data;
    Judgement *judgement = &submission->judgement;
    gboolean seemed_plausible = judgement->verdict == VERDICT_PLAUSIBLE;
    g_auto(GStrv) names = submission_class_names(submission);
    g_autoptr(GError) error = NULL;
    observer_status(judging->input->observer, "%s", submission->name);
    judgement->verdict = VERDICT_NONE;
    confirm_patch(judging->input->suite, &(PlainPatch){submission->verbatim, names}, judgement,
                  &submission->complaint, judging->input->deadline, &error);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&judging->lock);
    if (seemed_plausible && judgement->verdict == VERDICT_STILL_FAILS && judgement->killing_test &&
        !g_ptr_array_find(judging->killing_tests, judgement->killing_test, NULL))
        g_ptr_array_add(judging->killing_tests, (gpointer)judgement->killing_test);
    if (!judging->failure)
        judging->failure = g_steal_pointer(&error);
}

/* Only a test's rejection is taken from the fast validator. What does not compile there may in its real
 * place, and otherwise needs the compiler's words. */
static gboolean confirm_open(Judging *judging, GPtrArray *submissions, GError **error) {
    const SearchInput *input = judging->input;
    observer_phase(input->observer, "Confirming each patch that is left %s", confirm_describe(input->suite));
    GThreadPool *pool = g_thread_pool_new(confirm, judging, (gint)input->options->jobs, FALSE, NULL);
    for (guint i = 0; i < submissions->len; i++) {
        Submission *submission = submissions->pdata[i];
        Verdict verdict = submission->judgement.verdict;
        if (!is_open(judging, submission) || verdict == VERDICT_STILL_FAILS ||
            verdict == VERDICT_BREAKS_TEST || (verdict != VERDICT_NONE && input->options->skips_confirmation))
            continue;
        g_hash_table_add(judging->decided, submission);
        g_thread_pool_push(pool, submission, NULL);
    }
    g_thread_pool_free(pool, FALSE, TRUE);
    if (judging->failure)
        g_propagate_error(error, judging->failure);
    return !judging->failure;
}

gboolean submissions_judge(const SearchInput *input, GPtrArray *submissions, GError **error) {
    g_autoptr(GHashTable) decided = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) killing_tests = g_ptr_array_new();
    Judging judging = {input, decided, .killing_tests = killing_tests};
    g_mutex_init(&judging.lock);
    gboolean has_run = TRUE;
    /* As in a repair, a wrong pass of a failing test puts the rejections in doubt. */
    for (guint known = G_MAXUINT; has_run && known != killing_tests->len;) {
        known = killing_tests->len;
        has_run = judge_quickly(&judging, submissions, error) && confirm_open(&judging, submissions, error);
    }
    g_mutex_clear(&judging.lock);
    return has_run;
}
