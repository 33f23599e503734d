/* T5: a relational, equality or logical operator becomes another. */
#include "generate/schemas/schema.h"
#include "java/condition.h"

#include <string.h>

/* The likeliest slip first: the boundary. */
static const struct {
    const char *old;
    const char *others[5];
} RELATIONS[] = {
    {"<", {"<=", ">", ">=", "!=", "=="}}, {"<=", {"<", ">=", ">", "==", "!="}},
    {">", {">=", "<", "<=", "!=", "=="}}, {">=", {">", "<=", "<", "==", "!="}},
    {"==", {"!=", "<=", ">=", "<", ">"}}, {"!=", {"==", "<", ">", "<=", ">="}},
};

static void change_relation(Site *site, const Node *node) {
    const Node *right = node_child(node, ROLE_RIGHT);
    gboolean is_ordered = right && type_is_numeric(node[1].type) && type_is_numeric(right->type);
    for (size_t i = 0; i < G_N_ELEMENTS(RELATIONS); i++) {
        size_t count = is_ordered ? G_N_ELEMENTS(RELATIONS[i].others) : 1;
        for (size_t k = 0; node_has_operator(node, RELATIONS[i].old) && k < count; k++)
            site_change_operator(site, k == 0 ? "nearest" : "relation", node, RELATIONS[i].others[k]);
    }
}

void propose_change_operator(Site *site) {
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->kind != NODE_BINARY || !type_is_boolean(node->type))
            continue;
        change_relation(site, node);
        if (strchr("&|^", node->op[0]) && !node_binds_pattern(node)) {
            if (condition_may_join(node, "&&", TRUE))
                site_change_operator(site, "logic", node, "&&");
            if (condition_may_join(node, "||", TRUE))
                site_change_operator(site, "logic", node, "||");
        }
    }
}
