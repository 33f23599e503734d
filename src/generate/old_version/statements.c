/* Whole statements: one that the change removed comes back, one that it added goes, one that it moved
 * returns, and so does the condition that one stood under. */
#include "generate/old_version/undoing.h"
#include "generate/site/far_donors.h"
#include "generate/site/layout.h"
#include "java/flow.h"

/* Of neighbours that come or go together. */
#define LONGEST_RUN 8

static const Node *neighbour(const Node *statement, gboolean is_next) {
    if (statement->role != ROLE_STATEMENT)
        return NULL;
    if (is_next)
        return node_next(statement);
    FOR_EACH_CHILD(child, statement->parent)
        if (child->role == ROLE_STATEMENT && node_next(child) == statement)
            return child;
    return NULL;
}

static gboolean has_survivor(const Undoing *undoing, const Node *statement) {
    FOR_EACH_WITHIN(inner, statement)
        if (counterpart_of(undoing->counterparts, inner))
            return TRUE;
    return FALSE;
}

static void insert(Undoing *undoing, const char *code, gboolean is_after) {
    const Node *statement = undoing->location->statement;
    if (is_after ? layout_can_follow(statement) : layout_can_precede(statement))
        undoing_offer(undoing, "restore",
                      (Rewrite[]){(is_after ? layout_after : layout_before)(statement, code)}, 1);
}

/* Each of the removed neighbours on one side, and each run of them from here. */
static void restore_beside(Undoing *undoing, const Node *old, gboolean is_after) {
    g_autoptr(GString) run = g_string_new(NULL);
    for (guint i = 0;
         i < LONGEST_RUN && (old = neighbour(old, is_after)) && !counterpart_of(undoing->counterparts, old);
         i++) {
        g_autofree char *code = undoing_spell_statement(undoing, old);
        insert(undoing, code, is_after);
        g_string_insert(run, is_after ? -1 : 0, i > 0 ? "\n" : "");
        g_string_insert(run, is_after ? -1 : 0, code);
        if (i > 0)
            insert(undoing, run->str, is_after);
    }
}

/* Where all around it was rewritten, a removed statement has no neighbour to return to. */
static void restore_anywhere(Undoing *undoing) {
    const Node *statement = undoing->location->statement;
    g_autoptr(GPtrArray) lost = counterparts_lost_near(undoing->counterparts, statement);
    for (guint i = 0; i < MIN(lost->len, LONGEST_RUN); i++) {
        g_autofree char *code = undoing_spell_statement(undoing, lost->pdata[i]);
        if (!code_makes_sense_at(statement, code))
            continue;
        insert(undoing, code, FALSE);
        if (!neighbour(statement, TRUE))
            insert(undoing, code, TRUE);
    }
}

static gboolean can_go(const Node *statement) {
    return statement->role == ROLE_STATEMENT && layout_can_precede(statement) &&
           (statement->kind == NODE_VARIABLE || flow_can_skip(statement));
}

static void remove_added(Undoing *undoing) {
    const Node *run[LONGEST_RUN];
    guint count = 0;
    for (const Node *next = undoing->location->statement;
         next && count < LONGEST_RUN && can_go(next) && !has_survivor(undoing, next);
         next = node_next(next)) {
        run[count++] = next;
        if (next->kind == NODE_VARIABLE)
            continue;
        Rewrite rewrites[LONGEST_RUN];
        for (guint i = 0; i < count; i++)
            rewrites[i] = layout_instead(run[i], "");
        undoing_offer(undoing, "remove", rewrites, count);
    }
}

static void append_code(GString *out, const Node *statement, const char *line_start) {
    g_autofree char *code = layout_code_of(statement);
    g_autoptr(GString) indented = g_string_new(code);
    g_string_replace(indented, "\n", line_start, 0);
    g_string_append(g_string_append(out, out->len > 0 ? line_start : ""), indented->str);
}

/* A new `if` gives way to the branch that holds the old code. */
static void unwrap(Undoing *undoing, const Node *branch) {
    if (!branch || !has_survivor(undoing, branch))
        return;
    g_autoptr(GString) code = g_string_new(NULL);
    for (const Node *inner = branch->kind == NODE_BLOCK ? node_child(branch, ROLE_STATEMENT) : branch; inner;
         inner = node_next(inner))
        append_code(code, inner, "\n");
    undoing_offer(undoing, "unguard", (Rewrite[]){layout_instead(undoing->location->statement, code->str)},
                  1);
}

