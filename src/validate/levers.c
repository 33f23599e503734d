#include "validate/levers.h"

#include "java/flow.h"
#include "java/hole.h"
#include "validate/region.h"
#include "validate/trace_point.h"

/* The first few values of a statement are its largest. */
#define MOST_POINTS 3

static void point_clear(gpointer point) {
    candidate_free(((LeverPoint *)point)->reporter);
}

/* One that cannot be switched would cost a compilation of its own. */
static void add_point(GArray *points, const Location *location, Lever lever, Rewrite rewrite) {
    Region region;
    if (region_of(&rewrite, &region))
        g_array_append_val(points, ((LeverPoint){lever, candidate_new(location, &rewrite, 1)}));
    else
        g_free(rewrite.edit.text);
}

static gboolean can_be_skipped(const Node *statement) {
    gboolean is_simple = statement->kind == NODE_EXPRESSION_STATEMENT
                             ? !node_is_constructor_call(statement + 1)
                             : statement->kind >= NODE_RETURN && statement->kind <= NODE_CONTINUE;
    return is_simple && statement->role == ROLE_STATEMENT && flow_can_skip(statement);
}

/* A constant may be narrowed to fit its place (JLS 5.2), or decide what is reachable (JLS 14.22). */
static gboolean can_be_twisted(const Node *node) {
    if (node->role == ROLE_LABEL || !node_can_be_traced(node) ||
        !(type_is_primitive(node->type) || type_is_class(node->type, "java.lang.String")))
        return FALSE;
    return !node_is_constant(node) || (node->role != ROLE_CONDITION && hole_type(node) == node->type);
}

static gboolean is_decision(const Node *node) {
    return node->role == ROLE_CONDITION && type_is_boolean(node->type);
}

GArray *lever_points_of(const Location *location) {
    const Node *statement = location->statement;
    GArray *points = g_array_new(FALSE, FALSE, sizeof(LeverPoint));
    g_array_set_clear_func(points, point_clear);
    /* Each run in a class initialiser takes a class loader, and a constant may stand where only one can. */
    if (node_initialises_class(statement) || location_is_constant(location))
        return points;
    if (can_be_skipped(statement))
        add_point(points, location, LEVER_SKIP, rewrite_to_report_running(statement));
    g_autoptr(GPtrArray) nodes = node_own_nodes(statement);
    const Node *last = NULL;
    for (guint i = 1; i < nodes->len && points->len < MOST_POINTS; i++) {
        const Node *node = nodes->pdata[i];
        if (!can_be_twisted(node) || (last && node_contains(last, node) && !is_decision(node)))
            continue;
        last = last && node_contains(last, node) ? last : node;
        add_point(points, location, type_is_boolean(node->type) ? LEVER_DECISION : LEVER_VALUE,
                  rewrite_to_report(node));
    }
    return points;
}
