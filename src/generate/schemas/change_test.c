/* A boolean test is turned round, compares by value rather than by identity, takes in another case, or gains
 * a clause deep inside. */
#include "generate/schemas/schema.h"
#include "generate/site/clause.h"
#include "generate/site/nearby.h"
#include "generate/site/regroup.h"
#include "java/condition.h"

#define SIBLINGS 16

/* One clause among several gives way to so many others of each kind. */
#define OTHER_PARTS 5

static gboolean is_compared_by_value(const Node *operand) {
    return operand && type_is_reference(operand->type) && operand->type->kind != TYPE_ARRAY &&
           !(operand->type->flags & FLAG_ENUM);
}

static void use_equals(Site *site, const Node *comparison) {
    const Node *right = node_child(comparison, ROLE_RIGHT);
    if (!is_compared_by_value(comparison + 1) || !is_compared_by_value(right))
        return;
    /* A constant is never null. */
    gboolean is_turned = symbol_is_fixed(right->symbol) || right->kind == NODE_LITERAL;
    g_autofree char *receiver = node_operand_text(is_turned ? right : comparison + 1, BINDS_PRIMARY);
    g_autofree char *argument = node_text(node_without_parentheses(is_turned ? comparison + 1 : right));
    gboolean is_negated = node_has_operator(comparison, "!=");
    g_autofree char *text = g_strdup_printf("%s%s.equals(%s)", is_negated ? "!" : "", receiver, argument);
    site_replace(site, "equals", comparison, text, is_negated ? BINDS_UNARY : BINDS_PRIMARY, text);
}

static void allow_null(Site *site, const Node *call) {
    const Node *argument = node_child(call, ROLE_ARGUMENT);
    const Type *helper = analysis_type(call->unit->analysis, "java.util.Objects");
    if (!helper || !argument || node_next(argument) || !hole_is_value(call + 1) || node_is_constant(call + 1))
        return;
    g_autofree char *name = unit_spell_class(call->unit, helper);
    g_autofree char *one = node_text(node_without_parentheses(call + 1));
    g_autofree char *other = node_text(argument);
    g_autofree char *text = g_strdup_printf("%s.equals(%s, %s)", name, one, other);
    site_replace(site, "null-safe", call, text, BINDS_PRIMARY, text);
}

static void negate(Site *site, const Node *hole) {
    const Node *bare = node_without_parentheses(hole);
    gboolean has_own_opposite = bare->kind == NODE_LITERAL || bare->kind == NODE_UNARY ||
                                hole->parent->kind == NODE_UNARY ||
                                (bare->kind == NODE_BINARY && operator_binding(bare->op) > BINDS_AND);
    if (has_own_opposite || hole->role == ROLE_RECEIVER)
        return;
    g_autofree char *operand = node_operand_text(bare, BINDS_PRIMARY);
    g_autofree char *text = g_strconcat("!", operand, NULL);
    site_replace(site, "negate", hole, text, BINDS_UNARY, text);
}

/* Only with the operator that its neighbours do not have: the other would equal a clause on the whole. */
static void extend_operand(Site *site, const Node *hole) {
    gboolean is_in_and = node_has_operator(hole->parent, "&&");
    gboolean is_assigned = hole->parent->kind == NODE_VARIABLE || hole->parent->kind == NODE_ASSIGN;
    if (!is_assigned &&
        ((!is_in_and && !node_has_operator(hole->parent, "||")) || node_binding(hole) <= BINDS_AND))
        return;
    const GPtrArray *clauses = site_clauses(site, hole);
    for (guint i = 0; i < clauses->len && i < 3 * site->width / 4; i++) {
        const Clause *clause = g_ptr_array_index(clauses, i);
        if (!is_in_and)
            site_join(site, "inner-clause", hole, "&&", clause->text, clause->kind == CLAUSE_NULL);
        if (is_in_and || is_assigned)
            site_join(site, "inner-clause", hole, "||", clause->text, clause->kind == CLAUSE_NULL);
    }
}

