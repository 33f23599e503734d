#include "search/near_misses.h"

#include "base/compare.h"
#include "generate/clauses_joined.h"

/* Each lead is tried with every other likely edit of its file. Those at one statement mostly do the same. */
#define MOST_ADVANCING 12
#define MOST_AT_STATEMENT 3

/* These are only joined with each other, and within a statement. */
#define MOST_OVERSHOOTING 200

struct NearMisses {
    Leads kept;
};

static void near_miss_clear(gpointer miss) {
    candidate_free(((NearMiss *)miss)->candidate);
}

NearMisses *near_misses_new(void) {
    NearMisses *misses = g_new(NearMisses, 1);
    misses->kept = (Leads){g_array_new(FALSE, FALSE, sizeof(NearMiss)), g_hash_table_new(NULL, NULL)};
    g_array_set_clear_func(misses->kept.leads, near_miss_clear);
    return misses;
}

void near_misses_free(NearMisses *misses) {
    g_array_unref(misses->kept.leads);
    g_hash_table_unref(misses->kept.menders);
    g_free(misses);
}

void near_misses_note(NearMisses *misses, const Judgement *judgement) {
    const Candidate *candidate = judgement->candidate;
    Headway headway = judgement_headway(judgement);
    if (headway == HEADWAY_ALL_TESTS)
        g_hash_table_add(misses->kept.menders, GSIZE_TO_POINTER(candidate->digest));
    if (headway == HEADWAY_NONE || !judgement->killing_test || candidate->rewrite_count > 1 ||
        (headway != HEADWAY_FURTHER && !rewrite_is_of_condition(&candidate->rewrites[0])))
        return;
    NearMiss miss = {candidate_copy(candidate), headway, judgement->killing_test->index, {0}};
    g_array_append_val(misses->kept.leads, miss);
}

/* Verdicts do not always come in the same order, so a tie goes by the program. */
static int likeliest_first(gconstpointer one, gconstpointer other) {
    const Candidate *a = ((const NearMiss *)one)->candidate;
    const Candidate *b = ((const NearMiss *)other)->candidate;
    return a->priority != b->priority ? COMPARE(b->priority, a->priority) : COMPARE(a->digest, b->digest);
}

static gboolean has_room(const NearMiss *chosen, guint count, const NearMiss *miss) {
    gboolean overshoots = miss->headway == HEADWAY_ALL_TESTS;
    guint alike = 0;
    guint at_statement = 0;
    for (const NearMiss *other = chosen; other < chosen + count; other++) {
        gboolean is_alike = (other->headway == HEADWAY_ALL_TESTS) == overshoots;
        alike += is_alike;
        at_statement += is_alike && other->candidate->location == miss->candidate->location;
    }
    return overshoots ? alike < MOST_OVERSHOOTING
                      : alike < MOST_ADVANCING && at_statement < MOST_AT_STATEMENT;
}

const Leads *near_misses_choose(NearMisses *misses, double least_priority) {
    GArray *leads = misses->kept.leads;
    g_array_sort(leads, likeliest_first);
    NearMiss *all = (NearMiss *)leads->data;
    guint count = 0;
    for (guint i = 0; i < leads->len && all[i].candidate->priority > least_priority; i++) {
        NearMiss miss = all[i];
        if (!has_room(all, count, &miss))
            continue;
        all[i] = all[count];
        all[count++] = miss;
    }
    g_array_set_size(leads, count);
    return count > 0 ? &misses->kept : NULL;
}
