#include "generate/site/site.h"

#include "generate/site/idle.h"
#include "generate/site/layout.h"
#include "java/condition.h"
#include "java/flow.h"

#include <string.h>

/* Only a table has more values, and each gives about a hundred candidates. */
#define MOST_HOLES 300

Site *site_new(const Location *location, Vocabulary *vocabulary, const Selection *selection,
               const Scorer *scorer) {
    Site *site = g_new(Site, 1);
    *site = (Site){
        .location = location,
        .statement = location->statement,
        .nodes = node_own_nodes(location->statement),
        .holes = g_ptr_array_new(),
        .selection = selection,
        .scorer = scorer,
        .width = selection->width,
        .clauses = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
        .questions = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
        .donors = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
        .context = context_new(vocabulary, location->statement),
        .pools = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)pool_free),
        .proposals = g_ptr_array_new_with_free_func((GDestroyNotify)candidate_free),
    };
    FOR_EACH_IN(const Node, node, site->nodes)
        if (site->holes->len < MOST_HOLES && hole_is_value(node) && node->parent->kind != NODE_PARENTHESES &&
            hole_type(node))
            g_ptr_array_add(site->holes, (gpointer)node);
    if (!site_pool(site, site->statement))
        g_clear_pointer(&site, site_free);
    return site;
}

void site_free(Site *site) {
    g_ptr_array_unref(site->proposals);
    g_hash_table_unref(site->donors);
    g_hash_table_unref(site->clauses);
    g_hash_table_unref(site->questions);
    g_hash_table_unref(site->pools);
    context_free(site->context);
    g_ptr_array_unref(site->holes);
    g_ptr_array_unref(site->nodes);
    g_free(site);
}

gboolean site_is_wide(const Site *site) {
    return site->selection->grammar == GRAMMAR_WIDE;
}

static gboolean favours(gconstpointer data, const char *code) {
    const Site *site = data;
    return scorer_favours(site->scorer, site->location, code);
}

static Pool *add_pool(Site *site, const Node *anchor, Scope *scope) {
    Pool *pool =
        pool_new(scope, site->context, &site->selection->ranking, site->selection->grammar, site->width);
    if (pool && site->scorer)
        pool_favour(pool, favours, site);
    if (pool)
        g_hash_table_insert(site->pools, (gpointer)anchor, pool);
    return pool;
}

Pool *site_pool(Site *site, const Node *node) {
    const Node *anchor = scope_anchor(node, site->statement);
    Pool *pool = g_hash_table_lookup(site->pools, anchor);
    return pool ? pool : add_pool(site, anchor, scope_at(anchor));
}

void site_pass_statement(Site *site) {
    g_hash_table_remove_all(site->donors);
    g_hash_table_remove_all(site->clauses);
    g_hash_table_remove_all(site->questions);
    add_pool(site, site->statement, scope_after(site->statement));
}

const Scope *site_scope(Site *site, const Node *node) {
    return pool_ingredients(site_pool(site, node))->scope;
}

const GPtrArray *site_donors(Site *site, const Node *node) {
    const Scope *scope = site_scope(site, node);
    if (!g_hash_table_contains(site->donors, scope))
        g_hash_table_insert(site->donors, (gpointer)scope, donors_find(scope));
    return g_hash_table_lookup(site->donors, scope);
}

gboolean site_can_read(Site *site, const Node *target) {
    if (!target->symbol || target->symbol->kind == SYMBOL_FIELD)
        return !target->symbol || !(target->symbol->flags & FLAG_FINAL);
    return g_ptr_array_find(site_scope(site, target)->variables, target->symbol, NULL);
}

static Candidate *add_proposal(Site *site, const char *form, const Rewrite *rewrites, guint count,
                               PaperFeatures features) {
    Candidate *candidate = candidate_new(site->location, rewrites, count);
    candidate->form = form;
    candidate->paper = features;
    candidate->score = ranking_score(&site->selection->ranking, &features, candidate->digest);
    g_ptr_array_add(site->proposals, candidate);
    return candidate;
}

