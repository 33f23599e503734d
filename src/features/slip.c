/* Of an edit at a changed statement: where it comes from, how small it is, and what it uses. */
#include "features/slip.h"

#include "evidence/changed_code.h"
#include "features/change.h"
#include "features/families.h"
#include "java/difference.h"

#include <math.h>

/* The model of edits tells nothing apart below this logarithm. The unit keeps the value near 1. */
#define LEAST_BY_MODEL (-12)
#define UNLIKENESS_UNIT 4

const Feature SLIP_SOURCE_FEATURES[] = {
    [SLIP_WRONG_TOKEN] = {"wrong-token", 0, 1, NULL},
    [SLIP_LOST_CALL] = {"lost-call", 0, 1, "It adds a call that the change may have left out."},
    [SLIP_CHOICES] = {"slip-choices", 0, INFINITY, NULL},
    [SLIP_UNLIKE_FIXES] = {"unlike-past-fixes", 0, -(double)LEAST_BY_MODEL / UNLIKENESS_UNIT, NULL},
    {0},
};

double slip_unlikeness(double by_model) {
    return -fmax(by_model, LEAST_BY_MODEL) / UNLIKENESS_UNIT;
}

const Family SLIP_SOURCE_FAMILY = {STAGE_CANDIDATE, SLIP_SOURCE_FEATURES, .occurs_at = location_is_changed};

enum {
    EDITS_CHANGE,
    CORRECTS_TOKEN,
    USES_IDLE_VARIABLE,
};

/* The chances of all locations add up to 1, so only a feature of the edit can say how often a plausible patch
 * of new code is right at all. */
static const Feature FEATURES[] = {
    [EDITS_CHANGE] = {"edits-change", 0, 1, NULL},
    [CORRECTS_TOKEN] = {"corrects-token", 0, 1, "It corrects one token of the change."},
    [USES_IDLE_VARIABLE] = {"uses-idle-variable", 0, 1, "It uses a variable that nothing read."},
    {0},
};

gboolean features_edit_change(const Features *features) {
    return features_get(features, &FEATURES[EDITS_CHANGE]) != 0;
}

static void add_features(const Evidence *evidence, Candidate *candidate) {
    features_add(&candidate->features, &FEATURES[EDITS_CHANGE], 1);
    const Edit *edit = &candidate->rewrites[0].edit;
    const Unit *unit = candidate->location->statement->unit;
    if (candidate->rewrite_count > 1 || edit->source != unit->source)
        return;
    Difference difference;
    difference_read(unit, edit, &difference);
    guint removed = difference.removed.end - difference.removed.first;
    /* To drop `+ 1` is to put 0 for the 1. */
    gboolean is_one_token = (removed <= 1 && difference.added.count <= 1) ||
                            (difference.added.count == 0 &&
                             lexemes_are_step_of_one(unit->lexemes + difference.removed.first, removed));
    features_add(&candidate->features, &FEATURES[CORRECTS_TOKEN],
                 is_one_token && token_is_on_changed_line(evidence->change, unit, difference.removed.first));
    const Node *member = node_member(candidate->location->statement);
    gboolean uses_idle = FALSE;
    for (guint i = 0; i < difference.added.count; i++)
        uses_idle |= evidence_is_idle_variable(evidence, member, difference.added.of[i]);
    features_add(&candidate->features, &FEATURES[USES_IDLE_VARIABLE], uses_idle);
}

const Family SLIP_FAMILY = {STAGE_CANDIDATE, FEATURES, .of_candidate = add_features,
                            .occurs_at = location_is_changed};
