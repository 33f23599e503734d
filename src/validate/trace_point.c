#include "validate/trace_point.h"

#include "java/condition.h"
#include "java/hole.h"

#include <string.h>

/* Only after these is a variable assigned "when true" or "when false" (JLS 16.1), which a call would hide. */
static gboolean assigns_by_outcome(const Node *node) {
    node = node_without_parentheses(node);
    return node_is_junction(node) || node_has_operator(node, "!");
}

gboolean node_can_be_traced(const Node *node) {
    return hole_is_value(node) && node->kind != NODE_LAMBDA && node->kind != NODE_METHOD_REFERENCE &&
           node->unit->source->text[node->start] != '{' && !node_binds_pattern(node) &&
           !(assigns_by_outcome(node) && condition_first_assigns(node));
}

/* The smallest decision that holds the edit, since `b == 1` for `b == 0` shows only there. Otherwise the
 * smallest value. */
static const Node *traced_node(const Rewrite *rewrite) {
    const Node *value = NULL;
    for (const Node *node = rewrite->node; node->kind == NODE_NAME || node->kind == NODE_TYPE ||
                                           (node_is_expression(node) && node->kind != NODE_LAMBDA);
         node = node->parent) {
        if (!node_can_be_traced(node) || rewrite->edit.start < node->start || rewrite->edit.end > node->end)
            continue;
        if (type_is_boolean(node->type))
            return node;
        value = value ? value : node;
    }
    return value;
}

static gboolean is_within(const Edit *edit, const Node *node) {
    return edit->source == node->unit->source && edit->start >= node->start && edit->end <= node->end;
}

/* The candidate with `rewrite`, whose text it takes, in place of any within it and of number `index`, if
 * there is one. */
static Candidate *with_rewrite(const Candidate *candidate, guint index, Rewrite rewrite) {
    g_autofree Rewrite *rewrites = g_new(Rewrite, candidate->rewrite_count + 1);
    guint count = 0;
    rewrites[count++] = rewrite;
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        if (i == index ||
            (node_is_expression(rewrite.node) && is_within(&candidate->rewrites[i].edit, rewrite.node)))
            continue;
        rewrites[count] = candidate->rewrites[i];
        rewrites[count++].edit.text = g_strdup(candidate->rewrites[i].edit.text);
    }
    return candidate_new(candidate->location, rewrites, count);
}

static Rewrite reporting(const Node *node, const char *code) {
    return (Rewrite){
        REWRITE_REPLACE,
        node,
        {node->unit->source, node->start, node->end, g_strconcat(" " TRACE_SAW, code, ")", NULL)}};
}

static guint count_ifs(const char *text, guint start, guint end) {
    guint count = 0;
    for (Token token = {.end = start}; token_next(text, token.end, &token) && token.start < end;)
        count += token_is(text, token, "if");
    return count;
}

static gboolean trace_new_if(const Candidate *candidate, TracePoint *point) {
    gboolean is_move = candidate->rewrite_count == 2 && !*candidate->rewrites[0].edit.text &&
                       candidate->rewrites[0].node->kind == NODE_IF;
    Rewrite rewrite = candidate->rewrites[is_move];
    const char *text = rewrite.edit.text;
    if (count_ifs(text, 0, G_MAXUINT) == 0 ||
        count_ifs(rewrite.edit.source->text, rewrite.edit.start, rewrite.edit.end) > 0)
        return FALSE;
    Token condition = token_first_condition(text);
    if (condition.end < condition.start)
        return FALSE;
    *point = (TracePoint){is_move ? TRACED_MOVED_DECISION : TRACED_NEW_DECISION,
                          .code = g_strndup(text + condition.start, condition.end - condition.start)};
    g_autofree char *old = node_text(rewrite.node);
    g_autofree char *old_line = tokens_on_one_line(old);
    g_autofree char *wrapped = g_strconcat("{ ", old_line, " }", NULL);
    g_autofree char *body = tokens_on_one_line(text + condition.end + 1);
    point->is_guard = rewrite.kind == REWRITE_REPLACE && g_str_has_prefix(body, wrapped);
    rewrite.edit.text = g_strdup_printf("%.*s" TRACE_SAW "%s)%s", (int)condition.start, text, point->code,
                                        text + condition.end);
    point->reporter = with_rewrite(candidate, is_move, rewrite);
    return TRUE;
}

/* The statement after an `if` becomes its `else`, and is as good as deleted if the condition always holds. */
static gboolean trace_new_else(const Candidate *candidate, TracePoint *point) {
    const Node *choice = candidate->rewrites[0].node;
    if (candidate->rewrite_count != 2 || choice->kind != NODE_IF || node_child(choice, ROLE_ELSE) ||
        candidate->rewrites[0].edit.start != choice->end || *candidate->rewrites[1].edit.text ||
        candidate->rewrites[1].node != node_next(choice))
        return FALSE;
    const Node *condition = node_without_parentheses(node_child(choice, ROLE_CONDITION));
    if (!node_can_be_traced(condition))
        return FALSE;
    *point = (TracePoint){TRACED_MOVED_DECISION, .code = node_text(condition)};
    point->reporter = with_rewrite(candidate, candidate->rewrite_count, reporting(condition, point->code));
    return TRUE;
}

gboolean trace_point_of(const Candidate *candidate, TracePoint *point) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    if (!rewrite->node || rewrite->kind == REWRITE_RETYPE)
        return FALSE;
    if (node_is_statement(rewrite->node))
        return trace_new_else(candidate, point) || trace_new_if(candidate, point);
    const Node *node = traced_node(rewrite);
    if (!node)
        return FALSE;
    *point = (TracePoint){type_is_boolean(node->type) ? TRACED_DECISION : TRACED_VALUE, node,
                          .code = candidate_text_of(candidate, node->unit->source, node->start, node->end)};
    point->reporter = with_rewrite(candidate, 0, reporting(node, point->code));
    return TRUE;
}

void trace_point_clear(TracePoint *point) {
    g_clear_pointer(&point->code, g_free);
    g_clear_pointer(&point->reporter, candidate_free);
}

Rewrite rewrite_to_report(const Node *node) {
    g_autofree char *code = node_text(node);
    return reporting(node, code);
}

Rewrite rewrite_to_report_running(const Node *statement) {
    g_autofree char *code = node_text(statement);
    return (Rewrite){REWRITE_REPLACE,
                     statement,
                     {statement->unit->source, statement->start, statement->end,
                      g_strconcat("if (" TRACE_SAW "true)) ", code, NULL)}};
}

Candidate *trace_point_original(const TracePoint *point) {
    Rewrite rewrite = rewrite_to_report(point->node);
    return candidate_new(point->reporter->location, &rewrite, 1);
}