void site_propose_together(Site *site, const char *form, const Rewrite *rewrites, guint count,
                           const char *scored) {
    add_proposal(site, form, rewrites, count, context_score_code(site->context, scored))->invents_call =
        strchr(scored, '(') != NULL;
}

void site_propose(Site *site, const char *form, Rewrite rewrite, const char *scored) {
    site_propose_together(site, form, &rewrite, 1, scored);
}

void site_insert(Site *site, const char *form, const char *code, const char *scored) {
    const Node *statement = site->statement;
    if (layout_can_precede(statement))
        site_propose(site, form, layout_before(statement, code), scored);
    if (!node_next(statement) && layout_can_follow(statement))
        site_propose(site, form, layout_after(statement, code), scored);
}

void site_propose_expression(Site *site, const char *form, Rewrite rewrite, const Expression *expression) {
    Candidate *candidate = add_proposal(site, form, &rewrite, 1, expression->features);
    candidate->type = expression->type;
    candidate->invents_call = expression->kind == EXPRESSION_CALL;
}

static gboolean is_term(const Node *node) {
    const Node *sum = node->parent;
    return node->role == ROLE_RIGHT && (sum->kind == NODE_BINARY || sum->kind == NODE_COMPOUND_ASSIGN) &&
           sum->op && strchr("+-", sum->op[0]) && type_is_numeric(sum->type);
}

/* Nobody writes `i - -1` for `i + 1`. */
static Rewrite with_other_sign(const Node *term, const char *magnitude) {
    const Node *sum = term->parent;
    const Unit *unit = term->unit;
    guint sign = g_array_index(unit->tokens, Token, unit_token_at(unit, sum[1].end)).start;
    const char *source = unit->source->text;
    char *text = g_strdup_printf("%.*s%c%.*s%s", (int)(sign - sum->start), source + sum->start,
                                 source[sign] == '+' ? '-' : '+', (int)(term->start - sign - 1),
                                 source + sign + 1, magnitude);
    return (Rewrite){REWRITE_REPLACE, sum, {unit->source, sum->start, sum->end, text}};
}

static Rewrite replacement(const Node *node, const char *text, Binding binding) {
    const Node *outer = node_with_parentheses(node);
    const Node *rest = g_str_equal(text, "\"\"") ? rest_of_text(outer) : NULL;
    if (rest)
        return rewrite_with_node(outer->parent, rest);
    if (binding == BINDS_UNARY && text[0] == '-' && text[1] != '-' && is_term(outer))
        return with_other_sign(outer, text + 1);
    if (binding == BINDS_PRIMARY || (binding == BINDS_UNARY && hole_binding(outer) <= BINDS_UNARY))
        node = outer;
    const Source *source = node->unit->source;
    gboolean needs_space = g_ascii_isalpha(source->text[node->start - 1]) && binding >= hole_binding(node);
    char *placed = binding < hole_binding(node) ? g_strconcat("(", text, ")", NULL)
                                                : g_strconcat(needs_space ? " " : "", text, NULL);
    return (Rewrite){REWRITE_REPLACE, node, {source, node->start, node->end, placed}};
}

Rewrite rewrite_with_node(const Node *node, const Node *other) {
    other = node_without_parentheses(other);
    g_autofree char *text = node_text(other);
    return replacement(node, text, node_binding(other));
}

/* Nor `i + 0` or `i * 1` for `i`, which change-expression proposes. */
static gboolean is_idle(const Site *site, const Node *node, const char *text) {
    return site_is_wide(site) && operand_is_idle(node, text, node->parent->op);
}

/* `i - 1` for `i + 1` is another operator, and the model of edits must see it as that. */
static gboolean only_flips_sign(const Site *site, const Node *hole, const Expression *expression) {
    return site_is_wide(site) && expression->text[0] == '-' && is_term(hole) &&
           node_text_is(hole, expression->text + 1);
}

void site_replace(Site *site, const char *form, const Node *node, const char *text, Binding binding,
                  const char *scored) {
    if (!is_idle(site, node, text))
        site_propose(site, form, replacement(node, text, binding), scored);
}

