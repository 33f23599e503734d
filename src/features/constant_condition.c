#include "features/constant_condition.h"

#include "java/analysis.h"
#include "java/hole.h"
#include "java/nullness.h"

#include <string.h>

static gboolean is_null(const Node *node) {
    return node->type && node->type->kind == TYPE_NULL;
}

gboolean node_is_fixed(const Node *node) {
    return node_is_constant(node) || is_null(node);
}

gboolean nodes_are_same(const Node *one, const Node *other) {
    return one && other && node_is_free_of_writes(one) &&
           node_digest(node_without_parentheses(one)) == node_digest(node_without_parentheses(other));
}

static gboolean may_be_nan(const Node *node) {
    return node->type && (node->type->kind == TYPE_FLOAT || node->type->kind == TYPE_DOUBLE);
}

const Node *compared_with_null(const Node *node, const char *op) {
    node = node_without_parentheses(node);
    const Node *left = node_has_operator(node, op) ? node_child(node, ROLE_LEFT) : NULL;
    const Node *right = left ? node_child(node, ROLE_RIGHT) : NULL;
    return !right           ? NULL
           : is_null(right) ? node_without_parentheses(left)
           : is_null(left)  ? node_without_parentheses(right)
                            : NULL;
}

static gboolean is_needless_null_check(const Node *node) {
    const Node *variable = compared_with_null(node, node->op);
    if (!variable || variable->kind != NODE_IDENTIFIER || !variable->symbol)
        return FALSE;
    while (!node_is_statement(node) && node->role != ROLE_MEMBER)
        node = node->parent;
    return nullness_is_excluded(node, variable->symbol->name);
}

/* `x != x` is how to ask for NaN, and only `<` and `>` are false of it too (JLS 15.20.1, 15.21.1). */
static gboolean is_fixed_comparison(const Node *node, const Node *left, const Node *right) {
    gboolean is_strict = node_has_operator(node, "<") || node_has_operator(node, ">");
    return (nodes_are_same(left, right) && (is_strict || !may_be_nan(left))) ||
           (node_is_fixed(left) && node_is_fixed(right)) ||
           (node_binding(node) == BINDS_EQUALITY && is_needless_null_check(node));
}

/* `a < b` and `a <= b`, of which one says all that both do. */
static gboolean differ_in_boundary(const Node *one, const Node *other) {
    other = node_without_parentheses(other);
    return node_binding(one) == BINDS_RELATION && node_binding(other) == BINDS_RELATION && one->op &&
           other->op && one->op[0] == other->op[0] &&
           nodes_are_same(node_child(one, ROLE_LEFT), node_child(other, ROLE_LEFT)) &&
           nodes_are_same(node_child(one, ROLE_RIGHT), node_child(other, ROLE_RIGHT));
}

static gboolean negates(const Node *one, const Node *other) {
    if (node_has_operator(one, "!"))
        return nodes_are_same(one + 1, other);
    return node_has_operator(one, "!=") && node_has_operator(other, "==") &&
           nodes_are_same(one + 1, other + 1) && nodes_are_same(node_last_child(one), node_last_child(other));
}

/* Whether one of two clauses settles the other. */
static gboolean are_tied(const Node *one, const Node *other) {
    other = node_without_parentheses(other);
    return nodes_are_same(one, other) || differ_in_boundary(one, other) || negates(one, other) ||
           negates(other, one);
}

/* Whether `clause` is like one of the chain of `op` that `chain` is. */
static gboolean has_clause(const Node *chain, const char *op, const Node *clause,
                           gboolean (*is_like)(const Node *, const Node *)) {
    chain = node_without_parentheses(chain);
    if (!node_has_operator(chain, op))
        return is_like(chain, clause);
    FOR_EACH_CHILD(child, chain)
        if (has_clause(child, op, clause, is_like))
            return TRUE;
    return FALSE;
}

