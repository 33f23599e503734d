/* What experiments at a statement did to a failing test, and whether an edit uses that. */
#include "features/families.h"

#include "java/difference.h"

enum {
    NO_RESPONSE,
    ONLY_BREAKS,
    CHANGES_FAILURE,
    GETS_FURTHER,
    PASSES, /* one for each Lever */
};

static const Feature OF_LOCATION[] = {
    [NO_RESPONSE] = {"no-response", 0, 1, NULL},
    [ONLY_BREAKS] = {"only-breaks-test", 0, 1, NULL},
    [CHANGES_FAILURE] = {"changes-failure", 0, 1, NULL},
    [GETS_FURTHER] = {"gets-test-further", 0, 1, NULL},
    [PASSES + LEVER_DECISION] = {"passes-by-decision", 0, 1, NULL},
    [PASSES + LEVER_SKIP] = {"passes-by-skipping", 0, 1, NULL},
    [PASSES + LEVER_VALUE] = {"passes-by-value", 0, 1, NULL},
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
}

const Family RESPONSE_FAMILY = {STAGE_LOCATION, OF_LOCATION, .of_location = add_of_location};

enum {
    REPLACES_INERT,
    INSERTS,
    INSERTS_AT_RESPONSIVE,
    ADDS_CLAUSE,
};

/* Experiments alter the code that is there, and so say less of a statement or a clause that is missing. */
static const Feature OF_EDIT[] = {
    [REPLACES_INERT] = {"replaces-inert-code", 0, 1, NULL},
    [INSERTS] = {"inserts-code", 0, 1, NULL},
    [INSERTS_AT_RESPONSIVE] = {"inserts-at-responsive-code", 0, 1, NULL},
    [ADDS_CLAUSE] = {"adds-clause", 0, 1, NULL},
    {0},
};

static gboolean adds_clause(const Candidate *candidate) {
    const Edit *edit = &candidate->rewrites[0].edit;
    const Unit *unit = candidate->location->statement->unit;
    if (edit->source != unit->source || !edit_adds_any(edit, (const char *[]){"&&", "||", NULL}))
        return FALSE;
    Difference difference;
    difference_read(unit, edit, &difference);
    return difference.action != ACTION_REPLACES;
}

static void add_of_candidate(const Evidence *evidence, Candidate *candidate) {
    Response response = response_at(evidence, candidate->location);
    gboolean inserts = candidate->rewrites[0].kind == REWRITE_INSERT;
    features_add(&candidate->features, &OF_EDIT[INSERTS], inserts);
    features_add(&candidate->features, &OF_EDIT[ADDS_CLAUSE], adds_clause(candidate));
    if (inserts)
        features_add(&candidate->features, &OF_EDIT[INSERTS_AT_RESPONSIVE], response > RESPONSE_BREAKS);
    else
        features_add(&candidate->features, &OF_EDIT[REPLACES_INERT], response == RESPONSE_NONE);
}

const Family RESPONSE_EDIT_FAMILY = {STAGE_CANDIDATE, OF_EDIT, .of_candidate = add_of_candidate};

static const Feature EASY_PLACE[] = {{"easy-place", 0, 1, NULL}, {0}};

/* What an experiment can do blindly, many wrong edits do too. A new statement can force a decision, but
 * seldom undoes an old statement or its value. */
static void add_of_plausible(const Evidence *evidence, const TreeChange *change G_GNUC_UNUSED,
                             Candidate *candidate) {
    const Location *location = candidate->location;
    features_add(&candidate->features, EASY_PLACE,
                 response_at(evidence, location) == RESPONSE_PASSES &&
                     (location->finding.by_lever[LEVER_DECISION] == RESPONSE_PASSES ||
                      candidate->rewrites[0].kind != REWRITE_INSERT));
}

const Family EASY_PLACE_FAMILY = {STAGE_PLAUSIBLE, EASY_PLACE, .of_plausible = add_of_plausible};