void site_put(Site *site, const char *form, const Node *hole, const Expression *expression) {
    Binding binding = expression->text[0] == '-' ? BINDS_UNARY : BINDS_PRIMARY;
    if (!is_idle(site, hole, expression->text) && !only_flips_sign(site, hole, expression))
        site_propose_expression(site, form, replacement(hole, expression->text, binding), expression);
}

static gboolean can_throw(const Symbol *method, const Type *caught) {
    for (guint i = 0; method && i < method->thrown->len; i++)
        if (type_accepts(caught, g_ptr_array_index(method->thrown, i)))
            return TRUE;
    return FALSE;
}

gboolean site_keeps_catches(const Node *node, const Symbol *method) {
    const Type *caught = flow_sole_exception(node);
    return !caught || can_throw(method, caught);
}

void site_fill(Site *site, const char *form, const Node *hole, const GPtrArray *expressions) {
    const Type *caught = flow_sole_exception(hole);
    gboolean is_value = hole_is_value(hole);
    FOR_EACH_IN(const Expression, expression, expressions) {
        if ((is_value && !hole_takes(hole, expression->type)) ||
            (caught && !can_throw(expression->symbol, caught)))
            continue;
        site_put(site, form, hole, expression);
    }
}

void site_change_operator(Site *site, const char *form, const Node *binary, const char *op) {
    const Node *left = node_child(binary, ROLE_LEFT);
    const Node *right = node_child(binary, ROLE_RIGHT);
    if (!right || node_has_operator(binary, op) || (site_is_wide(site) && operator_is_idle(binary, op)))
        return;
    const Unit *unit = binary->unit;
    const Token *old = &g_array_index(unit->tokens, Token, unit_token_at(unit, left->end));
    Binding binding = operator_binding(op);
    gboolean is_associative = binding == BINDS_OR || binding == BINDS_AND;
    g_autofree char *first = node_operand_text(left, binding);
    g_autofree char *second = node_operand_text(right, is_associative ? binding : binding + 1);
    const char *source = unit->source->text;
    g_autofree char *text =
        g_strdup_printf("%s%.*s%s%.*s%s", first, (int)(old->start - left->end), source + left->end, op,
                        (int)(right->start - old->end), source + old->end, second);
    site_replace(site, form, binary, text, binding, text);
}

static gboolean has_or(const char *clause) {
    return strstr(clause, " || ") != NULL;
}

void site_join(Site *site, const char *form, const Node *condition, const char *op, const char *clause,
               gboolean leading) {
    Binding binding = operator_binding(op);
    condition = node_without_parentheses(condition);
    if (!condition_may_join(condition, op, leading))
        return;
    g_autofree char *old = node_operand_text(condition, binding);
    g_autofree char *added =
        binding == BINDS_AND && has_or(clause) ? g_strconcat("(", clause, ")", NULL) : g_strdup(clause);
    g_autofree char *text = g_strjoin(" ", leading ? added : old, op, leading ? old : added, NULL);
    site_replace(site, form, condition, text, binding, clause);
}

void site_protect(Site *site, const Node *node, const char *safe, const char *unsafe) {
    const Node *statement = site->statement;
    const Node *anchor = scope_anchor(node, statement);
    gboolean is_in_bare_if = statement->kind == NODE_IF && !node_child(statement, ROLE_ELSE);
    if (anchor == statement && !is_in_bare_if && flow_can_skip(statement) &&
        condition_may_hoist(node, statement))
        site_propose(site, "statement", layout_guard(statement, safe), safe);
    for (const Node *outer = node; outer != statement && outer->kind != NODE_LAMBDA; outer = outer->parent) {
        gboolean is_kept = outer->parent->kind == NODE_RETURN || outer->parent->kind == NODE_VARIABLE;
        gboolean is_clause = outer->role == ROLE_CONDITION || node_is_junction(outer->parent) ||
                             ((is_kept || outer->parent->kind == NODE_LAMBDA) && site_is_wide(site));
        if (!is_clause || !type_is_boolean(outer->type) || !hole_is_value(outer) ||
            !condition_may_hoist(node, outer))
            continue;
        site_join(site, "and", outer, "&&", safe, TRUE);
        if (!node_binds_pattern(outer))
            site_join(site, "or", outer, "||", unsafe, TRUE);
    }
}
