#include "tools/study/tally.h"

#include "corpus/reader.h"

static json_t *counts_new(void) {
    return json_pack("{si si}", "count", 0, "with_call", 0);
}

json_t *tally_new(void) {
    static const char *const KINDS[] = {"call",   "if",   "declaration", "assignment",
                                        "return", "loop", "throw",       "other"};
    json_t *kinds = json_object();
    for (gsize i = 0; i < G_N_ELEMENTS(KINDS); i++)
        json_object_set_new(kinds, KINDS[i], counts_new());
    json_t *tally = counts_new();
    json_object_set_new(tally, "kinds", kinds);
    return tally;
}

static gboolean is_call(const Node *node) {
    return node->kind == NODE_CALL || node->kind == NODE_NEW;
}

static const char *kind_of(const Node *statement) {
    switch (statement->kind) {
    case NODE_EXPRESSION_STATEMENT:
        return statement + 1 < statement->after && is_call(statement + 1) ? "call" : "assignment";
    case NODE_IF:
        return "if";
    case NODE_VARIABLE:
        return "declaration";
    case NODE_RETURN:
        return "return";
    case NODE_THROW:
        return "throw";
    default:
        return node_is_loop(statement) ? "loop" : "other";
    }
}

static void add(json_t *tally, const Node *statement, gboolean with_call) {
    json_t *groups[] = {tally, json_object_get(json_object_get(tally, "kinds"), kind_of(statement))};
    for (gsize i = 0; i < G_N_ELEMENTS(groups); i++) {
        json_count(groups[i], "count");
        json_integer_set(json_object_get(groups[i], "with_call"),
                         json_get_int(groups[i], "with_call") + with_call);
    }
}

static gboolean has_call_between(const Node *statement, guint start, guint end) {
    g_autoptr(GPtrArray) nodes = node_own_nodes(statement);
    for (guint i = 0; i < nodes->len; i++) {
        const Node *node = nodes->pdata[i];
        if (is_call(node) && node->start < end && start < node->end)
            return TRUE;
    }
    return FALSE;
}

void tally_statements(json_t *tally, const Unit *unit) {
    FOR_EACH_WITHIN(node, unit->root) {
        if (node_is_location(node))
            add(tally, node, has_call_between(node, node->start, node->end));
    }
}

gboolean side_changes_call(const Side *side, const Unit *unit) {
    const Node *statement = side->first < side->end ? side_location(side, unit) : NULL;
    return statement && has_call_between(statement, side_token(side, side->first).start,
                                         side_token(side, side->end - 1).end);
}

void tally_fix(json_t *tally, const Side *side, const Unit *unit, gboolean other_call) {
    const Node *statement = side_location(side, unit);
    if (statement)
        add(tally, statement, other_call || side_changes_call(side, unit));
}
