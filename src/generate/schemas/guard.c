/* The statement, or a value in it, comes to depend on a new condition. */
#include "generate/schemas/schema.h"
#include "generate/site/clause.h"
#include "generate/site/hazard.h"
#include "generate/site/layout.h"
#include "generate/site/questions.h"
#include "java/condition.h"
#include "java/flow.h"

/* A longer statement is better guarded by leaving early. */
#define GUARDED_TOKENS 60

/* So many statements together get one of so many clauses of each kind. */
#define RUN_LENGTH 4
#define RUN_TURNS 6

static void guard_statement(Site *site) {
    const Node *statement = site->statement;
    gboolean is_bare_if = statement->kind == NODE_IF && !node_child(statement, ROLE_ELSE);
    if (is_bare_if || node_token_count(statement) > GUARDED_TOKENS || !flow_can_skip(statement))
        return;
    FOR_EACH_IN(const Clause, clause, site_clauses(site, statement))
        site_propose(site, clause->kind == CLAUSE_NULL ? "null" : "clause",
                     layout_guard(statement, clause->text), clause->text);
    static const char *const FORMS[QUESTION_KIND_COUNT] = {"asks-ready", "asks-null", "asks-state"};
    FOR_EACH_IN(const Question, question, site_questions(site, statement))
        if (FORMS[question->kind])
            site_propose(site, FORMS[question->kind], layout_guard(statement, question->text),
                         question->text);
}

static gboolean declares_for_later(const Node *first, const Node *last) {
    for (const Node *declaration = first; declaration <= last; declaration = declaration->after)
        for (const Node *use = last->after; declaration->kind == NODE_VARIABLE && use < last->parent->after;
             use++)
            if (use->symbol == declaration->symbol)
                return TRUE;
    return FALSE;
}

static void guard_run(Site *site, const Node *last) {
    const Node *first = site->statement;
    g_autofree char *body = layout_code_of_run(first, last);
    g_autofree char *block = layout_in_block(body);
    g_autoptr(GPtrArray) clauses = site_best_clauses(site, first, RUN_TURNS);
    /* A text block cannot be laid out anew. */
    FOR_EACH_IN(const Clause, clause, strstr(body, "\"\"\"") ? NULL : clauses) {
        g_autofree char *code = g_strdup_printf("if (%s) %s", clause->text, block);
        Rewrite rewrite = layout_instead(first, code);
        rewrite.node = first->parent;
        rewrite.edit.end = last->end;
        site_propose(site, "block", rewrite, clause->text);
    }
}

/* The rest of a method or of a loop's body is skipped by leaving early. */
static void guard_runs(Site *site) {
    const Node *first = site->statement;
    const Node *block = first->parent;
    gboolean is_body = block->parent->kind == NODE_METHOD || node_is_loop(block->parent);
    if (block->kind != NODE_BLOCK || !node_is_statement(block) ||
        (block[1].kind == NODE_EXPRESSION_STATEMENT && node_is_constructor_call(block + 2)))
        return;
    guint tokens = 0;
    const Node *last = first;
    for (guint length = 1; last && length <= RUN_LENGTH; length++, last = node_next(last)) {
        tokens += node_token_count(last);
        if (tokens > GUARDED_TOKENS || (is_body && !node_next(last)) ||
            (last->kind == NODE_VARIABLE ? node_shares_declaration(last) : !flow_can_skip(last)))
            return;
        if (length > 1 && !declares_for_later(first, last))
            guard_run(site, last);
    }
}

static const char *empty_value(const Type *type) {
    if (type_is_reference(type))
        return "null";
    return type_is_boolean(type) ? "false" : type_is_numeric(type) && type->kind >= TYPE_INT ? "0" : NULL;
}

/* `reference == null ? null : value`, for each value that is computed from the reference. */
static void guard_value(Site *site, const char *form, const Node *reference) {
    g_autofree char *name = node_operand_text(reference, BINDS_RELATION);
    for (const Node *value = reference->parent; node_is_expression(value) && value->kind != NODE_LAMBDA;
         value = value->parent) {
        const char *empty =
            hole_is_value(value) && value->role != ROLE_CONDITION ? empty_value(value->type) : NULL;
        NodeKind taker = value->parent->kind;
        if (!empty || !condition_may_hoist(reference, value) ||
            (taker != NODE_RETURN && taker != NODE_VARIABLE && taker != NODE_ASSIGN &&
             value->role != ROLE_ARGUMENT))
            continue;
        g_autofree char *old = node_operand_text(value, BINDS_CONDITIONAL);
        g_autofree char *text = g_strdup_printf("%s == null ? %s : %s", name, empty, old);
        site_replace(site, form, value, text, BINDS_CONDITIONAL, name);
        const GPtrArray *usual = pool_usual_values(site_pool(site, value), value->type);
        if (usual->len == 0 || !type_is_reference(value->type) || value->role == ROLE_ARGUMENT)
            continue;
        g_autofree char *other =
            g_strdup_printf("%s == null ? %s : %s", name, ((const Expression *)usual->pdata[0])->text, old);
        site_replace(site, "null-empty", value, other, BINDS_CONDITIONAL, name);
    }
}

void propose_guard(Site *site) {
    site_protect_from(site, HAZARD_CAST);
    site_protect_from(site, HAZARD_ZERO);
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->role == ROLE_RECEIVER && hole_is_value(node) && node->symbol && node->kind != NODE_NEW &&
            node_is_free_of_writes(node))
            guard_value(site, "null-value", node);
        else if (node->role == ROLE_ARGUMENT && node->kind == NODE_IDENTIFIER && node->symbol &&
                 type_is_reference(node->type) && !symbol_is_fixed(node->symbol))
            guard_value(site, "null-argument", node);
    }
    guard_statement(site);
    guard_runs(site);
}
