/* What tracing has shown of a plausible patch: above all, a deletion or a constant in disguise. */
#include "features/families.h"
#include "suite/test.h"

#include <string.h>

enum {
    FIXES_DECISION,
    SHUTS_BRANCH,
    NARROWS_TO_NOTHING,
    DISGUISED_CONSTANT,
    UNTRACED,
    CHANGES_PASSING, /* the share of the passing tests that were compared */
};

static const Feature FEATURES[] = {
    [FIXES_DECISION] = {"fixes-decision", 0, 1,
                        "Its condition comes out the same way in every test, which changes passing ones."},
    [SHUTS_BRANCH] = {"shuts-branch", 0, 1,
                      "Its condition comes out the same way in every test, as if a branch were deleted."},
    [NARROWS_TO_NOTHING] = {"narrows-to-nothing", 0, 1,
                            "It narrows a condition until no test takes one of its branches."},
    [DISGUISED_CONSTANT] = {"constant-in-disguise", 0, 1,
                            "Its new expression has the same value in every test."},
    [UNTRACED] = {"untraced", 0, 1, "The time ran out before its values could be examined."},
    [CHANGES_PASSING] = {"changes-passing-tests", 0, 1, NULL},
    {0},
};

/* How many of the three ways in which two numbers can compare make the comparisons within `node` true. */
static void count_outcomes(const Node *within, int sign, int outcomes[3]) {
    FOR_EACH_WITHIN(node, within) {
        if (node->kind != NODE_BINARY || !node->op || !type_is_boolean(node->type) || node_is_junction(node))
            continue;
        gboolean is_unequal = node->op[0] == '!';
        outcomes[0] += sign * (is_unequal || node->op[0] == '<');
        outcomes[1] += sign * (!is_unequal && strchr(node->op, '='));
        outcomes[2] += sign * (is_unequal || node->op[0] == '>');
    }
}

/* It adds a clause or moves a boundary by one case, and so keeps the rest of the old condition's meaning. */
static gboolean narrows(const TreeChange *change) {
    int outcomes[3] = {0};
    count_outcomes(change->after, 1, outcomes);
    count_outcomes(change->before, -1, outcomes);
    int junctions = tree_change_gain(change, node_is_junction);
    return junctions > 0 || (junctions == 0 && ABS(outcomes[0]) + ABS(outcomes[1]) + ABS(outcomes[2]) == 1 &&
                             node_token_count(change->before) == node_token_count(change->after));
}

/* Such an `if` keeps no old code from running, however it comes out. */
static gboolean only_adds_work(const TreeChange *change, const Candidate *candidate) {
    return candidate->rewrites[0].kind == REWRITE_INSERT && tree_change_gain(change, node_is_jump) == 0 &&
           tree_change_gain(change, node_is_throw) == 0;
}

static void add_features(const Evidence *evidence, const TreeChange *change, Candidate *candidate) {
    const Behaviour *seen = candidate->behaviour;
    Features *features = &candidate->features;
    if (!seen)
        return;
    features_add(features, &FEATURES[UNTRACED], seen->traced == TRACED_TOO_LATE);
    if (seen->passing_tests > 0)
        features_add(features, &FEATURES[CHANGES_PASSING], (double)seen->changed_tests / seen->passing_tests);
    /* A flag that never varies, in place of `true`, is `false` in other words. */
    if (seen->traced == TRACED_DECISION && seen->was_literal) {
        features_add(features, &FEATURES[DISGUISED_CONSTANT], seen->is_constant && !seen->is_literal);
        return;
    }
    /* A decision that is reached less often has cut a loop short. */
    gboolean had_reason_to_vary =
        seen->traced == TRACED_NEW_DECISION || seen->traced == TRACED_MOVED_DECISION
            ? seen->visits > evidence->suite->failing->len
            : seen->varied || (seen->traced == TRACED_DECISION && seen->old_visits > seen->visits);
    if (!seen->is_constant || !had_reason_to_vary || only_adds_work(change, candidate))
        return;
    if (seen->traced == TRACED_VALUE)
        features_add(features, &FEATURES[DISGUISED_CONSTANT], !seen->is_literal);
    else if (seen->changed_tests > 0)
        features_add(features, &FEATURES[FIXES_DECISION], 1);
    else
        features_add(
            features,
            &FEATURES[seen->traced == TRACED_DECISION && narrows(change) ? NARROWS_TO_NOTHING : SHUTS_BRANCH],
            1);
}

const Family BEHAVIOUR_FAMILY = {STAGE_PLAUSIBLE, FEATURES, .of_plausible = add_features};
