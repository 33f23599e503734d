/* Anti-patterns of a patch that gives up a precaution, which tests seldom miss. */
#include "features/constant_condition.h"
#include "features/families.h"
#include "java/hole.h"

enum {
    DROPS_CHECK,
    DROPS_COPY,
};

static const Feature FEATURES[] = {
    [DROPS_CHECK] = {"drops-check", 0, 1, "It no longer checks a value that the code goes on to use."},
    [DROPS_COPY] = {"drops-copy", 0, 1, "It no longer makes a copy, or an object of its own."},
    {0},
};

static gboolean is_compared(const Node *node) {
    const Node *taker = node_with_parentheses(node)->parent;
    return node->kind != NODE_PARENTHESES && !node_is_fixed(node) && node_is_expression(node) &&
           !type_is_boolean(node->type) &&
           (taker->kind == NODE_INSTANCEOF || (taker->kind == NODE_BINARY && type_is_boolean(taker->type)));
}

static gboolean is_in_decision(const Node *node) {
    for (; node_is_expression(node); node = node->parent)
        if (node->role == ROLE_CONDITION || (node->kind == NODE_BINARY && type_is_boolean(node->type)))
            return TRUE;
    return FALSE;
}

static guint count_uses(const Node *within, const Node *value, gboolean in_decisions) {
    guint count = 0;
    FOR_EACH_WITHIN(node, within)
        count +=
            node->kind == value->kind && nodes_are_same(node, value) && is_in_decision(node) == in_decisions;
    return count;
}

static gboolean drops_check(const TreeChange *change, const Node *statement) {
    g_autoptr(GPtrArray) nodes = node_own_nodes(statement);
    for (guint i = 0; i < nodes->len; i++) {
        const Node *node = nodes->pdata[i];
        if (is_compared(node) && count_uses(change->after, node, TRUE) == 0 &&
            count_uses(change->after, node, FALSE) > 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean is_copy(const Node *node) {
    const Node *argument = node_child(node, ROLE_ARGUMENT);
    if (node->kind == NODE_CALL && node->symbol)
        return g_str_equal(node->symbol->name, "clone") || g_str_has_prefix(node->symbol->name, "copy") ||
               g_str_equal(node->symbol->name, "arraycopy");
    return node->kind == NODE_NEW && argument && !node_next(argument) && node->type && argument->type &&
           g_strcmp0(node->type->package, "java.util") == 0 && argument->type->package == node->type->package;
}

static gboolean makes_object(const Node *node) {
    return (node->kind == NODE_NEW && !node_is_throw(node->parent)) || node->kind == NODE_NEW_ARRAY;
}

static gboolean is_variable(const Node *node) {
    return (node->kind == NODE_IDENTIFIER || node->kind == NODE_SELECT) && hole_is_value(node) &&
           !symbol_is_fixed(node->symbol);
}

/* As with `this` for `new Settings()`. */
static gboolean shares_object(const TreeChange *change) {
    return tree_change_gain(change, makes_object) < 0 && tree_change_gain(change, is_variable) > 0 &&
           tree_change_gain(change, node_is_call) <= 0;
}

static void add_features(const Evidence *evidence G_GNUC_UNUSED, const TreeChange *change,
                         Candidate *candidate) {
    features_add(&candidate->features, &FEATURES[DROPS_CHECK],
                 drops_check(change, candidate->location->statement));
    features_add(&candidate->features, &FEATURES[DROPS_COPY],
                 tree_change_gain(change, is_copy) < 0 || shares_object(change));
}

const Family SAFEGUARD_FAMILY = {STAGE_PLAUSIBLE, FEATURES, .of_plausible = add_features};