/* As `a && b` is in `a || a && b`. */
static gboolean is_absorbed(const Node *clause, const Node *chain, const char *op) {
    clause = node_without_parentheses(clause);
    if (!node_is_junction(clause))
        return FALSE;
    FOR_EACH_CHILD(part, clause)
        if (has_clause(chain, op, part, nodes_are_same))
            return TRUE;
    return FALSE;
}

/* As in `x == null && x.isEmpty()`, whose right side can only throw. */
static gboolean dereferences_null(const Node *node, const Node *left, const Node *right) {
    left = node_without_parentheses(left);
    if (node_has_operator(left, node->op))
        left = node_last_child(left);
    const Node *absent = compared_with_null(left, node_has_operator(node, "&&") ? "==" : "!=");
    FOR_EACH_WITHIN(use, right)
        if (use->role == ROLE_RECEIVER && nodes_are_same(use, absent))
            return TRUE;
    return FALSE;
}

static gboolean is_named(const Node *node, const char *const *names) {
    return node->symbol && g_strv_contains(names, node->symbol->name);
}

/* Whether `use` reads element `index` of what `size` measures. */
static gboolean reads_element(const Node *use, const Node *size, const Node *index) {
    if (use->kind == NODE_INDEX)
        return nodes_are_same(use + 1, size + 1) && nodes_are_same(node_child(use, ROLE_INDEX), index);
    return use->kind == NODE_CALL && is_named(use, (const char *[]){"charAt", "get", NULL}) &&
           nodes_are_same(node_child(use, ROLE_RECEIVER), node_child(size, ROLE_RECEIVER)) &&
           nodes_are_same(node_child(use, ROLE_ARGUMENT), index) &&
           type_is_primitive(symbol_parameter(use->symbol, 0, FALSE));
}

/* The same for `i >= text.length() && text.charAt(i) == ' '`. */
static gboolean reads_past_end(const Node *node, const Node *left, const Node *right) {
    left = node_without_parentheses(left);
    const char *const *past = node_has_operator(node, "&&") ? (const char *[]){"==", ">=", ">", NULL}
                                                            : (const char *[]){"!=", "<", "<=", NULL};
    const Node *size = left->kind == NODE_BINARY && left->op && g_strv_contains(past, left->op)
                           ? node_child(left, ROLE_RIGHT)
                           : NULL;
    if (!size || size + 1 == size->after || !is_named(size, (const char *[]){"length", "size", NULL}))
        return FALSE;
    FOR_EACH_WITHIN(use, right)
        if (reads_element(use, size, left + 1))
            return TRUE;
    return FALSE;
}

static gboolean is_literal(const Node *node) {
    return node_without_parentheses(node)->kind == NODE_LITERAL;
}

/* Of `x < LITERAL` and its like, with a whole number or a plain character. */
static gboolean read_operand(const Node *comparison, gint64 *operand) {
    const Node *literal = comparison->kind == NODE_BINARY ? node_child(comparison, ROLE_RIGHT) : NULL;
    if (!literal || literal->kind != NODE_LITERAL)
        return FALSE;
    g_autofree char *text = node_text(literal);
    gint64 value = (guchar)text[1];
    if ((*text != '\'' || strlen(text) != 3) &&
        !g_ascii_string_to_signed(text, 10, G_MININT, G_MAXINT, &value, NULL))
        return FALSE;
    *operand = value;
    return type_is_integral(comparison[1].type) &&
           (node_binding(comparison) == BINDS_RELATION || node_binding(comparison) == BINDS_EQUALITY);
}

static gboolean holds_for(const Node *comparison, gint64 operand, gint64 value) {
    const char *op = comparison->op;
    return value == operand ? *op != '!' && op[1] == '=' : *op == '!' || *op == (value < operand ? '<' : '>');
}

/* Whether two comparisons of one value never both have that outcome. They can change only at their operands.
 */
