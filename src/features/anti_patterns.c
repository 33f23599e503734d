/* Anti-patterns: the signs that a plausible patch only silences a test. Each compares the tree before the
 * patch with the tree after it. */
#include "features/constant_condition.h"
#include "features/families.h"
#include "suite/test.h"

enum {
    DELETES,
    REMOVES,
    CONSTANT,
    BYPASSES,
    GUESSES,
    INDENTS,
    UNTESTED, /* no passing test runs the statement: one over the number of failing tests */
};

static const Feature FEATURES[] = {
    [DELETES] = {"deletes-statement", 0, 1, "It deletes a statement, a throw, or a method's result."},
    [REMOVES] = {"removes-code", 0, 1, "It only removes code, drops a call, or turns a flag off."},
    [CONSTANT] = {"constant-condition", 0, 1, "It has a condition that cannot vary, or cannot matter."},
    [BYPASSES] =
        {"bypasses-untested", 0, 1,
         "It adds a way around the failing statement, and no passing test shows that it still works."},
    [GUESSES] = {"guesses", 0, 1, "Its condition for throwing is a mere guess."},
    [INDENTS] = {"indents-block", 0, 1, NULL},
    [UNTESTED] = {"untested", 0, 1, NULL},
    {0},
};

static gboolean is_any(const Node *node) {
    return node != NULL;
}

static gboolean is_branch(const Node *node) {
    return node->kind == NODE_IF || node->kind == NODE_CONDITIONAL || node_is_junction(node);
}

static gboolean ends_method(const Node *node) {
    return node->role == ROLE_STATEMENT && !node_next(node) && node->parent->parent->kind == NODE_METHOD;
}

static gboolean is_last_return(const Node *node) {
    return node->kind == NODE_RETURN && ends_method(node);
}

static gboolean is_last_throw(const Node *node) {
    return node_is_throw(node) && ends_method(node);
}

static gboolean is_whole_constant_method(const Node *node) {
    return is_last_return(node) && node == node->parent + 1 && node + 1 < node->after &&
           node_is_fixed(node + 1);
}

/* As once the `return true` of a search has become `return false`, or a `break`. */
static gboolean always_returns_one_constant(const Node *method) {
    const Node *first = NULL;
    FOR_EACH_WITHIN(node, method) {
        if (node->kind != NODE_RETURN || node_function(node) != method)
            continue;
        const Node *value = node_child(node, ROLE_VALUE);
        if (!value || !node_is_fixed(value) || (first && !nodes_are_same(first, value)))
            return FALSE;
        first = value;
    }
    return first != NULL;
}

static guint count_returns(const Node *within) {
    guint count = 0;
    FOR_EACH_WITHIN(node, within)
        count += node->kind == NODE_RETURN;
    return count;
}

static gboolean levels_results(const TreeChange *change) {
    return change->before->kind == NODE_METHOD && count_returns(change->before) > 1 &&
           always_returns_one_constant(change->after) && !always_returns_one_constant(change->before);
}

static gboolean is_self_assignment(const Node *node) {
    return node->kind == NODE_ASSIGN &&
           nodes_are_same(node_child(node, ROLE_LEFT), node_child(node, ROLE_RIGHT));
}

/* Whether the tokens after the change are among those before it, in their order. */
static gboolean only_loses_tokens(const TreeChange *change) {
    const Unit *before = change->before->unit;
    const Unit *after = change->after->unit;
    guint kept = 0;
    for (guint i = 0; i < before->tokens->len && kept < after->tokens->len; i++)
        kept += before->lexemes[i] == after->lexemes[kept];
    return kept == after->tokens->len;
}

static gboolean is_simple_statement(const Node *node) {
    return node_is_statement(node) &&
           (node->kind == NODE_VARIABLE || node->kind == NODE_EXPRESSION_STATEMENT ||
            node->kind >= NODE_RETURN) &&
           node->kind != NODE_EMPTY;
}

static gboolean deletes(const TreeChange *change) {
    return (only_loses_tokens(change) && tree_change_gain(change, is_simple_statement) < 0) ||
           tree_change_gain(change, node_is_throw) < 0 || tree_change_gain(change, is_self_assignment) > 0 ||
           tree_change_gain(change, is_whole_constant_method) > 0 || levels_results(change) ||
           (tree_change_gain(change, is_last_return) < 0 && tree_change_gain(change, is_last_throw) > 0);
}

static guint count_calls_of(const Node *within, const char *name) {
    guint count = 0;
    FOR_EACH_WITHIN(node, within)
        count += node_is_call(node) && node->symbol && node->symbol->name == name;
    return count;
}

static gboolean is_creation(const Node *node) {
    return node->kind == NODE_NEW;
}

static gboolean drops_call(const TreeChange *change) {
    if (tree_change_gain(change, node_is_call) >= 0 || tree_change_gain(change, is_creation) > 0)
        return FALSE;
    FOR_EACH_WITHIN(node, change->after)
        if (node_is_call(node) && node->symbol &&
            count_calls_of(change->after, node->symbol->name) >
                count_calls_of(change->before, node->symbol->name))
            return FALSE;
    return TRUE;
}

/* A flag that is passed mostly asks for more work, which `false` then leaves undone. */
static gboolean is_cleared_flag(const Node *node) {
    return node->kind == NODE_LITERAL && node->role == ROLE_ARGUMENT && node_text_is(node, "false");
}

static gboolean removes(const TreeChange *change) {
    return only_loses_tokens(change) || drops_call(change) ||
           (tree_change_gain(change, is_cleared_flag) > 0 && tree_change_gain(change, is_any) <= 0);
}

/* A new `if` that throws or sets a value lets the statement run as before. */
static gboolean adds_bypass(const TreeChange *change) {
    return tree_change_gain(change, is_branch) > 0 &&
           (tree_change_gain(change, node_is_jump) > 0 || tree_change_gain(change, is_simple_statement) <= 0);
}

/* A person would leave early instead. */
static gboolean indents_block(const TreeChange *change, const Candidate *candidate) {
    const Node *old = candidate->rewrites[0].node;
    guint statements = 0;
    for (const Node *node = old; old && node_is_statement(old) && node < old->after; node++)
        statements += is_simple_statement(node);
    return candidate->rewrites[0].kind == REWRITE_REPLACE && statements > 1 &&
           tree_change_gain(change, is_branch) > 0;
}

static void add_features(const Evidence *evidence, const TreeChange *change, Candidate *candidate) {
    Features *features = &candidate->features;
    gboolean is_untested = suite_count_passing(evidence->suite, candidate->location->tests) == 0;
    gboolean is_deletion = deletes(change);
    features_add(features, &FEATURES[DELETES], is_deletion);
    features_add(features, &FEATURES[REMOVES], !is_deletion && removes(change));
    features_add(features, &FEATURES[CONSTANT], tree_change_gain(change, node_cannot_vary) > 0);
    features_add(features, &FEATURES[BYPASSES],
                 is_untested && candidate->location->is_on_stack && adds_bypass(change));
    features_add(features, &FEATURES[GUESSES], candidate->guesses_error);
    features_add(features, &FEATURES[INDENTS], indents_block(change, candidate));
    features_add(features, &FEATURES[UNTESTED], is_untested / (double)MAX(evidence->suite->failing->len, 1));
}

const Family ANTI_PATTERN_FAMILY = {STAGE_PLAUSIBLE, FEATURES, .of_plausible = add_features};
