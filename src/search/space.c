#include "search/space.h"

#include "search/strategy.h"

SearchSpace *search_space_new(const Method *method, const Suite *suite, GPtrArray *locations,
                              const BugReport *report, const RecentChange *change) {
    const Models *models = method->models;
    SearchSpace *space = g_new(SearchSpace, 1);
    Evidence *evidence =
        evidence_new(suite, locations, models->without[FEATURE_REPORT] ? NULL : report, change);
    *space = (SearchSpace){method->preset->strategy,
                           method->reach,
                           locations,
                           evidence,
                           {models, evidence},
                           method->preset->selection,
                           .sources = {&space->selection, report, .locations = locations}};
    space->selection.ranking.model = &models->paper;
    space->selection.ranking.seed = method->seed;
    space->selection.expected = evidence->expected;
    space->selection.report_code = &evidence->report_code;
    space->selection.project_code = evidence->project_code;
    space->strategy->prepare(space);
    space->sources.least_priority = space->limits.least;
    return space;
}

void search_space_free(SearchSpace *space) {
    evidence_free(space->evidence);
    g_free(space);
}

gboolean search_space_assess(const SearchSpace *space, Candidate *candidate, Effect effect, GError **error) {
    candidate->is_assessed =
        candidate->is_assessed || space->strategy->assess(space, candidate, effect, error);
    return candidate->is_assessed;
}

json_t *search_space_explain(const SearchSpace *space, const Location *location, const Candidate *candidate) {
    json_t *shares = json_object();
    if (location)
        scorer_explain(&space->scorer, &location->features, shares);
    if (candidate)
        scorer_explain(&space->scorer, &candidate->features, shares);
    return shares;
}
