#include "java/nullness.h"

#include "java/flow.h"

static gboolean is_named(const Node *node, const char *name) {
    return node->kind == NODE_IDENTIFIER && node->symbol && node->symbol->kind <= SYMBOL_PARAMETER &&
           g_str_equal(node->symbol->name, name);
}

/* Whether `node` is evaluated whenever `statement` is. */
static gboolean always_runs(const Node *node, const Node *statement) {
    for (; node != statement; node = node->parent) {
        gboolean is_lazy = node_is_junction(node->parent);
        if ((is_lazy && node->role == ROLE_RIGHT) || node->role == ROLE_THEN || node->role == ROLE_ELSE ||
            node->role == ROLE_BODY || node->role == ROLE_UPDATE || node->kind == NODE_CASE)
            return FALSE;
    }
    return TRUE;
}

static gboolean leaves_if_null(const Node *use, const Node *statement) {
    const Node *test = use->parent;
    if (statement->kind != NODE_IF || !node_has_operator(test, "==") ||
        !node_text_is(node_last_child(test), "null"))
        return FALSE;
    while (test->parent->kind == NODE_PARENTHESES || node_has_operator(test->parent, "||"))
        test = test->parent;
    const Node *branch = node_child(statement, ROLE_THEN);
    return test->parent == statement && branch && !flow_can_complete(branch);
}

static gboolean proves(const Node *statement, const char *name) {
    FOR_EACH_WITHIN(use, statement)
        if (is_named(use, name) &&
            ((use->role == ROLE_RECEIVER && always_runs(use, statement)) || leaves_if_null(use, statement)))
            return TRUE;
    return FALSE;
}

gboolean nullness_is_excluded(const Node *statement, const char *name) {
    const Node *member = node_member(statement);
    FOR_EACH_WITHIN(use, member)
        if (is_named(use, name) && node_is_written(use))
            return FALSE;
    for (const Node *node = statement; node != member; node = node->parent)
        FOR_EACH_CHILD(earlier, node->parent)
            if (earlier < node && earlier->role == ROLE_STATEMENT && proves(earlier, name))
                return TRUE;
    return FALSE;
}
