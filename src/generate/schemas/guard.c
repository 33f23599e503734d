/* The statement, or a value in it, comes to depend on a new condition. */
#include "generate/schemas/schema.h"
#include "generate/site/clause.h"
#include "generate/site/hazard.h"
#include "generate/site/layout.h"
#include "java/condition.h"
#include "java/flow.h"

/* A longer statement is better guarded by leaving early. */
#define GUARDED_TOKENS 60

static void guard_statement(Site *site) {
    const Node *statement = site->statement;
    gboolean is_bare_if = statement->kind == NODE_IF && !node_child(statement, ROLE_ELSE);
    if (is_bare_if || node_token_count(statement) > GUARDED_TOKENS || !flow_can_skip(statement))
        return;
    FOR_EACH_IN(const Clause, clause, site_clauses(site, statement))
        site_propose(site, clause->kind == CLAUSE_NULL ? "null" : "clause",
                     layout_guard(statement, clause->text), clause->text);
}

static const char *empty_value(const Type *type) {
    if (type_is_reference(type))
        return "null";
    return type_is_boolean(type) ? "false" : type_is_numeric(type) && type->kind >= TYPE_INT ? "0" : NULL;
}

/* `reference == null ? null : value`, for each value that is computed from the reference. */
static void guard_value(Site *site, const Node *reference) {
    g_autofree char *name = node_operand_text(reference, BINDS_RELATION);
    for (const Node *value = reference->parent; node_is_expression(value) && value->kind != NODE_LAMBDA;
         value = value->parent) {
        const char *empty =
            hole_is_value(value) && value->role != ROLE_CONDITION ? empty_value(value->type) : NULL;
        NodeKind taker = value->parent->kind;
        if (!empty || !condition_may_hoist(reference, value) ||
            (taker != NODE_RETURN && taker != NODE_VARIABLE && taker != NODE_ASSIGN &&
             value->role != ROLE_ARGUMENT))
            continue;
        g_autofree char *old = node_operand_text(value, BINDS_CONDITIONAL);
        g_autofree char *text = g_strdup_printf("%s == null ? %s : %s", name, empty, old);
        site_replace(site, "null-value", value, text, BINDS_CONDITIONAL, name);
    }
}

void propose_guard(Site *site) {
    site_protect_from(site, HAZARD_CAST);
    site_protect_from(site, HAZARD_ZERO);
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->role == ROLE_RECEIVER && hole_is_value(node) && node->symbol && node->kind != NODE_NEW &&
            node_is_free_of_writes(node))
            guard_value(site, node);
    }
    guard_statement(site);
}
