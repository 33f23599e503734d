#include "search/shortlist.h"

#include "base/compare.h"
#include "search/confidence.h"
#include "search/doubt.h"
#include "validate/confirm.h"

typedef struct {
    Candidate *candidate;
    Grounds grounds;
    double weight;   /* at most the candidate's priority */
    guint64 meaning; /* the same for two spellings of one patch */
    gboolean is_confirmed;
    gboolean is_repeat; /* a better entry has its meaning */
} Entry;

struct Shortlist {
    const Preset *preset;
    const Suite *suite;
    guint wanted;
    GArray *entries; /* best first, and the repeats last */
    guint distinct;  /* the first entries: no repeats, and weighty enough to report */
};

static void entry_clear(gpointer entry) {
    candidate_free(((Entry *)entry)->candidate);
}

static Entry *entry_at(const Shortlist *shortlist, guint index) {
    return &g_array_index(shortlist->entries, Entry, index);
}

Shortlist *shortlist_new(const Preset *preset, const Suite *suite, guint wanted) {
    Shortlist *shortlist = g_new(Shortlist, 1);
    *shortlist = (Shortlist){preset, suite, wanted, g_array_new(FALSE, FALSE, sizeof(Entry)), 0};
    g_array_set_clear_func(shortlist->entries, entry_clear);
    return shortlist;
}

void shortlist_free(Shortlist *shortlist) {
    g_array_unref(shortlist->entries);
    g_free(shortlist);
}

void shortlist_add(Shortlist *shortlist, const Judgement *judgement, gboolean is_confirmed) {
    Candidate *candidate = judgement->candidate;
    const Location *location = candidate->location;
    Entry entry = {candidate, .weight = candidate->priority, candidate->digest, is_confirmed};
    if (shortlist->preset->is_best_first) {
        entry.grounds = grounds_of(candidate, shortlist->suite);
        entry.weight += grounds_weigh(&entry.grounds);
        entry.meaning = candidate_gist(candidate) + judgement->effect + GPOINTER_TO_SIZE(location) * 1000003;
    }
    g_array_append_val(shortlist->entries, entry);
}

static int best_first(gconstpointer one, gconstpointer other) {
    const Entry *a = one;
    const Entry *b = other;
    if (a->is_repeat != b->is_repeat)
        return COMPARE(a->is_repeat, b->is_repeat);
    return COMPARE(b->weight, a->weight);
}

void shortlist_sort(Shortlist *shortlist) {
    g_autoptr(GHashTable) meanings = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < shortlist->entries->len; i++)
        entry_at(shortlist, i)->is_repeat = FALSE;
    g_array_sort(shortlist->entries, best_first);
    for (guint i = 0; i < shortlist->entries->len; i++)
        entry_at(shortlist, i)->is_repeat =
            !g_hash_table_add(meanings, GSIZE_TO_POINTER(entry_at(shortlist, i)->meaning));
    g_array_sort(shortlist->entries, best_first);
    shortlist->distinct = g_hash_table_size(meanings);
    while (shortlist->distinct > 0 &&
           entry_at(shortlist, shortlist->distinct - 1)->weight < shortlist->preset->least_weight)
        shortlist->distinct--;
}

/* Below this weight nothing is reported, not even as a rival. */
static double least_weight(const Shortlist *shortlist) {
    if (shortlist->distinct < shortlist->wanted)
        return shortlist->preset->least_weight;
    return entry_at(shortlist, shortlist->wanted - 1)->weight -
           (shortlist->preset->is_best_first ? RIVAL_MARGIN : 0);
}

gboolean shortlist_is_settled(const Shortlist *shortlist, double frontier) {
    return shortlist->distinct >= shortlist->wanted && least_weight(shortlist) >= frontier;
}

gboolean shortlist_confirm_next(Shortlist *shortlist, Deadline deadline, Verdict *verdict,
                                const Test **culprit, GError **error) {
    guint end = MIN(shortlist->wanted, shortlist->distinct);
    guint index = 0;
    while (index < end && entry_at(shortlist, index)->is_confirmed)
        index++;
    Judgement judgement = {.candidate = index < end ? entry_at(shortlist, index)->candidate : NULL};
    if (judgement.candidate && !confirm_candidate(shortlist->suite, &judgement, deadline, error))
        return FALSE;
    if (judgement.verdict == VERDICT_PLAUSIBLE)
        entry_at(shortlist, index)->is_confirmed = TRUE;
    else if (judgement.verdict != VERDICT_NONE)
        g_array_remove_index(shortlist->entries, index);
    shortlist_sort(shortlist);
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

void shortlist_report(const Shortlist *shortlist, Result *result) {
    result->has_held_back = shortlist->distinct == 0 && shortlist->entries->len > 0;
    for (guint i = 0; i < shortlist->distinct; i++) {
        const Entry *entry = entry_at(shortlist, i);
        const Candidate *candidate = entry->candidate;
        Patch patch = {candidate->schema,
                       candidate_probability(candidate),
                       candidate->features,
                       candidate_edits(candidate),
                       entry->weight,
                       entry->grounds,
                       candidate_code(candidate)};
        if (!*patch.code) {
            g_free(patch.code);
            patch.code = g_strdup(candidate->rewrite_count > 1 && *candidate->rewrites[1].edit.text
                                      ? "(the statement moves)"
                                      : "(the statement is deleted)");
        }
        if (entry->is_confirmed && result->patches->len < shortlist->wanted)
            g_array_append_val(result->patches, patch);
        else if (shortlist->preset->is_best_first && entry->weight >= least_weight(shortlist))
            g_array_append_val(result->rivals, patch);
        else
            patch_clear(&patch);
    }
}
