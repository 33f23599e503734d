#include "schema/weigh.h"

#include <math.h>

/* Fixes from histories come without reports, so this is set, not learned. One word in common with a report of
 * fifty makes a candidate a quarter likelier. */
#define REPORT_WEIGHT 11

const char *candidate_form_name(const Candidate *candidate) {
    char name[80];
    g_snprintf(name, sizeof name, "%s/%s", candidate->schema, candidate->form);
    return g_intern_string(name);
}

Traits candidate_traits(const Candidate *candidate, Surroundings *surroundings) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    return traits_of(surroundings, rewrite->node, &rewrite->edit, candidate->type, &candidate->features);
}

static double logit_in_form(Candidate *candidate, Surroundings *surroundings, const EditModel *edits,
                            const Model *model) {
    Traits traits = candidate_traits(candidate, surroundings);
    if (model->weights[FEATURE_DISTANCE] == 0)
        traits.of[TRAIT_DISTANCE] = 0;
    if (model->weights[FEATURE_FREQUENCY] == 0)
        traits.of[TRAIT_FREQUENCY] = 0;
    return edit_model_logit(edits, &traits) +
           (model->weights[FEATURE_REPORT] == 0 ? 0 : REPORT_WEIGHT * candidate->features.of[FEATURE_REPORT]);
}

void candidates_weigh(GPtrArray *candidates, const EditModel *edits, const Model *model) {
    if (candidates->len == 0)
        return;
    g_autoptr(Surroundings) surroundings =
        surroundings_new(((Candidate *)g_ptr_array_index(candidates, 0))->location->statement);
    g_autoptr(GHashTable) totals = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autofree const char **forms = g_new(const char *, candidates->len);
    for (guint i = 0; i < candidates->len; i++) {
        Candidate *candidate = g_ptr_array_index(candidates, i);
        const Candidate *last = i ? g_ptr_array_index(candidates, i - 1) : NULL;
        forms[i] = last && last->form == candidate->form && last->schema == candidate->schema
                       ? forms[i - 1]
                       : candidate_form_name(candidate);
        if (!g_hash_table_contains(totals, forms[i]))
            g_hash_table_insert(totals, (gpointer)forms[i], g_new0(double, 1));
        double logit = logit_in_form(candidate, surroundings, edits, model);
        candidate->score = exp(CLAMP(logit, -100, 100));
        *(double *)g_hash_table_lookup(totals, forms[i]) += candidate->score;
    }
    for (guint i = 0; i < candidates->len; i++) {
        Candidate *candidate = g_ptr_array_index(candidates, i);
        double chance = exp(edit_model_form_score(edits, forms[i])) * candidate->score /
                        *(double *)g_hash_table_lookup(totals, forms[i]);
        candidate->score = log(chance / (1 - chance));
    }
}
