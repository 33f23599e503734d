#include "score/edit_chance.h"

#include <float.h>
#include <math.h>

const char *candidate_form_name(const Candidate *candidate) {
    char name[80];
    g_snprintf(name, sizeof name, "%s/%s", candidate->schema, candidate->form);
    return g_intern_string(name);
}

EditFeatures candidate_edit_features(const Candidate *candidate, const Surroundings *surroundings) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    return edit_features_of(surroundings, rewrite->node, &rewrite->edit, candidate->type, &candidate->paper);
}

/* The candidates of one form. */
typedef struct {
    const FormRecord *form;
    guint count;
    double odds;
    double odds_by_report;
} FormTotals;

static double bounded_exp(double logit) {
    return exp(CLAMP(logit, -100, 100));
}

/* Gives the candidate's odds, with what the report adds. */
static double add_odds(const Candidate *candidate, FormTotals *totals, const Surroundings *surroundings,
                       const Models *models) {
    EditFeatures features = candidate_edit_features(candidate, surroundings);
    features.alternatives = totals->count;
    if (models->without[FEATURE_DISTANCE])
        features.of[EDIT_DISTANCE] = 0;
    if (models->without[FEATURE_FREQUENCY])
        features.of[EDIT_FREQUENCY] = 0;
    double logit = edit_model_logit(models->edits, totals->form, &features);
    double by_report = models->without[FEATURE_REPORT] ? 0 : candidate->paper.of[FEATURE_REPORT];
    double odds = bounded_exp(logit + models->weights->parameters[PARAMETER_REPORT_WORDS] * by_report);
    totals->odds += bounded_exp(logit);
    totals->odds_by_report += odds;
    return odds;
}

static FormTotals *totals_of(const Candidate *candidate, GHashTable *by_form, const EditModel *edits) {
    const char *name = candidate_form_name(candidate);
    if (!g_hash_table_contains(by_form, name))
        g_hash_table_insert(
            by_form, (gpointer)name,
            g_memdup2(&(FormTotals){.form = g_hash_table_lookup(edits->forms, name)}, sizeof(FormTotals)));
    return g_hash_table_lookup(by_form, name);
}

double *edit_chances(const GPtrArray *candidates, const Models *models, ProjectNgrams *project) {
    if (candidates->len == 0)
        return NULL;
    const EditModel *edits = models->edits;
    double *chances = g_new(double, candidates->len);
    Candidate *const *all = (Candidate *const *)candidates->pdata;
    g_autoptr(Surroundings) surroundings =
        surroundings_new(all[0]->location->statement, edits->network ? project : NULL);
    g_autoptr(GHashTable) by_form = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autofree FormTotals **totals = g_new(FormTotals *, candidates->len);
    for (guint i = 0; i < candidates->len; i++) {
        gboolean is_as_last =
            i > 0 && all[i - 1]->form == all[i]->form && all[i - 1]->schema == all[i]->schema;
        totals[i] = is_as_last ? totals[i - 1] : totals_of(all[i], by_form, edits);
        totals[i]->count++;
    }
    for (guint i = 0; i < candidates->len; i++)
        chances[i] = add_odds(all[i], totals[i], surroundings, models);
    double total = 1; /* the odds of the statement being right as it is */
    for (guint i = 0; i < candidates->len; i++)
        total += totals[i]->odds / totals[i]->count;
    for (guint i = 0; i < candidates->len; i++) {
        double of_form = edits->is_absolute ? totals[i]->odds / total : form_rate(edits, totals[i]->form);
        chances[i] = CLAMP(of_form * chances[i] / totals[i]->odds_by_report, DBL_MIN, 1);
    }
    return chances;
}
