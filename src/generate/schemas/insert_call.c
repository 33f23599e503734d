/* T8: a new call, as a statement before or after the location, or wrapped around one of its expressions. */
#include "generate/schemas/schema.h"
#include "generate/site/layout.h"

static void insert_statements(Site *site) {
    const Node *statement = site->statement;
    gboolean may_precede = layout_can_precede(statement);
    gboolean may_follow = layout_can_follow(statement);
    const GPtrArray *calls = pool_statements(site_pool(site, statement));
    FOR_EACH_IN(const Expression, call, calls) {
        g_autofree char *code = g_strconcat(call->text, ";", NULL);
        if (may_precede)
            site_propose_expression(site, "before", layout_before(statement, code), call);
        if (may_follow)
            site_propose_expression(site, "after", layout_after(statement, code), call);
    }
}

static gboolean can_be_wrapped(const Node *hole) {
    gboolean needs_target = hole->kind == NODE_LAMBDA || hole->kind == NODE_METHOD_REFERENCE ||
                            hole->unit->source->text[hole->start] == '{';
    return !needs_target && hole->kind != NODE_LITERAL && !node_binds_pattern(hole);
}

void propose_insert_call(Site *site) {
    insert_statements(site);
    FOR_EACH_IN(const Node, hole, site->holes) {
        if (!can_be_wrapped(hole))
            continue;
        const GPtrArray *wrappers = pool_wrappers(site_pool(site, hole), hole, hole_type(hole));
        FOR_EACH_IN(const Expression, call, wrappers)
            if (hole_takes(hole, call->type))
                site_put(site, "wrap", hole, call);
    }
}
