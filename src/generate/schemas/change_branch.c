/* Code is on the wrong side of a brace: an `else` is missing or too much, or a statement belongs inside or
 * outside a block. */
#include "generate/schemas/schema.h"
#include "generate/site/exits.h"
#include "generate/site/layout.h"
#include "java/flow.h"

static void cut(Site *site, const char *form, const Node *statement, guint start, guint end) {
    site_propose(site, form,
                 (Rewrite){REWRITE_REPLACE, statement, {statement->unit->source, start, end, g_strdup("")}},
                 "");
}

static gboolean declares(const Node *branch) {
    FOR_EACH_CHILD(child, branch)
        if (child->kind == NODE_VARIABLE)
            return TRUE;
    return FALSE;
}

/* The statements of a branch as code for layout.h, for g_free. */
static char *code_of_branch(const Node *branch) {
    const Node *first = branch->kind == NODE_BLOCK ? node_child(branch, ROLE_STATEMENT) : NULL;
    return first                        ? layout_code_of_run(first, node_last_child(branch))
           : branch->kind == NODE_BLOCK ? g_strdup("")
                                        : layout_code_of(branch);
}

static void keep_branch(Site *site, const Node *kept, const Node *dropped) {
    const Node *statement = site->statement;
    if (declares(kept) || flow_can_complete(kept) != flow_can_complete(statement) ||
        !site_keeps_catches(dropped, NULL))
        return;
    g_autofree char *code = code_of_branch(kept);
    site_propose(site, "keep-branch", layout_instead(statement, code), code);
}

/* Whether later code may rely on its having run, or on its running once. */
static gboolean assigns_for_good(const Node *statement) {
    FOR_EACH_WITHIN(node, statement)
        if (node_is_written(node) && node->symbol &&
            ((node->symbol->flags & FLAG_FINAL) ||
             (node->symbol->kind == SYMBOL_LOCAL && !flow_is_assigned_at(statement, node->symbol))))
            return TRUE;
    return FALSE;
}

static void drop_else(Site *site, const Node *then, const Node *other) {
    const Node *statement = site->statement;
    if (!flow_can_complete(then) || !flow_can_complete(other) || declares(other) ||
        assigns_for_good(statement))
        return;
    g_autofree char *code = code_of_branch(other);
    g_autofree char *lines = g_strconcat("\n", code, NULL);
    Rewrite rewrite = layout_instead(statement, lines);
    rewrite.edit.start = then->end;
    site_propose(site, "drop-else", rewrite, "");
    if (site_keeps_catches(other, NULL))
        cut(site, "delete-branch", statement, then->end, other->end);
}

static void delete_link(Site *site, const Node *then, const Node *other) {
    const Node *statement = site->statement;
    const Node *earlier = node_child(statement->parent, ROLE_THEN);
    if (!site_keeps_catches(then, NULL) || !site_keeps_catches(statement + 1, NULL))
        return;
    if (!other)
        cut(site, "delete-branch", statement->parent, earlier->end, statement->end);
    else if (!flow_can_complete(then) || flow_can_complete(other) || flow_can_complete(earlier))
        cut(site, "delete-branch", statement, statement->start, other->start);
}

static Rewrite with_else(const Node *choice, const char *code) {
    g_autofree char *branch = g_strconcat(" else ", code, NULL);
    Rewrite rewrite = layout_instead(choice, branch);
    rewrite.edit.start = choice->end;
    return rewrite;
}

/* `moved`, which follows the `if`, becomes its `else`. */
static void add_else(Site *site, const Node *choice, const Node *moved) {
    const Node *last = choice;
    while (last && last->kind == NODE_IF && node_child(last, ROLE_ELSE))
        last = node_child(last, ROLE_ELSE);
    const Node *then = last && last->kind == NODE_IF ? node_child(last, ROLE_THEN) : NULL;
    if (!moved || !then || then->kind != NODE_BLOCK || !flow_can_complete(then) ||
        !flow_can_complete(moved) || !flow_can_skip(moved))
        return;
    g_autofree char *code = layout_code_of(moved);
    g_autofree char *block = moved->kind == NODE_IF ? g_strdup(code) : layout_in_block(code);
    Rewrite rewrites[] = {with_else(choice, block), layout_instead(moved, "")};
    site_propose_together(site, "add-else", rewrites, G_N_ELEMENTS(rewrites), "");
}

