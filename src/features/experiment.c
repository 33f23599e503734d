/* What experiments at a statement did to a failing test, and whether an edit uses that. */
#include "features/families.h"

#include <math.h>

enum {
    NO_RESPONSE,
    ONLY_BREAKS,
    CHANGES_FAILURE,
    GETS_FURTHER,
    PASSES, /* one for each Lever */
    VISITS = PASSES + LEVER_COUNT,
};

static const Feature OF_LOCATION[] = {
    [NO_RESPONSE] = {"no-response", 0, 1, NULL},
    [ONLY_BREAKS] = {"only-breaks-test", 0, 1, NULL},
    [CHANGES_FAILURE] = {"changes-failure", 0, 1, NULL},
    [GETS_FURTHER] = {"gets-test-further", 0, 1, NULL},
    [PASSES + LEVER_DECISION] = {"passes-by-decision", 0, 1, NULL},
    [PASSES + LEVER_SKIP] = {"passes-by-skipping", 0, 1, NULL},
    [PASSES + LEVER_VALUE] = {"passes-by-value", 0, 1, NULL},
    [VISITS] = {"visits", 0, INFINITY, NULL},
    {0},
};

/* A search for a partial patch may be about another test. */
static Response response_at(const Evidence *evidence, const Location *location) {
    const Suite *suite = evidence->suite;
    Response best = finding_best(&location->finding);
    return best && g_ptr_array_find(suite->failing, suite->tests->pdata[location->finding.test], NULL)
               ? best
               : RESPONSE_UNKNOWN;
}

static void add_of_location(const Evidence *evidence, Location *location) {
    Response response = response_at(evidence, location);
    if (response == RESPONSE_UNKNOWN)
        return;
    Lever lever = 0;
    while (response == RESPONSE_PASSES && location->finding.by_lever[lever] != response)
        lever++;
    features_add(&location->features, &OF_LOCATION[NO_RESPONSE + response - RESPONSE_NONE + lever], 1);
    features_add(&location->features, &OF_LOCATION[VISITS], log((double)location->finding.visits));
}

const Family RESPONSE_FAMILY = {STAGE_LOCATION, OF_LOCATION, .of_location = add_of_location};

enum {
    REPLACES_INERT,
    INSERTS_AT_RESPONSIVE,
};

/* Experiments alter the code that is there, and so say less of a statement that is missing. */
static const Feature OF_EDIT[] = {
    [REPLACES_INERT] = {"replaces-inert-code", 0, 1, NULL},
    [INSERTS_AT_RESPONSIVE] = {"inserts-at-responsive-code", 0, 1, NULL},
    {0},
};

static void add_of_candidate(const Evidence *evidence, Candidate *candidate) {
    Response response = response_at(evidence, candidate->location);
    if (candidate->rewrites[0].kind == REWRITE_INSERT)
        features_add(&candidate->features, &OF_EDIT[INSERTS_AT_RESPONSIVE], response > RESPONSE_BREAKS);
    else
        features_add(&candidate->features, &OF_EDIT[REPLACES_INERT], response == RESPONSE_NONE);
}

const Family RESPONSE_EDIT_FAMILY = {STAGE_CANDIDATE, OF_EDIT, .of_candidate = add_of_candidate};
