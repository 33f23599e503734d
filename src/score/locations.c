/* The scorer's first step: from the features of all locations to the chance that each is at fault. */
#include "base/compare.h"
#include "features/families.h"
#include "features/location.h"
#include "score/scorer.h"

#include <math.h>

static Location *location_at(const GPtrArray *locations, guint index) {
    return g_ptr_array_index(locations, index);
}

/* Adds the feature whose value would take the location's score to `target`. Written so that a weight of 1
 * gives the target exactly, and ties stay ties. */
static void move_towards(const Weights *weights, Location *location, Standing standing, double target) {
    const Feature *feature = &STANDING_FEATURES[standing];
    double value = target - location->prior;
    features_add(&location->features, feature, value);
    location->prior = target + (weights_of(weights, feature) - 1) * value;
}

/* The logarithm of the sum of their exponentials. */
static double log_total(const double *scores, guint count) {
    double highest = -INFINITY;
    for (guint i = 0; i < count; i++)
        highest = MAX(highest, scores[i]);
    double total = 0;
    for (guint i = 0; i < count; i++)
        total += exp(scores[i] - highest);
    return highest + log(total);
}

/* For g_free. */
static double *priors_of(const GPtrArray *locations) {
    double *priors = g_new(double, locations->len);
    for (guint i = 0; i < locations->len; i++)
        priors[i] = location_at(locations, i)->prior;
    return priors;
}

/* Several failing tests may be one test in several forms, or so many independent witnesses, whose coverage
 * says far more. */
static void weigh_independence(const Weights *weights, GPtrArray *locations, guint failing) {
    double further = MIN(failing, weights->parameters[PARAMETER_MOST_INDEPENDENT_TESTS]) - 1;
    double chance = weights->parameters[PARAMETER_INDEPENDENCE];
    if (further <= 0)
        return;
    g_autofree double *plain = priors_of(locations);
    g_autofree double *sharp = priors_of(locations);
    for (guint i = 0; i < locations->len; i++)
        sharp[i] += further * weights_of(weights, FEATURE_OCHIAI) *
                    features_get(&location_at(locations, i)->features, FEATURE_OCHIAI);
    double shift = log_total(plain, locations->len) - log_total(sharp, locations->len);
    for (guint i = 0; i < locations->len; i++)
        move_towards(weights, location_at(locations, i), STANDING_INDEPENDENT_TESTS,
                     log_total((double[]){log1p(-chance) + plain[i], log(chance) + sharp[i] + shift}, 2));
}

/* A statement that only failing tests run may be innocent, and the condition that let them in at fault. */
static void raise_headers(const Weights *weights, GPtrArray *locations) {
    g_autoptr(GHashTable) by_statement = g_hash_table_new(NULL, NULL);
    g_autofree double *raised = priors_of(locations);
    for (guint i = 0; i < locations->len; i++)
        g_hash_table_insert(by_statement, (gpointer)location_at(locations, i)->statement, &raised[i]);
    for (guint i = 0; i < locations->len; i++) {
        const Location *inner = location_at(locations, i);
        const Node *outer = inner->statement->parent;
        double *header = g_hash_table_lookup(by_statement, outer->kind == NODE_BLOCK ? outer->parent : outer);
        if (header)
            *header = MAX(*header, inner->prior + weights->parameters[PARAMETER_HEADER_OF_SUSPECT]);
    }
    for (guint i = 0; i < locations->len; i++)
        move_towards(weights, location_at(locations, i), STANDING_CONTROLS_SUSPECT, raised[i]);
}

static int likeliest_first(gconstpointer one, gconstpointer other) {
    double a = (*(const Location *const *)one)->prior;
    double b = (*(const Location *const *)other)->prior;
    return COMPARE(b, a);
}

void scorer_rank_locations(const Scorer *scorer, GPtrArray *locations) {
    const Weights *weights = scorer->models->weights;
    for (guint i = 0; i < locations->len; i++) {
        Location *location = location_at(locations, i);
        features_clear(&location->features);
        for (const Family *const *family = FAMILIES; *family; family++)
            if ((*family)->of_location)
                (*family)->of_location(scorer->evidence, location);
        location->prior = weights_sum(weights, &location->features);
    }
    weigh_independence(weights, locations, scorer->evidence->suite->failing->len);
    raise_headers(weights, locations);
    g_autofree double *priors = priors_of(locations);
    double total = log_total(priors, locations->len);
    for (guint i = 0; i < locations->len; i++)
        move_towards(weights, location_at(locations, i), STANDING_OTHER_LOCATIONS, priors[i] - total);
    g_ptr_array_sort(locations, likeliest_first);
}
