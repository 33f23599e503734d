/* T6: a condition, or a returned boolean, loses a clause or gains one. */
#include "generate/schemas/schema.h"
#include "generate/site/clause.h"

static void drop_clauses(Site *site, const Node *condition) {
    FOR_EACH_WITHIN(node, condition) {
        if (!node_has_operator(node, "&&") && !node_has_operator(node, "||"))
            continue;
        FOR_EACH_CHILD(dropped, node) {
            const Node *kept = node_without_parentheses(
                node_child(node, dropped->role == ROLE_LEFT ? ROLE_RIGHT : ROLE_LEFT));
            g_autofree char *text = node_text(kept);
            if (!node_binds_pattern(dropped) && node_is_free_of_writes(dropped) &&
                site_keeps_catches(dropped, NULL))
                site_replace(site, "drop", node, text, node_binding(kept), text);
        }
    }
}

static void add_clauses(Site *site, const Node *condition) {
    static const char *const AND_FORMS[] = {"and-boolean", "and-null", "and-comparison"};
    static const char *const OR_FORMS[] = {"or-boolean", "or-null", "or-comparison"};
    const GPtrArray *clauses = site_clauses(site, condition);
    guint room = site_is_wide(site) ? 2 * site->width : 0;
    gboolean may_loosen = !node_binds_pattern(condition);
    FOR_EACH_IN(const Clause, clause, clauses) {
        gboolean leading = clause->kind == CLAUSE_NULL;
        site_join(site, AND_FORMS[clause->kind], condition, "&&", clause->text, leading);
        if (may_loosen)
            site_join(site, OR_FORMS[clause->kind], condition, "||", clause->text, leading);
        /* A clause that keeps the old condition from throwing has to come first. */
        if (leading || room == 0 || !room--)
            continue;
        site_join(site, "leading", condition, "&&", clause->text, TRUE);
        if (may_loosen)
            site_join(site, "leading", condition, "||", clause->text, TRUE);
    }
}

void propose_change_condition(Site *site) {
    FOR_EACH_IN(const Node, node, site->holes) {
        gboolean is_condition = node->role == ROLE_CONDITION || node->parent->kind == NODE_RETURN ||
                                (node->parent->kind == NODE_LAMBDA && site_is_wide(site));
        if (!is_condition || !type_is_boolean(node->type) || node_is_constant(node))
            continue;
        drop_clauses(site, node);
        add_clauses(site, node);
    }
}