static gboolean never_agree(const Node *one, const Node *other, gboolean outcome) {
    other = node_without_parentheses(other);
    gint64 operands[2];
    if (!read_operand(one, &operands[0]) || !read_operand(other, &operands[1]) ||
        !nodes_are_same(one + 1, other + 1))
        return FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(operands); i++)
        for (gint64 value = operands[i] - 1; value <= operands[i] + 1; value++)
            if (holds_for(one, operands[0], value) == outcome &&
                holds_for(other, operands[1], value) == outcome)
                return FALSE;
    return TRUE;
}

static gboolean are_never_both_true(const Node *one, const Node *other) {
    return never_agree(one, other, TRUE);
}

static gboolean are_never_both_false(const Node *one, const Node *other) {
    return never_agree(one, other, FALSE);
}

/* As in `c < 'A' && c > 'Z'`, `c >= 'A' || c <= 'Z'` and `n > 0 && n == 0`. */
static gboolean has_void_range(const Node *node, const Node *left, const Node *right) {
    return has_clause(left, node->op, right,
                      node_has_operator(node, "&&") ? are_never_both_true : are_never_both_false);
}

static gboolean is_fixed_binary(const Node *node) {
    const Node *left = node_child(node, ROLE_LEFT);
    const Node *right = node_child(node, ROLE_RIGHT);
    if (!left || !right || !node->op)
        return FALSE;
    if (node_is_junction(node))
        return is_literal(left) || is_literal(right) || has_clause(left, node->op, right, are_tied) ||
               has_clause(right, node->op, left, are_tied) || is_absorbed(right, left, node->op) ||
               is_absorbed(left, right, node->op) || dereferences_null(node, left, right) ||
               reads_past_end(node, left, right) || has_void_range(node, left, right);
    if (node_has_operator(node, "-"))
        return nodes_are_same(left, right);
    return type_is_boolean(node->type) && is_fixed_comparison(node, left, right);
}

/* Some class may implement two interfaces. */
static gboolean are_unrelated(const Type *one, const Type *other) {
    return one && other && one->kind != TYPE_UNKNOWN && other->kind != TYPE_UNKNOWN &&
           one->kind != TYPE_VARIABLE && other->kind != TYPE_VARIABLE &&
           !(one->flags & other->flags & FLAG_ABSTRACT) && !type_fits(one, other) && !type_fits(other, one);
}

static gboolean is_fixed_call(const Node *call) {
    const Node *argument = node_child(call, ROLE_ARGUMENT);
    if (!call->symbol || node_count_children(call, ROLE_ARGUMENT) != 1)
        return FALSE;
    if (call->symbol->flags & FLAG_STATIC)
        return type_is_boolean(call->type) && g_str_has_prefix(call->symbol->name, "is") &&
               is_literal(argument);
    const Node *receiver = node_child(call, ROLE_RECEIVER);
    return g_str_equal(call->symbol->name, "equals") &&
           (is_null(argument) || nodes_are_same(receiver, argument) ||
            are_unrelated((receiver ? receiver : node_enclosing(call, NODE_CLASS))->type, argument->type));
}

/* As in `if (a) { return false; } return false;`. */
static gboolean ends_alike_either_way(const Node *choice) {
    const Node *one = node_without_braces(node_child(choice, ROLE_THEN));
    const Node *other = node_without_braces(node_child(choice, ROLE_ELSE));
    if (!other && one && one->kind == NODE_RETURN && choice->role == ROLE_STATEMENT)
        other = node_next(choice);
    return one && other && node_digest(one) == node_digest(other);
}

gboolean node_cannot_vary(const Node *node) {
    if (node->kind == NODE_IF || node->kind == NODE_CONDITIONAL)
        return ends_alike_either_way(node);
    if (node->kind == NODE_BINARY)
        return is_fixed_binary(node);
    if (node->kind == NODE_CALL)
        return is_fixed_call(node);
    gboolean is_decision = node->role == ROLE_CONDITION && !node_is_loop(node->parent);
    return (is_decision && is_literal(node)) || (node_has_operator(node, "!") && is_literal(node + 1));
}