static void leave_otherwise(Site *site) {
    const Node *statement = site->statement;
    g_autoptr(GPtrArray) exits = g_ptr_array_new_with_free_func(g_free);
    exits_add_returns(site, exits);
    exits_add_throws(site, exits);
    exits_add_skips(site, exits);
    FOR_EACH_IN(const char, exit, exits) {
        g_autofree char *code = exit_with_reason(exit, "Unexpected state");
        g_autofree char *block = layout_in_block(code);
        site_propose(site, "else-exit", with_else(statement, block), code);
    }
}

static gboolean is_movable(const Node *statement) {
    return statement && statement->kind == NODE_EXPRESSION_STATEMENT && flow_can_skip(statement) &&
           !assigns_for_good(statement);
}

static gboolean needs_declaration_in(const Node *statement, const Node *outer) {
    FOR_EACH_WITHIN(node, statement) {
        const Node *declaration = node->symbol && node->symbol->kind <= SYMBOL_PARAMETER
                                      ? flow_declaration(node, node->symbol)
                                      : NULL;
        if (declaration && (node_contains(outer, declaration) || (node->symbol->kind == SYMBOL_LOCAL &&
                                                                  !flow_is_assigned_at(outer, node->symbol))))
            return TRUE;
    }
    return FALSE;
}

static void move(Site *site, const char *form, const Node *moved, const Node *beside, gboolean is_after) {
    g_autofree char *code = layout_code_of(moved);
    Rewrite rewrites[] = {layout_instead(moved, ""), (is_after ? layout_after : layout_before)(beside, code)};
    site_propose_together(site, form, rewrites, G_N_ELEMENTS(rewrites), code);
}

static const Node *block_of(const Node *owner) {
    const Node *block = !owner                   ? NULL
                        : owner->kind == NODE_IF ? node_child(owner, ROLE_THEN)
                        : node_is_loop(owner)    ? node_child(owner, ROLE_BODY)
                                                 : NULL;
    return block && block->kind == NODE_BLOCK && node_child(block, ROLE_STATEMENT) ? block : NULL;
}

static void move_out(Site *site, const Node *moved) {
    const Node *owner = moved->parent->parent;
    if (!is_movable(moved) || block_of(owner) != moved->parent || owner->role != ROLE_STATEMENT ||
        node_count_children(moved->parent, ROLE_STATEMENT) < 2 || needs_declaration_in(moved, owner))
        return;
    if (!node_next(moved) && flow_can_complete(owner))
        move(site, "move-out", moved, owner, TRUE);
    if (moved == moved->parent + 1)
        move(site, "move-out", moved, owner, FALSE);
}

static void move_in(Site *site, const Node *moved, const Node *owner) {
    const Node *block = block_of(owner);
    if (block && is_movable(moved) && (moved < owner || flow_can_complete(block)))
        move(site, "move-in", moved, moved < owner ? block + 1 : node_last_child(block), moved > owner);
}

static void change_if(Site *site, const Node *statement) {
    const Node *then = node_child(statement, ROLE_THEN);
    const Node *other = node_child(statement, ROLE_ELSE);
    if (!then || node_binds_pattern(statement + 1) || !node_is_free_of_writes(statement + 1))
        return;
    if (!other && then->kind == NODE_BLOCK && flow_can_complete(then) && exits_are_possible(site))
        leave_otherwise(site);
    if (statement->role == ROLE_ELSE)
        delete_link(site, then, other);
    if (statement->role != ROLE_STATEMENT)
        return;
    if (other && site_keeps_catches(statement + 1, NULL)) {
        keep_branch(site, then, other);
        keep_branch(site, other, then);
        drop_else(site, then, other);
    }
    add_else(site, statement, node_next(statement));
}

void propose_change_branch(Site *site) {
    const Node *statement = site->statement;
    if (statement->kind == NODE_IF)
        change_if(site, statement);
    if (statement->role != ROLE_STATEMENT)
        return;
    const Node *previous = node_previous(statement);
    if (previous && previous->kind == NODE_IF)
        add_else(site, previous, statement);
    move_out(site, statement);
    move_in(site, statement, previous);
    move_in(site, statement, node_next(statement));
}
