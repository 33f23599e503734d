#include "search/shortlist.h"

#include "validate/plain.h"

#include <math.h>

/* A best-first search goes on for this much priority past its last patch, to meet that patch's rivals. */
#define PATIENCE 1.0

/* The logarithm of the weight left to a fix that no schema makes. Beside it, a lone patch that was very
 * unlikely beforehand still gets a low score. */
#define UNSEEN_FIX (-10.0)

typedef struct {
    Candidate *candidate;
    gboolean is_confirmed;
} Entry;

struct Shortlist {
    const Preset *preset;
    const Suite *suite;
    guint wanted;
    GArray *entries; /* best first */
};

static void entry_clear(gpointer entry) {
    candidate_free(((Entry *)entry)->candidate);
}

static Entry *entry_at(const Shortlist *shortlist, guint index) {
    return &g_array_index(shortlist->entries, Entry, index);
}

Shortlist *shortlist_new(const Preset *preset, const Suite *suite, guint wanted) {
    Shortlist *shortlist = g_new(Shortlist, 1);
    *shortlist = (Shortlist){preset, suite, wanted, g_array_new(FALSE, FALSE, sizeof(Entry))};
    g_array_set_clear_func(shortlist->entries, entry_clear);
    return shortlist;
}

void shortlist_free(Shortlist *shortlist) {
    g_array_unref(shortlist->entries);
    g_free(shortlist);
}

void shortlist_add(Shortlist *shortlist, Candidate *candidate, gboolean is_confirmed) {
    Entry entry = {candidate, is_confirmed};
    guint place = shortlist->entries->len;
    while (place > 0 && entry_at(shortlist, place - 1)->candidate->priority < candidate->priority)
        place--;
    g_array_insert_val(shortlist->entries, place, entry);
}

gboolean shortlist_is_settled(const Shortlist *shortlist, double frontier) {
    double patience = shortlist->preset->is_best_first ? PATIENCE : 0;
    return shortlist->entries->len >= shortlist->wanted &&
           entry_at(shortlist, shortlist->wanted - 1)->candidate->priority >= frontier + patience;
}

gboolean shortlist_confirm_next(Shortlist *shortlist, Deadline deadline, Verdict *verdict,
                                const Test **culprit, GError **error) {
    guint end = MIN(shortlist->wanted, shortlist->entries->len);
    guint index = 0;
    while (index < end && entry_at(shortlist, index)->is_confirmed)
        index++;
    Judgement judgement = {.candidate = index < end ? entry_at(shortlist, index)->candidate : NULL};
    if (judgement.candidate && !plain_judge(shortlist->suite, &judgement, deadline, error))
        return FALSE;
    if (judgement.verdict == VERDICT_PLAUSIBLE)
        entry_at(shortlist, index)->is_confirmed = TRUE;
    else if (judgement.verdict != VERDICT_NONE)
        g_array_remove_index(shortlist->entries, index);
    *verdict = judgement.verdict;
    *culprit = judgement.culprit;
    return TRUE;
}

guint shortlist_count_confirmed(const Shortlist *shortlist) {
    guint count = 0;
    for (guint i = 0; i < shortlist->entries->len; i++)
        count += entry_at(shortlist, i)->is_confirmed;
    return count;
}

/* In a best-first search, its share of the chances of all that pass the tests. */
static double score_of(const Shortlist *shortlist, const Candidate *candidate) {
    if (!shortlist->preset->is_best_first)
        return candidate_probability(candidate);
    double total = exp(UNSEEN_FIX);
    for (guint i = 0; i < shortlist->entries->len; i++)
        total += exp(entry_at(shortlist, i)->candidate->priority);
    return exp(candidate->priority) / total;
}

void shortlist_report(const Shortlist *shortlist, GArray *patches) {
    for (guint i = 0; i < shortlist->entries->len && patches->len < shortlist->wanted; i++) {
        const Candidate *candidate = entry_at(shortlist, i)->candidate;
        if (!entry_at(shortlist, i)->is_confirmed)
            continue;
        Patch patch = {.schema = candidate->schema,
                       .score = score_of(shortlist, candidate),
                       .features = candidate->features,
                       .edits = candidate_edits(candidate)};
        g_array_append_val(patches, patch);
    }
}
