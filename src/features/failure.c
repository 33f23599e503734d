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
#define TRANSLATES_FOR_CALLEE (TRANSLATES + 1)

static const Feature FEATURES[TRANSLATES_FOR_CALLEE + 2] = {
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
    {"translates-for-callee", 0, 1, NULL},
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
    return removed == 0 ? lexemes_are_step_of_one(added->of, added->count)
                        : added->count == 0 && lexemes_are_step_of_one(old, removed);
}

/* A new statement that only passes a length on, or stores it, checks nothing. */
static gboolean only_mentions_length(const Rewrite *rewrite) {
    return rewrite->kind == REWRITE_INSERT &&
           !edit_adds_any(&rewrite->edit, (const char *[]){"if", "while", "min", "max", NULL});
}

static gboolean declares_awaited(const Evidence *evidence, const Symbol *method) {
    for (guint i = 0; method->thrown && i < method->thrown->len; i++) {
        const char *name = ((const Type *)method->thrown->pdata[i])->name;
        const char *dot = strrchr(name, '.');
        if (g_strv_contains((const char *const *)evidence->exceptions, dot ? dot + 1 : name))
            return TRUE;
    }
    return FALSE;
}

/* Such a method breaks its own contract, and a catch around one call leaves it broken for the other callers.
 */
static gboolean calls_neighbour_that_declares_awaited(const Evidence *evidence, const Node *statement) {
    const Symbol *caller = node_member(statement)->symbol;
    FOR_EACH_WITHIN(node, statement) {
        const Symbol *callee = node_is_call(node) ? node->symbol : NULL;
        if (caller && callee && callee->owner->package == caller->owner->package &&
            declares_awaited(evidence, callee))
            return TRUE;
    }
    return FALSE;
}

static void add_translation(const Evidence *evidence, Candidate *candidate) {
    if (!has_wrong_exception(evidence) || !candidate->location->is_on_stack ||
        !edit_adds_any(&candidate->rewrites[0].edit, (const char *[]){"catch", NULL}))
        return;
    features_add(&candidate->features, &FEATURES[TRANSLATES], 1);
    features_add(&candidate->features, &FEATURES[TRANSLATES_FOR_CALLEE],
                 calls_neighbour_that_declares_awaited(evidence, candidate->location->statement));
}

static void add_features(const Evidence *evidence, Candidate *candidate) {
    const Edit *edit = &candidate->rewrites[0].edit;
    add_translation(evidence, candidate);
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
    if (index >= TRANSLATES)
        return has_wrong_exception(evidence);
    return evidence->has_failure[index / PER_KIND] == (index % PER_KIND != REMEDY_WITHOUT_FAILURE);
}

const Family FAILURE_FAMILY = {STAGE_CANDIDATE, FEATURES, .of_candidate = add_features,
                               .may_occur = may_occur};
