/* Failure features: whether an edit is of the kind that deals with the way in which the tests fail. */
#include "features/constant_condition.h"
#include "features/families.h"
#include "java/difference.h"
#include "java/hole.h"

#include <string.h>

/* Three for each FailureKind. */
enum {
    REMEDY_FOR_FAILURE,
    OTHER_FOR_FAILURE,
    REMEDY_WITHOUT_FAILURE,
    PER_KIND,
};

#define TRANSLATES (FAILURE_KIND_COUNT * PER_KIND)

static const Feature FEATURES[TRANSLATES + 2] = {
    {"null-check-for-npe", 0, 1, NULL},
    {"other-edit-for-npe", 0, 1, NULL},
    {"null-check-without-npe", 0, 1, NULL},
    {"bound-check-for-index-error", 0, 1, NULL},
    {"other-edit-for-index-error", 0, 1, NULL},
    {"bound-check-without-index-error", 0, 1, NULL},
    {"type-check-for-cast-error", 0, 1, NULL},
    {"other-edit-for-cast-error", 0, 1, NULL},
    {"type-check-without-cast-error", 0, 1, NULL},
    {"throws-awaited-exception", 0, 1, NULL},
    {"other-edit-for-awaited-exception", 0, 1, NULL},
    {"throws-unawaited-exception", 0, 1, NULL},
    {"translates-thrown-exception", 0, 1, NULL},
};

/* The tokens that an edit adds when it deals with each kind. */
static const char *const REMEDIES[FAILURE_KIND_COUNT][5] = {
    [FAILURE_NULL_POINTER] = {"== null", "!= null", "null ==", "null !="},
    [FAILURE_INDEX] = {".length", ".size()", ".isEmpty()"},
    [FAILURE_CAST] = {"instanceof"},
    [FAILURE_AWAITS_EXCEPTION] = {"throw"},
};

static gboolean has_wrong_exception(const Evidence *evidence) {
    return evidence->has_failure[FAILURE_AWAITS_EXCEPTION] && *evidence->expected.thrown;
}

/* A check of the wrong variable is mended by checking the right one, which adds no check. */
static gboolean redirects_null_check(const Rewrite *rewrite) {
    const Node *check = rewrite->node && rewrite->kind == REWRITE_REPLACE ? rewrite->node->parent : NULL;
    return check && check->kind == NODE_BINARY && node_binding(check) == BINDS_EQUALITY &&
           compared_with_null(check, check->op) == rewrite->node;
}

static gboolean is_order(const char *lexeme) {
    return g_strv_contains((const char *[]){"<", "<=", ">", ">=", NULL}, lexeme);
}

static gboolean is_step_of_one(const char *const *lexemes, guint count) {
    return count == 2 && strchr("+-", lexemes[0][0]) && !lexemes[0][1] && g_str_equal(lexemes[1], "1");
}

/* `<` for `<=`, or `- 1` added or dropped. */
static gboolean moves_bound_by_one(const Unit *unit, const Edit *edit) {
    if (edit->source != unit->source)
        return FALSE;
    Difference difference;
    difference_read(unit, edit, &difference);
    const char *const *old = unit->lexemes + difference.removed.first;
    guint removed = difference.removed.end - difference.removed.first;
    const Lexemes *added = &difference.added;
    if (removed == 1 && added->count == 1)
        return is_order(old[0]) && is_order(added->of[0]) && *old[0] == *added->of[0];
    return removed == 0 ? is_step_of_one(added->of, added->count)
                        : added->count == 0 && is_step_of_one(old, removed);
}

/* A new statement that only passes a length on, or stores it, checks nothing. */
static gboolean only_mentions_length(const Rewrite *rewrite) {
    return rewrite->kind == REWRITE_INSERT &&
           !edit_adds_any(&rewrite->edit, (const char *[]){"if", "while", "min", "max", NULL});
}

static void add_features(const Evidence *evidence, Candidate *candidate) {
    const Edit *edit = &candidate->rewrites[0].edit;
    features_add(&candidate->features, &FEATURES[TRANSLATES],
                 has_wrong_exception(evidence) && candidate->location->is_on_stack &&
                     edit_adds_any(edit, (const char *[]){"catch", NULL}));
    for (FailureKind kind = 0; kind < FAILURE_KIND_COUNT; kind++) {
        gboolean is_remedy = edit_adds_any(edit, REMEDIES[kind]) ||
                             (kind == FAILURE_AWAITS_EXCEPTION &&
                              edit_adds_any(edit, (const char *const *)evidence->exceptions));
        if (kind == FAILURE_NULL_POINTER && evidence->has_failure[kind])
            is_remedy |= redirects_null_check(&candidate->rewrites[0]);
        if (kind == FAILURE_INDEX)
            is_remedy = is_remedy ? !only_mentions_length(&candidate->rewrites[0])
                                  : evidence->has_failure[kind] &&
                                        moves_bound_by_one(candidate->location->statement->unit, edit);
        const Feature *of_kind = FEATURES + kind * PER_KIND;
        if (evidence->has_failure[kind])
            features_add(&candidate->features, of_kind + (is_remedy ? REMEDY_FOR_FAILURE : OTHER_FOR_FAILURE),
                         1);
        else if (is_remedy && !(kind == FAILURE_NULL_POINTER && edit_only_swaps(edit, REMEDIES[kind])))
            features_add(&candidate->features, of_kind + REMEDY_WITHOUT_FAILURE, 1);
    }
}

static gboolean may_occur(const Evidence *evidence, guint index) {
    if (index == TRANSLATES)
        return has_wrong_exception(evidence);
    return evidence->has_failure[index / PER_KIND] == (index % PER_KIND != REMEDY_WITHOUT_FAILURE);
}

const Family FAILURE_FAMILY = {STAGE_CANDIDATE, FEATURES, .of_candidate = add_features,
                               .may_occur = may_occur};