/* The `if` around the old statement is gone. It comes back around this one, and those after it that it held.
 */
static void guard_again(Undoing *undoing, const Node *old) {
    const Node *branch = old->parent->kind == NODE_BLOCK ? old->parent : old;
    const Node *statement = undoing->location->statement;
    if (branch->role != ROLE_THEN || counterpart_of(undoing->counterparts, branch->parent) ||
        !node_child(branch->parent, ROLE_CONDITION) || statement->role != ROLE_STATEMENT ||
        !layout_can_precede(statement))
        return;
    g_autofree char *condition =
        undoing_spell(undoing, node_without_parentheses(node_child(branch->parent, ROLE_CONDITION)));
    g_autoptr(GString) code = g_string_new(NULL);
    g_string_printf(code, "if (%s) {", condition);
    Rewrite rewrites[LONGEST_RUN];
    guint count = 0;
    for (const Node *next = statement; next && count < LONGEST_RUN; next = node_next(next), count++) {
        const Node *origin = counterpart_origin(undoing->counterparts, next);
        if (count > 0 && (!origin || origin->unit != branch->unit || !node_contains(branch, origin)))
            break;
        append_code(code, next, "\n\t");
        if (count > 0)
            rewrites[count] = layout_instead(next, "");
    }
    rewrites[0] = layout_instead(statement, g_string_append(code, "\n}")->str);
    undoing_offer(undoing, "guard", rewrites, count);
}

static void move(Undoing *undoing, const Node *moved, const Node *anchor, gboolean is_after) {
    if (!can_go(moved) || anchor->role != ROLE_STATEMENT || node_contains(moved, anchor) ||
        !(is_after ? layout_can_follow(anchor) : layout_can_precede(anchor)))
        return;
    g_autofree char *code = layout_code_of(moved);
    undoing_offer(
        undoing, "order",
        (Rewrite[]){layout_instead(moved, ""), (is_after ? layout_after : layout_before)(anchor, code)}, 2);
}

/* The nearest neighbour on that side which both versions have. */
static const Node *surviving_neighbour(const Undoing *undoing, const Node *statement, gboolean is_next) {
    do
        statement = neighbour(statement, is_next);
    while (statement && !counterpart_of(undoing->counterparts, statement));
    return statement;
}

/* Two old neighbours have parted, and either may be the one that left. */
static void reunite(Undoing *undoing, const Node *old, gboolean is_next) {
    const Node *statement = undoing->location->statement;
    const Node *other = counterpart_of(undoing->counterparts, surviving_neighbour(undoing, old, is_next));
    if (!other || other == surviving_neighbour(undoing, statement, is_next) ||
        node_member(other) != node_member(statement))
        return;
    move(undoing, statement, other, !is_next);
    move(undoing, other, statement, is_next);
}

void undo_statements(Undoing *undoing) {
    const Node *statement = undoing->location->statement;
    const Node *origin = counterpart_origin(undoing->counterparts, statement);
    gboolean is_added = !counterpart_of(undoing->counterparts, statement);
    if (!node_is_statement(statement))
        return;
    if (origin) {
        /* A statement that was replaced may be needed beside its successor. */
        g_autofree char *code = is_added && node_is_statement(origin) && !has_survivor(undoing, origin)
                                    ? undoing_spell_statement(undoing, origin)
                                    : NULL;
        for (gboolean is_after = FALSE; is_after <= TRUE; is_after++) {
            restore_beside(undoing, origin, is_after);
            if (code)
                insert(undoing, code, is_after);
            if (!is_added)
                reunite(undoing, origin, is_after);
        }
        guard_again(undoing, origin);
    }
    restore_anywhere(undoing);
    if (is_added)
        remove_added(undoing);
    if (is_added && statement->kind == NODE_IF && statement->role == ROLE_STATEMENT) {
        unwrap(undoing, node_child(statement, ROLE_THEN));
        unwrap(undoing, node_child(statement, ROLE_ELSE));
    }
}
