/* Walks an old and a new expression together, and offers the old form of each part in which they differ. */
#include "generate/old_version/likeness.h"
#include "generate/old_version/undoing.h"
#include "generate/site/layout.h"
#include "java/hole.h"

/* A generated table is not worth comparing part by part. */
#define MOST_TOKENS 600
/* Deeply nested code that was all rewritten can be paired in too many ways. */
#define MOST_OFFERS 400

static gboolean is_same(const Undoing *undoing, const Node *old, const Node *now) {
    g_autofree char *before = undoing_spell(undoing, old);
    g_autofree char *after = node_text(now);
    return tokens_equal(before, after);
}

static double likeness(const Undoing *undoing, const Node *old, const Node *now) {
    g_autofree char *before = undoing_spell(undoing, old);
    g_autofree char *after = node_text(now);
    return text_likeness(before, after);
}

static void offer_value(Undoing *undoing, const char *form, const Node *now, const char *text,
                        Binding binding) {
    const Node *hole = node_with_parentheses(now);
    /* The brackets of an `if` or a `while` are no part of its condition. */
    if (!node_is_expression(hole->parent))
        hole = now;
    g_autofree char *fitted = g_strdup_printf(binding < hole_binding(hole) ? "(%s)" : "%s", text);
    undoing_splice(undoing, form, hole, hole->start, hole->end, fitted);
}

/* The part of `whole`, not itself, that is more like `other` than all of it is; or NULL. */
static const Node *core_of(const Undoing *undoing, const Node *whole, const Node *other,
                           gboolean is_whole_old) {
    const Node *core = NULL;
    double best = likeness(undoing, is_whole_old ? whole : other, is_whole_old ? other : whole);
    for (const Node *part = whole + 1; part < whole->after;
         part = node_is_statement(part) ? part->after : part + 1) {
        double own = node_is_expression(part) && part->kind != NODE_PARENTHESES
                         ? likeness(undoing, is_whole_old ? part : other, is_whole_old ? other : part)
                         : 0;
        core = own > best ? part : core;
        best = MAX(best, own);
    }
    return core;
}

static gboolean is_assignment(const Node *node) {
    return node->kind == NODE_ASSIGN || node->kind == NODE_COMPOUND_ASSIGN;
}

/* A call, a cast, a negation or a condition that the change has put around a value, or taken away. */
static void undo_wrapping(Undoing *undoing, const Node *old, const Node *now) {
    const Node *kept_core = core_of(undoing, now, old, FALSE);
    if (kept_core) {
        g_autofree char *text = node_text(kept_core);
        offer_value(undoing, "unwrap", now, text, node_binding(kept_core));
        undo_expression(undoing, old, kept_core);
    }
    const Node *inner = core_of(undoing, old, now, TRUE);
    if (!inner || is_assignment(now))
        return;
    g_autofree char *before = undoing_spell_range(undoing, old, old->start, inner->start);
    g_autofree char *kept = node_operand_text(now, hole_binding(inner));
    g_autofree char *after = undoing_spell_range(undoing, old, inner->end, old->end);
    g_autofree char *text = g_strconcat(before, kept, after, NULL);
    offer_value(undoing, "wrap", now, text, node_binding(old));
    if (!kept_core)
        undo_expression(undoing, inner, now);
}

static void undo_operator(Undoing *undoing, const Node *old, const Node *now) {
    const Node *left = node_child(now, ROLE_LEFT);
    const Node *right = node_child(now, ROLE_RIGHT);
    if (!old->op || !now->op || !left || !right || !node_child(old, ROLE_LEFT))
        return;
    Binding binding = node_binding(old);
    g_autofree char *first = node_operand_text(left, binding);
    g_autofree char *second = node_operand_text(right, old->kind == NODE_BINARY ? binding + 1 : binding);
    g_autofree char *text = g_strdup_printf("%s %s %s", first, old->op, second);
    offer_value(undoing, "operator", now, text, binding);
}

static void undo_children(Undoing *undoing, const Node *old, const Node *now) {
    FOR_EACH_CHILD(child, now) {
        const Node *before = node_child(old, child->role);
        for (guint i = node_position(child); before && i > 0; i--)
            before = node_next(before);
        if (!before || node_is_statement(child) || node_is_statement(before) || child->kind == NODE_CLASS)
            continue;
        if (node_is_expression(child) && node_is_expression(before)) {
            undo_expression(undoing, before, child);
        } else if (child->kind == NODE_TYPE && node_is_expression(now)) {
            g_autofree char *type = undoing_spell(undoing, before);
            undoing_splice(undoing, "type", now, child->start, child->end, type);
        } else if (child->kind == before->kind) {
            undo_children(undoing, before, child);
        }
    }
}

void undo_expression(Undoing *undoing, const Node *old, const Node *now) {
    old = node_without_parentheses(old);
    now = node_without_parentheses(now);
    if (is_same(undoing, old, now) || MAX(node_token_count(old), node_token_count(now)) > MOST_TOKENS ||
        undoing->made->len > MOST_OFFERS)
        return;
    g_autofree char *text = undoing_spell(undoing, old);
    if (!node_is_enum_constant(now))
        offer_value(undoing, "value", now, text, node_binding(old));
    gboolean is_alike = old->kind == now->kind || (is_assignment(old) && is_assignment(now));
    if (is_alike && now->kind == NODE_LITERAL)
        undo_text(undoing, old, now);
    if (is_alike)
        undo_operator(undoing, old, now);
    gboolean is_list = undo_operands(undoing, old, now) || undo_links(undoing, old, now);
    if (is_alike && !is_list) {
        undo_arguments(undoing, old, now);
        undo_children(undoing, old, now);
    }
    if (!is_list || !is_alike || now->kind != NODE_BINARY)
        undo_wrapping(undoing, old, now);
}

/* Its condition, or its one value. An assignment may have become a declaration, so that is what it assigns.
 */
static const Node *main_expression(const Node *statement) {
    const Node *condition = node_child(statement, ROLE_CONDITION);
    const Node *value = condition ? condition : node_child(statement, ROLE_VALUE);
    if (statement->kind == NODE_EXPRESSION_STATEMENT && value && value->kind == NODE_ASSIGN)
        value = node_child(value, ROLE_RIGHT);
    return value && node_is_expression(value) ? value : NULL;
}

static gboolean is_simple(const Node *statement) {
    FOR_EACH_CHILD(child, statement)
        if (node_is_statement(child) || child->kind == NODE_CASE)
            return FALSE;
    return statement->kind != NODE_VARIABLE || !node_shares_declaration(statement);
}

static void undo_declared_type(Undoing *undoing, const Node *old, const Node *now) {
    const Node *before = node_child(old, ROLE_TYPE);
    const Node *after = node_child(now, ROLE_TYPE);
    if (now->kind != NODE_VARIABLE || !before || !after || !is_simple(now))
        return;
    g_autofree char *type = undoing_spell(undoing, before);
    undoing_splice(undoing, "type", now, after->start, after->end, type);
}

void undo_within_statement(Undoing *undoing, const Node *old, const Node *now) {
    if (old->kind == now->kind) {
        undo_declared_type(undoing, old, now);
        undo_children(undoing, old, now);
    } else if (main_expression(old) && main_expression(now)) {
        undo_expression(undoing, main_expression(old), main_expression(now));
    }
    if (!node_is_statement(now) || !node_is_statement(old) || !is_simple(now) || !is_simple(old))
        return;
    g_autofree char *code = undoing_spell_statement(undoing, old);
    undoing_offer(undoing, "statement", (Rewrite[]){layout_instead(now, code)}, 1);
}
