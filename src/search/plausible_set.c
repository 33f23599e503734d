#include "search/plausible_set.h"

#include "base/compare.h"
#include "features/anti_patterns.h"
#include "score/confidence.h"

typedef struct {
    Candidate *candidate;
    Grounds grounds;
    double weight;   /* at most the candidate's priority */
    guint64 meaning; /* the same for two spellings of one patch */
    gboolean is_confirmed;
    gboolean is_repeat; /* a better entry has its meaning */
} Entry;

struct PlausibleSet {
    const Preset *preset;
    const Suite *suite;
    guint wanted;
    GArray *entries; /* best first, and the repeats last */
    guint distinct;  /* the first entries: no repeats, and weighty enough to report */
};

static void entry_clear(gpointer entry) {
    candidate_free(((Entry *)entry)->candidate);
}

static Entry *entry_at(const PlausibleSet *plausible, guint index) {
    return &g_array_index(plausible->entries, Entry, index);
}

PlausibleSet *plausible_set_new(const Preset *preset, const Suite *suite, guint wanted) {
    PlausibleSet *plausible = g_new(PlausibleSet, 1);
    *plausible = (PlausibleSet){preset, suite, wanted, g_array_new(FALSE, FALSE, sizeof(Entry)), 0};
    g_array_set_clear_func(plausible->entries, entry_clear);
    return plausible;
}

void plausible_set_free(PlausibleSet *plausible) {
    g_array_unref(plausible->entries);
    g_free(plausible);
}

void plausible_set_add(PlausibleSet *plausible, const Judgement *judgement, gboolean is_confirmed) {
    Candidate *candidate = judgement->candidate;
    const Location *location = candidate->location;
    Entry entry = {candidate, .weight = candidate->priority, candidate->digest, is_confirmed};
    if (plausible->preset->is_best_first) {
        entry.grounds = grounds_of(candidate, plausible->suite);
        entry.weight += grounds_weigh(&entry.grounds);
        entry.meaning =
            candidate_equivalence_key(candidate) + judgement->effect + GPOINTER_TO_SIZE(location) * 1000003;
    }
    g_array_append_val(plausible->entries, entry);
}

static int best_first(gconstpointer one, gconstpointer other) {
    const Entry *a = one;
    const Entry *b = other;
    if (a->is_repeat != b->is_repeat)
        return COMPARE(a->is_repeat, b->is_repeat);
    return COMPARE(b->weight, a->weight);
}

void plausible_set_sort(PlausibleSet *plausible) {
    g_autoptr(GHashTable) meanings = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < plausible->entries->len; i++)
        entry_at(plausible, i)->is_repeat = FALSE;
    g_array_sort(plausible->entries, best_first);
    for (guint i = 0; i < plausible->entries->len; i++)
        entry_at(plausible, i)->is_repeat =
            !g_hash_table_add(meanings, GSIZE_TO_POINTER(entry_at(plausible, i)->meaning));
    g_array_sort(plausible->entries, best_first);
    plausible->distinct = g_hash_table_size(meanings);
    while (plausible->distinct > 0 &&
           entry_at(plausible, plausible->distinct - 1)->weight < plausible->preset->least_weight)
        plausible->distinct--;
}

/* Below this weight nothing is reported, not even as a rival. */
static double least_weight(const PlausibleSet *plausible) {
    if (plausible->distinct < plausible->wanted)
        return plausible->preset->least_weight;
    return entry_at(plausible, plausible->wanted - 1)->weight -
           (plausible->preset->is_best_first ? RIVAL_MARGIN : 0);
}

gboolean plausible_set_is_settled(const PlausibleSet *plausible, double frontier) {
    return plausible->distinct >= plausible->wanted && least_weight(plausible) >= frontier;
}

static Patch patch_of(const Entry *entry) {
    const Candidate *candidate = entry->candidate;
    Patch patch = {candidate->schema,
                   candidate_probability(candidate),
                   candidate->features,
                   candidate_edits(candidate),
                   entry->weight,
                   entry->grounds,
                   candidate_code(candidate),
                   .digest = candidate->digest};
    if (!*patch.code) {
        g_free(patch.code);
        patch.code = g_strdup(candidate->rewrite_count > 1 && *candidate->rewrites[1].edit.text
                                  ? "(the statement moves)"
                                  : "(the statement is deleted)");
    }
    return patch;
}

static guint first_unconfirmed(const PlausibleSet *plausible) {
    guint index = 0;
    while (index < plausible->entries->len && entry_at(plausible, index)->is_confirmed)
        index++;
    return index;
}

Candidate *plausible_set_next(const PlausibleSet *plausible, Patch *patch) {
    guint index = first_unconfirmed(plausible);
    if (index >= MIN(plausible->wanted, plausible->distinct))
        return NULL;
    *patch = patch_of(entry_at(plausible, index));
    return entry_at(plausible, index)->candidate;
}

void plausible_set_settle_next(PlausibleSet *plausible, gboolean is_confirmed) {
    if (is_confirmed)
        entry_at(plausible, first_unconfirmed(plausible))->is_confirmed = TRUE;
    else
        g_array_remove_index(plausible->entries, first_unconfirmed(plausible));
    plausible_set_sort(plausible);
}

void plausible_set_drop_unconfirmed(PlausibleSet *plausible) {
    for (guint i = plausible->entries->len; i-- > 0;)
        if (!entry_at(plausible, i)->is_confirmed)
            g_array_remove_index(plausible->entries, i);
    plausible_set_sort(plausible);
}

guint plausible_set_count_confirmed(const PlausibleSet *plausible) {
    guint count = 0;
    for (guint i = 0; i < plausible->entries->len; i++)
        count += entry_at(plausible, i)->is_confirmed;
    return count;
}

void plausible_set_report(const PlausibleSet *plausible, Result *result) {
    result->has_held_back = plausible->distinct == 0 && plausible->entries->len > 0;
    for (guint i = 0; i < plausible->distinct; i++) {
        const Entry *entry = entry_at(plausible, i);
        Patch patch = patch_of(entry);
        if (entry->is_confirmed && result->patches->len < plausible->wanted)
            g_array_append_val(result->patches, patch);
        else if (plausible->preset->is_best_first && entry->weight >= least_weight(plausible))
            g_array_append_val(result->rivals, patch);
        else
            patch_clear(&patch);
    }
}
