/* A statement goes, loses its condition, or changes places with one that follows it. */
#include "generate/schemas/schema.h"
#include "generate/site/layout.h"
#include "java/flow.h"

/* A statement moves past at most this many others. */
#define REACH 3

static gboolean declares(const Node *block) {
    FOR_EACH_CHILD(child, block)
        if (child->kind == NODE_VARIABLE)
            return TRUE;
    return FALSE;
}

static void unwrap(Site *site, const Node *statement) {
    const Node *body = node_child(statement, ROLE_THEN);
    if (!body || node_child(statement, ROLE_ELSE) || !flow_can_complete(body) || declares(body) ||
        node_binds_pattern(statement + 1))
        return;
    g_autoptr(GString) code = g_string_new(NULL);
    for (const Node *inner = body->kind == NODE_BLOCK ? node_child(body, ROLE_STATEMENT) : body; inner;
         inner = node_next(inner)) {
        g_autofree char *text = layout_code_of(inner);
        g_string_append(g_string_append(code, code->len ? "\n" : ""), text);
    }
    if (code->len > 0)
        site_propose(site, "unwrap", layout_instead(statement, code->str), code->str);
}

static gboolean uses(const Node *statement, const Node *declaration) {
    FOR_EACH_WITHIN(inner, statement)
        if (declaration->kind == NODE_VARIABLE && inner->symbol == declaration->symbol)
            return TRUE;
    return FALSE;
}

static gboolean can_move(const Node *statement) {
    gboolean is_declaration = statement->kind == NODE_VARIABLE && !node_shares_declaration(statement);
    return flow_can_complete(statement) && (is_declaration || flow_can_skip(statement));
}

static void move(Site *site, const Node *moved, const Node *past) {
    g_autofree char *code = layout_code_of(moved);
    Rewrite rewrites[] = {layout_instead(moved, ""),
                          past > moved ? layout_after(past, code) : layout_before(past, code)};
    site_propose_together(site, "move", rewrites, G_N_ELEMENTS(rewrites), code);
}

static void move_around(Site *site, const Node *statement) {
    const Node *other = node_next(statement);
    for (guint step = 0; other && step < REACH && flow_can_complete(other);
         step++, other = node_next(other)) {
        if (uses(other, statement) || (other->kind == NODE_VARIABLE && node_shares_declaration(other)))
            return;
        if (statement->kind != NODE_VARIABLE)
            move(site, statement, other);
        gboolean is_free = other->kind != NODE_VARIABLE && can_move(other);
        for (const Node *between = statement; between != other; between = node_next(between))
            is_free = is_free && !uses(other, between);
        if (is_free)
            move(site, other, statement);
    }
}

void propose_remove_statement(Site *site) {
    const Node *statement = site->statement;
    if (statement->role != ROLE_STATEMENT)
        return;
    if (flow_can_skip(statement) && site_keeps_catches(statement, NULL))
        site_propose(site, statement->kind == NODE_IF ? "delete-if" : "delete", layout_instead(statement, ""),
                     "");
    if (statement->kind == NODE_IF)
        unwrap(site, statement);
    if (can_move(statement))
        move_around(site, statement);
}
