#include "search/plausible_set.h"

#include "base/compare.h"
#include "search/strategy.h"

#include <math.h>

typedef struct {
    Candidate *candidate; /* until it is assessed, its weight is the most that it can be */
    Effect effect;
    gboolean is_confirmed;
    gboolean is_repeat; /* a better entry has its equivalence key */
} Entry;

struct PlausibleSet {
    const SearchSpace *space;
    guint wanted;
    GArray *entries; /* best first, and the repeats last */
    guint distinct;  /* the first entries: no repeats, and weighty enough to report */
};

static void entry_clear(gpointer entry) {
    candidate_free(((Entry *)entry)->candidate);
}

static Entry *entry_at(const PlausibleSet *set, guint index) {
    return &g_array_index(set->entries, Entry, index);
}

static double weight_at(const PlausibleSet *set, guint index) {
    return entry_at(set, index)->candidate->weight;
}

PlausibleSet *plausible_set_new(const SearchSpace *space, guint wanted) {
    PlausibleSet *set = g_new(PlausibleSet, 1);
    *set = (PlausibleSet){space, wanted, g_array_new(FALSE, FALSE, sizeof(Entry)), 0};
    g_array_set_clear_func(set->entries, entry_clear);
    return set;
}

void plausible_set_free(PlausibleSet *set) {
    g_array_unref(set->entries);
    g_free(set);
}

void plausible_set_add(PlausibleSet *set, const Judgement *judgement, gboolean is_confirmed) {
    Entry entry = {judgement->candidate, judgement->effect, is_confirmed, FALSE};
    if (!entry.candidate->is_assessed)
        entry.candidate->weight = entry.candidate->priority + set->space->limits.most_gain;
    g_array_append_val(set->entries, entry);
}

static guint first_unconfirmed(const PlausibleSet *set) {
    guint index = 0;
    while (index < set->entries->len && entry_at(set, index)->is_confirmed)
        index++;
    return index;
}

void plausible_set_decide_next(PlausibleSet *set, gboolean is_confirmed) {
    if (is_confirmed)
        entry_at(set, first_unconfirmed(set))->is_confirmed = TRUE;
    else
        g_array_remove_index(set->entries, first_unconfirmed(set));
}

void plausible_set_drop_unconfirmed(PlausibleSet *set) {
    for (guint i = set->entries->len; i-- > 0;)
        if (!entry_at(set, i)->is_confirmed)
            g_array_remove_index(set->entries, i);
}

static int best_first(gconstpointer one, gconstpointer other) {
    const Entry *a = one;
    const Entry *b = other;
    if (a->is_repeat != b->is_repeat)
        return COMPARE(a->is_repeat, b->is_repeat);
    return COMPARE(b->candidate->weight, a->candidate->weight);
}

static void sort(PlausibleSet *set) {
    g_autoptr(GHashTable) keys = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < set->entries->len; i++)
        entry_at(set, i)->is_repeat = FALSE;
    g_array_sort(set->entries, best_first);
    set->distinct = 0;
    for (guint i = 0; i < set->entries->len; i++) {
        Entry *entry = entry_at(set, i);
        entry->is_repeat = entry->candidate->is_assessed &&
                           !g_hash_table_add(keys, GSIZE_TO_POINTER(entry->candidate->equivalence_key));
        set->distinct += !entry->is_repeat && weight_at(set, i) >= set->space->limits.least;
    }
    g_array_sort(set->entries, best_first);
}

/* Below this weight nothing is reported, not even as a rival. */
static double least_weight(const PlausibleSet *set) {
    const Limits *limits = &set->space->limits;
    return set->distinct < set->wanted ? limits->least
                                       : weight_at(set, set->wanted - 1) - limits->confidence.rival_margin;
}

static Entry *first_to_assess(const PlausibleSet *set) {
    for (guint i = 0; i < set->distinct && weight_at(set, i) >= least_weight(set); i++)
        if (!entry_at(set, i)->candidate->is_assessed)
            return entry_at(set, i);
    return NULL;
}

gboolean plausible_set_rank(PlausibleSet *set, GError **error) {
    sort(set);
    for (Entry *entry = NULL; (entry = first_to_assess(set)); sort(set))
        if (!search_space_assess(set->space, entry->candidate, entry->effect, error))
            return FALSE;
    return TRUE;
}