static void replace_comparison(Site *site, const Node *hole) {
    FOR_EACH_IN(const Clause, clause, site_clauses(site, hole))
        if (clause->kind != CLAUSE_BOOLEAN || clause->text[0] == '!')
            site_replace(site, "other-clause", hole, clause->text,
                         clause->text[0] == '!' ? BINDS_UNARY : BINDS_EQUALITY, clause->text);
}

static void replace_part(Site *site, const Node *hole) {
    g_autoptr(GPtrArray) clauses = site_best_clauses(site, hole, OTHER_PARTS);
    FOR_EACH_IN(const Clause, clause, clauses)
        site_replace(site, "other-part", hole, clause->text, clause_binding(clause->text), clause->text);
}

/* The constant or class that a test asks for, as in `x == A`, `x.equals(A)` and `x instanceof A`; or NULL. */
static const Node *asked_for(const Node *test) {
    gboolean is_equals = test->kind == NODE_CALL && test->symbol && g_str_equal(test->symbol->name, "equals");
    if (test->kind == NODE_INSTANCEOF)
        return node_child(test, ROLE_TYPE);
    if (!is_equals && (test->kind != NODE_BINARY || operator_binding(test->op) != BINDS_EQUALITY))
        return NULL;
    FOR_EACH_CHILD(operand, test) {
        if (symbol_is_fixed(operand->symbol) ||
            (operand->kind == NODE_LITERAL && operand->type && !type_is_numeric(operand->type) &&
             operand->type->kind != TYPE_NULL) ||
            (operand->kind == NODE_LITERAL && operand->type && operand->type->kind == TYPE_CHAR))
            return operand;
    }
    return NULL;
}

static gboolean is_sibling(const Node *other, const Node *asked) {
    if (!other->type || other->kind != asked->kind)
        return FALSE;
    if (asked->kind == NODE_TYPE)
        return other->parent->kind == NODE_INSTANCEOF && type_fits(other->type, asked->parent[1].type);
    return other->type == asked->type &&
           (!asked->symbol || (other->symbol && other->symbol->owner == asked->symbol->owner));
}

static void join_sibling(Site *site, const Node *hole, const Node *asked, const Node *other) {
    const Node *test = asked->parent;
    const char *source = test->unit->source->text;
    g_autofree char *clause =
        g_strdup_printf("%.*s%.*s%.*s", (int)(asked->start - test->start), source + test->start,
                        (int)(other->end - other->start), source + other->start,
                        (int)(test->end - asked->end), source + asked->end);
    site_join(site, "sibling", hole, node_has_operator(test, "!=") ? "&&" : "||", clause, FALSE);
}

/* The same test once more, for another case that the file knows. The nearest come first. */
static void add_siblings(Site *site, const Node *hole) {
    const Node *asked = asked_for(node_without_parentheses(hole));
    g_autoptr(GPtrArray) others = asked ? nearby_nodes(asked, is_sibling, SIBLINGS) : NULL;
    FOR_EACH_IN(const Node, other, others)
        join_sibling(site, hole, asked, other);
}

void propose_change_test(Site *site) {
    FOR_EACH_IN(const Node, hole, site->holes) {
        const Node *bare = node_without_parentheses(hole);
        if (!type_is_boolean(hole->type) || node_is_constant(hole) || node_binds_pattern(hole) ||
            condition_first_assigns(hole))
            continue;
        if (operator_binding(bare->op) == BINDS_EQUALITY)
            use_equals(site, bare);
        if (bare->kind == NODE_CALL && bare->symbol && g_str_equal(bare->symbol->name, "equals"))
            allow_null(site, bare);
        if (node_is_junction(bare))
            site_regroup(site, bare);
        negate(site, hole);
        if (node_is_free_of_writes(hole) && !node_has_operator(hole->parent, "!"))
            add_siblings(site, hole);
        extend_operand(site, hole);
        if (!site_keeps_catches(hole, NULL) || !node_is_free_of_writes(hole))
            continue;
        if (hole->role == ROLE_CONDITION)
            replace_comparison(site, hole);
        else if (node_is_junction(hole->parent) && !node_is_junction(bare))
            replace_part(site, hole);
    }
}
