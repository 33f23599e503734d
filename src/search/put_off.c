#include "search/put_off.h"

/* A level of patience is for the candidates of a rank below this. */
static const guint64 RANKS[PATIENCE_MOST + 1] = {G_MAXUINT64, G_MAXUINT64, 3000, 100};

/* Each level costs far more than the one before, so it waits until the search has gone so many times as far.
 */
#define STRIDE 8
/* Nor does any come back while they have had more than this share of the time of the first tries. */
#define TIME_SHARE 0.125

/* A candidate of this priority, a chance of 2%, waits for neither. The fix may well be the first to get a
 * heavy test past its failure. */
#define URGENT (-4)

typedef struct {
    Judgement judgement;
    guint64 rank;
} Entry;

struct PutOff {
    VerdictSink sink;
    gpointer data;
    GArray *waiting; /* of Entry */
    GArray *resumed; /* of Entry, as they were before `round` */
    Round round;
    double seconds_owed; /* to them, by their share */
};

PutOff *put_off_new(VerdictSink sink, gpointer data) {
    PutOff *put_off = g_new(PutOff, 1);
    *put_off = (PutOff){sink, data, g_array_new(FALSE, FALSE, sizeof(Entry)),
                        .resumed = g_array_new(FALSE, FALSE, sizeof(Entry))};
    return put_off;
}

static Entry *entry_at(const GArray *entries, guint index) {
    return &g_array_index(entries, Entry, index);
}

static void entries_free(GArray *entries) {
    for (guint i = 0; i < entries->len; i++)
        g_clear_pointer(&entry_at(entries, i)->judgement.candidate, candidate_free);
    g_array_unref(entries);
}

void put_off_free(PutOff *put_off) {
    entries_free(put_off->waiting);
    entries_free(put_off->resumed);
    g_free(put_off->round.judgements);
    g_free(put_off);
}

gboolean put_off_offer(PutOff *put_off, Judgement *judgement, guint64 rank, GError **error) {
    if (!judgement->is_stopped || judgement->patience == PATIENCE_MOST ||
        rank >= RANKS[judgement->patience + 1])
        return put_off->sink(put_off->data, judgement, error);
    g_array_append_val(put_off->waiting, ((Entry){*judgement, rank}));
    judgement->candidate = NULL;
    return TRUE;
}

static gboolean is_due(const Entry *entry, double least, guint64 started) {
    double priority = entry->judgement.candidate->priority;
    for (Patience level = 0; level <= entry->judgement.patience; level++)
        started /= STRIDE;
    return (entry->rank < started || priority > URGENT) && priority > least;
}

void put_off_note_tries(PutOff *put_off, double seconds) {
    put_off->seconds_owed += TIME_SHARE * seconds;
}

gboolean put_off_resume(PutOff *put_off, Validator *validator, double least, guint64 started) {
    if (put_off->seconds_owed < 0 && started != G_MAXUINT64)
        started = 0;
    GArray *waiting = put_off->waiting;
    guint kept = 0;
    for (guint i = 0; i < waiting->len; i++) {
        if (is_due(entry_at(waiting, i), least, started))
            g_array_append_val(put_off->resumed, *entry_at(waiting, i));
        else
            *entry_at(waiting, kept++) = *entry_at(waiting, i);
    }
    g_array_set_size(waiting, kept);
    guint count = put_off->resumed->len;
    g_free(put_off->round.judgements);
    put_off->round = (Round){g_new(Judgement, count), count, .is_urgent = TRUE};
    for (guint i = 0; i < count; i++) {
        const Judgement *last = &entry_at(put_off->resumed, i)->judgement;
        put_off->round.judgements[i] = (Judgement){last->candidate, .patience = last->patience + 1};
    }
    validator_start(validator, &put_off->round);
    return count > 0;
}

gboolean put_off_collect(PutOff *put_off, Validator *validator, GError **error) {
    if (!validator_wait(validator, &put_off->round, error))
        return FALSE;
    put_off->seconds_owed -= put_off->round.seconds;
    put_off->round.seconds = 0;
    for (guint i = 0; i < put_off->resumed->len; i++) {
        Entry *entry = entry_at(put_off->resumed, i);
        if (put_off->round.judgements[i].verdict != VERDICT_NONE)
            entry->judgement = put_off->round.judgements[i];
        if (!put_off_offer(put_off, &entry->judgement, entry->rank, error))
            return FALSE;
    }
    g_array_set_size(put_off->resumed, 0);
    return TRUE;
}

gboolean put_off_give_up(PutOff *put_off, GError **error) {
    g_array_append_vals(put_off->waiting, put_off->resumed->data, put_off->resumed->len);
    g_array_set_size(put_off->resumed, 0);
    for (guint i = 0; i < put_off->waiting->len; i++)
        if (!put_off->sink(put_off->data, &entry_at(put_off->waiting, i)->judgement, error))
            return FALSE;
    g_array_set_size(put_off->waiting, 0);
    return TRUE;
}
