#include "search/leniency.h"

struct Leniency {
    const Agenda *agenda;
    Validator *validator;
    GHashTable *verdicts; /* by digest */
};

Leniency *leniency_new(const Agenda *agenda, Validator *validator) {
    return g_memdup2(&(Leniency){agenda, validator, g_hash_table_new(NULL, NULL)}, sizeof(Leniency));
}

void leniency_free(Leniency *leniency) {
    g_hash_table_unref(leniency->verdicts);
    g_free(leniency);
}

void leniency_note(Leniency *leniency, const Judgement *judgement) {
    g_hash_table_insert(leniency->verdicts, GSIZE_TO_POINTER(judgement->candidate->digest),
                        GUINT_TO_POINTER(judgement->verdict));
}

static Verdict verdict_of(const Leniency *leniency, const Candidate *candidate) {
    return GPOINTER_TO_UINT(g_hash_table_lookup(leniency->verdicts, GSIZE_TO_POINTER(candidate->digest)));
}

static gboolean judge_rest(Leniency *leniency, const GPtrArray *sample, GError **error) {
    g_autofree Judgement *judgements = g_new0(Judgement, sample->len);
    Round round = {.judgements = judgements, .is_urgent = TRUE};
    for (guint i = 0; i < sample->len; i++)
        if (verdict_of(leniency, sample->pdata[i]) == VERDICT_NONE)
            judgements[round.count++].candidate = sample->pdata[i];
    validator_start(leniency->validator, &round);
    if (!validator_wait(leniency->validator, &round, error))
        return FALSE;
    for (guint i = 0; i < round.count; i++)
        leniency_note(leniency, &judgements[i]);
    return TRUE;
}

gboolean leniency_measure(Leniency *leniency, const Candidate *candidate, guint *others, guint *passed,
                          GError **error) {
    const GPtrArray *sample = agenda_sample(leniency->agenda, candidate->location);
    if (leniency->validator && !judge_rest(leniency, sample, error))
        return FALSE;
    *others = *passed = 0;
    for (guint i = 0; i < sample->len; i++) {
        const Candidate *other = sample->pdata[i];
        Verdict verdict = other->digest == candidate->digest ? VERDICT_NONE : verdict_of(leniency, other);
        *others += verdict > VERDICT_DOES_NOT_COMPILE;
        *passed += verdict == VERDICT_PLAUSIBLE;
    }
    return TRUE;
}
