#include "schema/weigh.h"

#include <float.h>
#include <math.h>

/* Fixes from histories come without reports, so this is set, not learned. One word in common with a report of
 * fifty makes a candidate a quarter likelier. */
#define REPORT_WEIGHT 11

const char *candidate_form_name(const Candidate *candidate) {
    char name[80];
    g_snprintf(name, sizeof name, "%s/%s", candidate->schema, candidate->form);
    return g_intern_string(name);
}

Traits candidate_traits(const Candidate *candidate, const Surroundings *surroundings) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    return traits_of(surroundings, rewrite->node, &rewrite->edit, candidate->type, &candidate->features);
}

/* The candidates of one form. */
typedef struct {
    const Form *form;
    guint count;
    double odds;
    double odds_by_report;
} Peers;

static double bounded_exp(double logit) {
    return exp(CLAMP(logit, -100, 100));
}

/* Leaves the candidate's odds, with what the report adds, in its score. */
static void add_odds(Candidate *candidate, Peers *peers, const Surroundings *surroundings,
                     const EditModel *edits, const Model *model) {
    Traits traits = candidate_traits(candidate, surroundings);
    traits.peers = peers->count;
    if (model->weights[FEATURE_DISTANCE] == 0)
        traits.of[TRAIT_DISTANCE] = 0;
    if (model->weights[FEATURE_FREQUENCY] == 0)
        traits.of[TRAIT_FREQUENCY] = 0;
    double logit = edit_model_logit(edits, peers->form, &traits);
    double by_report = model->weights[FEATURE_REPORT] == 0 ? 0 : candidate->features.of[FEATURE_REPORT];
    candidate->score = bounded_exp(logit + REPORT_WEIGHT * by_report);
    peers->odds += bounded_exp(logit);
    peers->odds_by_report += candidate->score;
}

static Peers *peers_of(const Candidate *candidate, GHashTable *by_form, const EditModel *edits) {
    const char *name = candidate_form_name(candidate);
    if (!g_hash_table_contains(by_form, name))
        g_hash_table_insert(
            by_form, (gpointer)name,
            g_memdup2(&(Peers){.form = g_hash_table_lookup(edits->forms, name)}, sizeof(Peers)));
    return g_hash_table_lookup(by_form, name);
}

void candidates_weigh(GPtrArray *candidates, const EditModel *edits, const Model *model) {
    if (candidates->len == 0)
        return;
    Candidate *const *all = (Candidate *const *)candidates->pdata;
    g_autoptr(Surroundings) surroundings = surroundings_new(all[0]->location->statement);
    g_autoptr(GHashTable) by_form = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autofree Peers **peers = g_new(Peers *, candidates->len);
    for (guint i = 0; i < candidates->len; i++) {
        gboolean is_as_last =
            i > 0 && all[i - 1]->form == all[i]->form && all[i - 1]->schema == all[i]->schema;
        peers[i] = is_as_last ? peers[i - 1] : peers_of(all[i], by_form, edits);
        peers[i]->count++;
    }
    for (guint i = 0; i < candidates->len; i++)
        add_odds(all[i], peers[i], surroundings, edits, model);
    double total = 1; /* the odds of the statement being right as it is */
    for (guint i = 0; i < candidates->len; i++)
        total += peers[i]->odds / peers[i]->count;
    for (guint i = 0; i < candidates->len; i++) {
        double of_form = edits->is_absolute ? peers[i]->odds / total : form_rate(peers[i]->form);
        double chance = MIN(of_form * all[i]->score / peers[i]->odds_by_report, 1 - DBL_EPSILON);
        all[i]->score = log(chance / (1 - chance));
    }
}
