/* The anti-pattern of a condition that asks whether a variable is null, and then sends null where it is used.
 */
#include "features/constant_condition.h"
#include "features/families.h"
#include "java/flow.h"
#include "java/hole.h"

static const Feature FEATURES[] = {
    {"uses-null", 0, 1, "It checks a variable for null, but then uses it if it is null."},
    {0},
};

typedef enum {
    IS_FALSE,
    IS_TRUE,
    MAY_BE_EITHER,
} Truth;

static Truth truth_if_null(const Node *condition, const Node *variable) {
    condition = node_without_parentheses(condition);
    if (node_is_junction(condition)) {
        Truth deciding = node_has_operator(condition, "||") ? IS_TRUE : IS_FALSE;
        Truth left = truth_if_null(node_child(condition, ROLE_LEFT), variable);
        Truth right = truth_if_null(node_child(condition, ROLE_RIGHT), variable);
        return left == deciding || right == deciding ? deciding : left == right ? left : MAY_BE_EITHER;
    }
    return nodes_are_same(compared_with_null(condition, "=="), variable)   ? IS_TRUE
           : nodes_are_same(compared_with_null(condition, "!="), variable) ? IS_FALSE
                                                                           : MAY_BE_EITHER;
}

/* In the order of the text, from `branch` (or NULL) to the end of the list that has its `if`. */
static const Node *next_mention(const Node *choice, const Node *branch, const Node *variable) {
    for (const Node *node = branch; branch && node < branch->after; node++)
        if (node->symbol == variable->symbol)
            return node;
    if (choice->role != ROLE_STATEMENT || (branch && !flow_can_complete(branch)))
        return NULL;
    for (const Node *node = choice->after; node < choice->parent->after; node++)
        if (node->symbol == variable->symbol)
            return node;
    return NULL;
}

/* A call in between may set a field, so only locals and parameters count. */
static gboolean lets_null_through(const Node *test) {
    const Node *variable = node_binding(test) == BINDS_EQUALITY ? compared_with_null(test, test->op) : NULL;
    if (!variable || variable->kind != NODE_IDENTIFIER || !variable->symbol ||
        variable->symbol->kind > SYMBOL_PARAMETER)
        return FALSE;
    const Node *condition = test;
    while (node_is_expression(condition->parent))
        condition = condition->parent;
    const Node *choice = condition->parent;
    Truth truth = choice->kind == NODE_IF ? truth_if_null(condition, variable) : MAY_BE_EITHER;
    const Node *use =
        truth == MAY_BE_EITHER
            ? NULL
            : next_mention(choice, node_child(choice, truth == IS_TRUE ? ROLE_THEN : ROLE_ELSE), variable);
    return use && (use->role == ROLE_RECEIVER || use->parent->kind == NODE_FOR_EACH);
}

static void add_features(const Evidence *evidence G_GNUC_UNUSED, const TreeChange *change,
                         Candidate *candidate) {
    features_add(&candidate->features, &FEATURES[0], tree_change_gain(change, lets_null_through) > 0);
}

const Family NULL_USE_FAMILY = {STAGE_PLAUSIBLE, FEATURES, .of_plausible = add_features};
