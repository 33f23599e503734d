#include "patch/added_exit.h"

#include "java/flow.h"

static gboolean is_kept(const Node *old, const Node *now) {
    return node_digest(node_without_parentheses(old)) == node_digest(node_without_parentheses(now));
}

static gboolean read_choice(const Node *old, const Node *now, AddedExit *added) {
    if (now->kind != NODE_CONDITIONAL)
        return FALSE;
    const Node *first = node_child(now, ROLE_THEN);
    const Node *second = node_child(now, ROLE_ELSE);
    gboolean is_negated = is_kept(old, first);
    *added = (AddedExit){node_child(now, ROLE_CONDITION), is_negated, is_negated ? second : first};
    return is_negated || is_kept(old, second);
}

static gboolean read_clause(const Node *old, const Node *now, const Node *exit, AddedExit *added) {
    if (!node_has_operator(now, "||") || flow_can_complete(exit))
        return FALSE;
    const Node *left = node_child(now, ROLE_LEFT);
    const Node *right = node_child(now, ROLE_RIGHT);
    *added = (AddedExit){is_kept(old, left) ? right : left, FALSE, exit};
    return is_kept(old, left) || is_kept(old, right);
}

gboolean candidate_may_add_exit(const Candidate *candidate) {
    const Node *old = candidate->location->statement;
    const Edit *edit = &candidate->rewrites[0].edit;
    return (old->kind == NODE_RETURN || old->kind == NODE_IF) && old + 1 < old->after &&
           candidate->rewrite_count == 1 && edit->source == old->unit->source &&
           edit->start >= old[1].start && edit->end <= old[1].end &&
           edit_adds_any(edit, (const char *[]){old->kind == NODE_IF ? "||" : "?", NULL});
}

gboolean added_exit_read(const TreeChange *change, const Candidate *candidate, AddedExit *added) {
    const Node *old = candidate->location->statement;
    if (!candidate_may_add_exit(candidate))
        return FALSE;
    FOR_EACH_WITHIN(now, change->after) {
        if (now->kind != old->kind || now->start != old->start || now + 1 == now->after)
            continue;
        const Node *value = node_without_parentheses(now + 1);
        return now->kind == NODE_RETURN ? read_choice(old + 1, value, added)
                                        : read_clause(old + 1, value, node_child(now, ROLE_THEN), added);
    }
    return FALSE;
}
