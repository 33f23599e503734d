/* Anti-patterns of a patch that goes against what the file's own names and declarations say is meant. */
#include "features/change.h"
#include "features/constant_condition.h"
#include "features/families.h"

enum {
    ORPHANS,
    DEFIES_NAMES,
    REPEATS,
};

static const Feature FEATURES[] = {
    [ORPHANS] = {"orphans-declaration", 0, 1, "It leaves a variable or a private member without any use."},
    [DEFIES_NAMES] = {"defies-parameter-name", 0, 1,
                      "It takes an argument away from the parameter of the same name."},
    [REPEATS] = {"repeats-code", 0, 1, "It repeats a call that its block already makes."},
    {0},
};

static gboolean is_use(const Node *node) {
    return node->symbol && node_is_expression(node) && node->kind != NODE_NEW &&
           !(node->role == ROLE_LEFT && node->parent->kind == NODE_ASSIGN);
}

/* The two trees have symbols of their own, so names have to do. */
static gboolean has_name(const Node *within, const Symbol *symbol, gboolean as_use) {
    FOR_EACH_WITHIN(node, within)
        if (node->symbol && node->symbol->name == symbol->name && node->symbol->kind == symbol->kind &&
            (as_use ? is_use(node) : node->kind == NODE_VARIABLE || node->kind == NODE_METHOD))
            return TRUE;
    return FALSE;
}

static gboolean orphans(const TreeChange *change, const Node *statement) {
    FOR_EACH_WITHIN(node, statement) {
        if (!is_use(node))
            continue;
        gboolean is_local = node->symbol->kind == SYMBOL_LOCAL || node->symbol->kind == SYMBOL_PARAMETER;
        const Node *reach = is_local ? change->after : change->after->unit->root;
        if ((is_local || (node->symbol->flags & FLAG_PRIVATE)) && !has_name(reach, node->symbol, TRUE) &&
            has_name(reach, node->symbol, FALSE))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_named_as_parameter(const Node *node) {
    const Symbol *method = node->role == ROLE_ARGUMENT ? node->parent->symbol : NULL;
    guint index = method ? node_position(node) : 0;
    if (!method || !method->parameter_names || index >= method->parameter_names->len)
        return FALSE;
    FOR_EACH_WITHIN(part, node)
        if (part->kind == NODE_IDENTIFIER && node_text_is(part, method->parameter_names->pdata[index]))
            return TRUE;
    return FALSE;
}

static guint64 calls_in(const Node *within) {
    guint64 sum = 0;
    FOR_EACH_WITHIN(node, within)
        if ((node->kind == NODE_CALL || node->kind == NODE_NEW) && node->symbol)
            sum += g_str_hash(node->symbol->name) + node_count_children(node, ROLE_ARGUMENT);
    return sum;
}

/* The call that is all of a statement, or a local's whole first value; or NULL. */
static const Node *call_of(const Node *statement) {
    gboolean may_have = statement->kind == NODE_EXPRESSION_STATEMENT || statement->kind == NODE_VARIABLE;
    const Node *value = may_have && statement + 1 < statement->after ? node_last_child(statement) : NULL;
    return value && node_is_call(value) ? value : NULL;
}

static gboolean is_repeated_in_block(const Node *statement) {
    const Node *call = statement->role == ROLE_STATEMENT ? call_of(statement) : NULL;
    for (const Node *later = call ? node_next(statement) : NULL; later; later = node_next(later))
        if (later->kind == statement->kind && nodes_are_same(call, call_of(later)))
            return TRUE;
    return FALSE;
}

static void add_features(const Evidence *evidence G_GNUC_UNUSED, const TreeChange *change,
                         Candidate *candidate) {
    features_add(&candidate->features, &FEATURES[ORPHANS], orphans(change, candidate->location->statement));
    features_add(&candidate->features, &FEATURES[DEFIES_NAMES],
                 tree_change_gain(change, is_named_as_parameter) < 0 &&
                     calls_in(change->before) == calls_in(change->after));
    /* New code often lacks just such a call. */
    features_add(&candidate->features, &FEATURES[REPEATS],
                 !location_is_changed(candidate->location) &&
                     tree_change_gain(change, is_repeated_in_block) > 0);
}

const Family INTENT_FAMILY = {STAGE_PLAUSIBLE, FEATURES, .of_plausible = add_features};
