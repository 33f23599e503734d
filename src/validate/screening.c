#include "validate/screening.h"

#include <math.h>

/* What a compilation costs however small it is, in candidates. */
#define FIXED_COST 120

typedef struct {
    guint count;
    guint errors;
} Tally;

struct Screening {
    GHashTable *by_kind; /* of Tally */
};

Screening *screening_new(void) {
    Screening *screening = g_new(Screening, 1);
    screening->by_kind = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return screening;
}

void screening_free(Screening *screening) {
    g_hash_table_unref(screening->by_kind);
    g_free(screening);
}

/* An edit that is repeated at its siblings was typed only at one of them, whatever its form. */
static char *kind_of(const Candidate *candidate) {
    return candidate->rewrite_count > 1 ? g_strdup(candidate->schema)
                                        : g_strjoin(" ", candidate->schema, candidate->form, NULL);
}

void screening_note(Screening *screening, const GPtrArray *batch) {
    for (guint i = 0; i < batch->len; i++) {
        const Judgement *judgement = judgement_at(batch, i);
        g_autofree char *kind = kind_of(judgement->candidate);
        Tally *tally = g_hash_table_lookup(screening->by_kind, kind);
        if (!tally) {
            tally = g_new0(Tally, 1);
            g_hash_table_insert(screening->by_kind, g_steal_pointer(&kind), tally);
        }
        tally->count++;
        tally->errors += judgement->verdict == VERDICT_DOES_NOT_COMPILE;
    }
}

GPtrArray *screening_select(const Screening *screening, const GPtrArray *batch) {
    GPtrArray *doubtful = g_ptr_array_new();
    double expected_errors = 0;
    for (guint i = 0; i < batch->len; i++) {
        g_autofree char *kind = kind_of(judgement_at(batch, i)->candidate);
        const Tally *tally = g_hash_table_lookup(screening->by_kind, kind);
        double chance = tally ? (double)tally->errors / tally->count : 0;
        /* It costs one candidate more, and may save all. */
        if (chance * batch->len <= 1)
            continue;
        g_ptr_array_add(doubtful, judgement_at(batch, i));
        expected_errors += chance;
    }
    if (-expm1(-expected_errors) * (batch->len + FIXED_COST) <= doubtful->len + FIXED_COST)
        g_ptr_array_set_size(doubtful, 0);
    return doubtful;
}