double plausible_set_least_priority(const PlausibleSet *set) {
    return set->distinct < set->wanted ? -INFINITY : least_weight(set) - set->space->limits.most_gain;
}

/* Only those within the margin, which every search is sure to have tried. */
static double spellings_of(const PlausibleSet *set, const Candidate *candidate) {
    double least =
        MAX(weight_at(set, 0) - set->space->limits.confidence.rival_margin, set->space->limits.least);
    double share = 0;
    for (guint i = set->distinct; i < set->entries->len; i++) {
        const Entry *entry = entry_at(set, i);
        if (entry->is_repeat && entry->candidate->equivalence_key == candidate->equivalence_key &&
            entry->candidate->weight >= least)
            share += exp(entry->candidate->weight - candidate->weight);
    }
    return share;
}

static Patch patch_of(const PlausibleSet *set, const Candidate *candidate) {
    Patch patch = {candidate->schema,
                   .paper = candidate->paper,
                   .edits = candidate_final_edits(candidate),
                   .weight = candidate->weight,
                   .features = features_copy(&candidate->features),
                   .code = candidate_code(candidate),
                   .digest = candidate->digest,
                   .statement = candidate->location->line,
                   .spellings = spellings_of(set, candidate)};
    set->space->strategy->describe(set->space, candidate, &patch);
    if (!*patch.code) {
        g_free(patch.code);
        patch.code = g_strdup(candidate->rewrite_count > 1 && *candidate->rewrites[1].edit.text
                                  ? "(the statement moves)"
                                  : "(the statement is deleted)");
    }
    return patch;
}

double plausible_set_best_score(const PlausibleSet *set) {
    if (set->distinct == 0)
        return 0;
    g_autofree Contender *contenders = g_new(Contender, set->distinct);
    for (guint i = 0; i < set->distinct; i++) {
        contenders[i] = scorer_contender(entry_at(set, i)->candidate);
        contenders[i].spellings = spellings_of(set, entry_at(set, i)->candidate);
    }
    return confidence_of_best(&set->space->limits.confidence, contenders, set->distinct);
}

/* Whether the best is too doubtful to be worth confirming. */
static gboolean is_guess(const PlausibleSet *set) {
    double least = set->space->limits.confidence.least;
    return set->distinct > 0 && !entry_at(set, 0)->is_confirmed && least > 0 &&
           plausible_set_best_score(set) < least;
}

Candidate *plausible_set_next(const PlausibleSet *set, Patch *patch) {
    guint index = first_unconfirmed(set);
    if (index >= MIN(set->wanted, set->distinct) || is_guess(set))
        return NULL;
    *patch = patch_of(set, entry_at(set, index)->candidate);
    return entry_at(set, index)->candidate;
}

guint plausible_set_count_confirmed(const PlausibleSet *set) {
    guint count = 0;
    for (guint i = 0; i < set->entries->len; i++)
        count += entry_at(set, i)->is_confirmed;
    return count;
}

void plausible_set_report(const PlausibleSet *set, Result *result) {
    gboolean are_guesses = is_guess(set);
    result->has_held_back = are_guesses || (set->distinct == 0 && set->entries->len > 0);
    for (guint i = 0; i < set->distinct && entry_at(set, i)->candidate->is_assessed; i++) {
        gboolean is_reported =
            !are_guesses && entry_at(set, i)->is_confirmed && result->patches->len < set->wanted;
        if (!is_reported && weight_at(set, i) < least_weight(set))
            continue;
        Patch patch = patch_of(set, entry_at(set, i)->candidate);
        g_array_append_val(is_reported   ? result->patches
                           : are_guesses ? result->guesses
                                         : result->rivals,
                           patch);
    }
}

GPtrArray *plausible_set_assess(PlausibleSet *set, guint most, GError **error) {
    g_autoptr(GPtrArray) candidates = g_ptr_array_new();
    for (guint i = 0; i < MIN(most, set->entries->len); i++) {
        const Entry *entry = entry_at(set, i);
        if (!search_space_assess(set->space, entry->candidate, entry->effect, error))
            return NULL;
        g_ptr_array_add(candidates, entry->candidate);
    }
    return g_steal_pointer(&candidates);
}
