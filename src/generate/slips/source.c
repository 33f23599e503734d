/* Slips as a source of patches. Code that has stood for years has few left, so past fixes understate how
 * often one token, or one call, is all that is wrong with a new statement. */
#include "evidence/changed_code.h"
#include "features/origin.h"
#include "features/slip.h"
#include "generate/slips/slips.h"
#include "generate/sources.h"

#include <math.h>

/* Calls are invented from a pool so many times wider than the schemas', at statements with this chance. */
#define WIDENING 4
#define LEAST_CHANCE_FOR_CALLS 0.005

typedef struct {
    const SourceInput *input;
    Selection selection;
    GHashTable *programs; /* the digests given out */
    Vocabulary *vocabulary;
} SlipSource;

/* With weights from before these features, each such patch would pass for certain. */
static gpointer open_source(const SourceInput *input) {
    if (!input->scorer || !input->scorer->evidence->change ||
        weights_of(input->scorer->models->weights, &SLIP_SOURCE_FEATURES[SLIP_CHOICES]) == 0)
        return NULL;
    SlipSource source = {input, *input->selection, g_hash_table_new(NULL, NULL),
                         vocabulary_new(input->report)};
    source.selection.width *= WIDENING;
    return g_memdup2(&source, sizeof source);
}

static void close_source(gpointer state) {
    SlipSource *source = state;
    g_hash_table_unref(source->programs);
    vocabulary_free(source->vocabulary);
    g_free(source);
}

void slips_collect(Slips *slips, const Feature *kind, guint choices) {
    FOR_EACH_IN(Candidate, candidate, slips->site->proposals) {
        candidate->schema = "correct-slip";
        features_add(&candidate->features, kind, 1);
        features_add(&candidate->features, &SLIP_SOURCE_FEATURES[SLIP_CHOICES], log(choices));
    }
    g_ptr_array_extend_and_steal(slips->made, g_steal_pointer(&slips->site->proposals));
    slips->site->proposals = candidates_new();
}

/* `same` is what a schema has made of the same program, or NULL. */
static void score(const SlipSource *source, Candidate *slip, const Candidate *same) {
    double by_model = same ? features_get(&same->features, &ORIGIN_FEATURES[ORIGIN_EDIT_MODEL]) : -INFINITY;
    features_add(&slip->features, &SLIP_SOURCE_FEATURES[SLIP_UNLIKE_FIXES], slip_unlikeness(by_model));
    scorer_score(source->input->scorer, slip);
    if (same) {
        slip->schema = same->schema;
        slip->form = same->form;
        slip->paper = same->paper;
    }
}

/* Of two candidates for one program, the likelier stays. */
static void merge(SlipSource *source, GPtrArray *made, GPtrArray *found) {
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL); /* in `found`, from 1 */
    for (guint i = 0; i < found->len; i++)
        g_hash_table_insert(places, GSIZE_TO_POINTER(((const Candidate *)found->pdata[i])->digest),
                            GUINT_TO_POINTER(i + 1));
    FOR_EACH_IN(Candidate, slip, made) {
        guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, GSIZE_TO_POINTER(slip->digest)));
        score(source, slip, place ? found->pdata[place - 1] : NULL);
    }
    candidates_sort_by_priority(made);
    FOR_EACH_IN(const Candidate, slip, made) {
        guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, GSIZE_TO_POINTER(slip->digest)));
        if (!g_hash_table_add(source->programs, GSIZE_TO_POINTER(slip->digest)))
            continue;
        if (!place) {
            g_ptr_array_add(found, candidate_copy(slip));
        } else if (slip->priority > ((const Candidate *)found->pdata[place - 1])->priority) {
            candidate_free(found->pdata[place - 1]);
            found->pdata[place - 1] = candidate_copy(slip);
        }
    }
}

static gboolean propose(gpointer state, const Location *location, GPtrArray *found, GError **error) {
    SlipSource *source = state;
    const Scorer *scorer = source->input->scorer;
    const Unit *unit = location->statement->unit;
    if (!statement_is_at_change(scorer->evidence->change, location->statement))
        return TRUE;
    g_autoptr(Site) site = site_new(location, source->vocabulary, &source->selection, scorer);
    g_autoptr(GPtrArray) made = candidates_new();
    Slips slips = {site, scorer->evidence, .made = made};
    if (site)
        slips_correct_tokens(&slips);
    if (site && location->prior >= log(LEAST_CHANCE_FOR_CALLS))
        slips_add_calls(&slips);
    g_hash_table_add(source->programs, GSIZE_TO_POINTER(unit->digests[unit->tokens->len]));
    merge(source, made, found);
    return analysis_check(unit->analysis, error);
}

const PatchSource SLIP_SOURCE = {open_source, propose, close_source, FALSE};
