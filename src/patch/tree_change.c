#include "patch/tree_change.h"

#include <string.h>

/* With a character to spare at each end, so that the edits leave it a member. */
static const Node *member_around(const Unit *unit, guint start, guint end) {
    const Node *around = unit->root;
    FOR_EACH_WITHIN(node, unit->root)
        if (node->role == ROLE_MEMBER && node->start < start && end < node->end)
            around = node;
    return around;
}

/* The text before the edits is unchanged, so the member starts where it did. */
static const Node *counterpart(const Node *member, const Unit *unit, guint end) {
    FOR_EACH_WITHIN(node, unit->root)
        if (member->parent && node->role == ROLE_MEMBER && node->start == member->start && node->end == end)
            return node;
    return NULL;
}

TreeChange *tree_change_new(const Candidate *candidate, GError **error) {
    const Unit *unit = candidate->location->statement->unit;
    g_autoptr(GArray) edits = candidate_edits(candidate);
    g_autofree char *text = edits_apply_to_text(edits, unit->source);
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    Source *source = source_from_bytes(unit->source->path, bytes, "UTF-8", error);
    g_autoptr(Analysis) analysis = source ? analysis_open_beside(unit->analysis, source, error) : NULL;
    const Unit *patched = analysis ? analysis_unit(analysis, 0, error) : NULL;
    if (!patched)
        return NULL;
    Edit span = candidate_span(candidate);
    const Node *before = member_around(unit, span.start, span.end);
    const Node *after = counterpart(before, patched, before->end + source->length - unit->source->length);
    TreeChange change = {after ? before : unit->root, after ? after : patched->root,
                         g_steal_pointer(&analysis)};
    return g_memdup2(&change, sizeof change);
}

void tree_change_free(TreeChange *change) {
    analysis_free(change->analysis);
    g_free(change);
}

int tree_change_gain(const TreeChange *change, Matcher matches) {
    int gain = 0;
    FOR_EACH_WITHIN(node, change->after)
        gain += matches(node) != FALSE;
    FOR_EACH_WITHIN(node, change->before)
        gain -= matches(node) != FALSE;
    return gain;
}
