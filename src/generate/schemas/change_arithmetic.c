/* Slips in a calculation: the operator, the order of its operands, a sign, one too many or too few, a missing
 * term, the wrong end of a sequence, or arithmetic in too narrow a type. */
#include "generate/schemas/schema.h"
#include "generate/site/overload.h"
#include "generate/site/position.h"
#include "generate/site/regroup.h"
#include "java/flow.h"

#include <string.h>

/* A value gains one of this many best variables as a term. */
#define TERMS 5

static const char *const ARITHMETIC[] = {"+", "-", "*", "/", "%", NULL};
static const char *const BITWISE[] = {"&", "|", "^", NULL};
static const char *const SHIFTS[] = {"<<", ">>", ">>>", NULL};

static const char *const *family_of(const char *op) {
    return strchr("+-*/%", op[0]) ? ARITHMETIC : strchr("&|^", op[0]) ? BITWISE : SHIFTS;
}

static void change_binary(Site *site, const Node *node) {
    const Node *right = node_child(node, ROLE_RIGHT);
    for (const char *const *op = family_of(node->op); *op; op++)
        site_change_operator(site, "operator", node, *op);
    site_regroup(site, node);
    if (!right || !strchr("-/%", node->op[0]))
        return;
    g_autofree char *first = node_operand_text(right, operator_binding(node->op));
    g_autofree char *second = node_operand_text(node + 1, operator_binding(node->op) + 1);
    g_autofree char *text = g_strjoin(" ", first, node->op, second, NULL);
    site_replace(site, "swap", node, text, operator_binding(node->op), text);
}

/* The operators that may stand for that of the assignment, each without its `=`. */
static const char *const *compounds_for(const Node *node) {
    static const char *const OF_TEXT[] = {"+", NULL};
    static const char *const OF_TRUTH[] = {"|", "&", NULL};
    static const char *const OF_NUMBER[] = {"+", "-", "*", "/", NULL};
    static const char *const OF_BITS[] = {"+", "-", "*", "/", "|", NULL};
    const Type *type = node[1].type;
    if (!type_is_numeric(type))
        return type_is_boolean(type) ? OF_TRUTH : OF_TEXT;
    if (node->kind == NODE_COMPOUND_ASSIGN && !strchr("+-*/", node->op[0]))
        return family_of(node->op);
    return type_is_integral(type) && type_is_integral(node_last_child(node)->type) ? OF_BITS : OF_NUMBER;
}

static void change_assignment(Site *site, const Node *node) {
    const Node *right = node_child(node, ROLE_RIGHT);
    const Type *type = node[1].type;
    if (!right || (!type_is_primitive(type) && !type_is_class(type, "java.lang.String")) ||
        (node->kind == NODE_ASSIGN && !site_can_read(site, node + 1)))
        return;
    g_autofree char *target = node_text(node + 1);
    g_autofree char *value = node_text(right);
    const char *const *op = compounds_for(node);
    for (const char *sign = type_fits(right->type, type) ? "" : *op++; sign; sign = *op++) {
        g_autofree char *text = g_strdup_printf("%s %s= %s", target, sign, value);
        site_replace(site, "assignment", node, text, BINDS_ASSIGNMENT, text);
    }
}

static void change_increment(Site *site, const Node *node) {
    g_autofree char *operand = node_text(node + 1);
    gboolean is_prefix = node[1].start > node->start;
    const char *opposite = node->op[0] == '+' ? "--" : "++";
    g_autofree char *reversed =
        g_strconcat(is_prefix ? opposite : operand, is_prefix ? operand : opposite, NULL);
    g_autofree char *moved =
        g_strconcat(is_prefix ? operand : node->op, is_prefix ? node->op : operand, NULL);
    site_replace(site, "increment", node, reversed, BINDS_UNARY, reversed);
    if (!hole_is_value(node) || node->role == ROLE_UPDATE)
        return;
    site_replace(site, "increment", node, moved, BINDS_UNARY, moved);
    site_replace(site, "drop-increment", node, operand, BINDS_PRIMARY, operand);
}

static void add_increment(Site *site, const Node *index) {
    if (index->kind != NODE_IDENTIFIER || !index->symbol || !flow_may_assign(index, index->symbol))
        return;
    g_autofree char *text = g_strconcat(index->symbol->name, "++", NULL);
    site_replace(site, "add-increment", index, text, BINDS_UNARY, text);
}

/* Whether one more or less is better written by changing a number that it has. */
static gboolean ends_in_number(const Node *node) {
    node = node_without_parentheses(node);
    return node->kind == NODE_LITERAL ||
           (node->kind == NODE_BINARY && node_binding(node) == BINDS_SUM &&
            g_ascii_isdigit(node->unit->source->text[node_last_child(node)->start]) &&
            node_last_child(node)->kind == NODE_LITERAL);
}

static void shift_by_one(Site *site, const Node *hole) {
    g_autofree char *text = node_operand_text(node_without_parentheses(hole), BINDS_SUM);
    gint64 value = 0;
    gboolean is_plain = g_ascii_string_to_signed(text, 10, -G_MAXINT + 1, G_MAXINT - 1, &value, NULL);
    for (int step = -1; step <= 1; step += 2) {
        g_autofree char *shifted = is_plain ? g_strdup_printf("%d", (int)value + step)
                                            : g_strdup_printf("%s %c 1", text, step < 0 ? '-' : '+');
        if (is_plain || (!ends_in_number(hole) && !ends_in_number(hole->parent)))
            site_replace(site, is_plain ? "next-number" : "off-by-one", hole, shifted,
                         !is_plain           ? BINDS_SUM
                         : shifted[0] == '-' ? BINDS_UNARY
                                             : BINDS_PRIMARY,
                         shifted);
    }
}

static void prefix(Site *site, const char *form, const Node *node, const char *before) {
    g_autofree char *operand =
        node_operand_text(node_without_parentheses(node), *before == '(' ? BINDS_UNARY : BINDS_PRIMARY);
    g_autofree char *text = g_strconcat(before, operand, NULL);
    site_replace(site, form, node, text, BINDS_UNARY, text);
}

/* The type that the result of this integer arithmetic ends up in. */
static const Type *destination(const Node *node) {
    node = node_with_parentheses(node);
    const Node *parent = node->parent;
    gboolean is_passed_up =
        (parent->kind == NODE_BINARY || parent->kind == NODE_UNARY) && parent->type == node->type;
    return is_passed_up ? destination(parent) : parent->kind == NODE_CAST ? parent->type : hole_type(node);
}

static void widen_operation(Site *site, const Node *node) {
    const Type *wanted = destination(node);
    const Type *fraction = analysis_type(node->unit->analysis, "double");
    /* A whole quotient may be what chose the overload that takes one. */
    if (node->op[0] == '/' && node->role == ROLE_ARGUMENT &&
        has_overload_for(node, fraction, site_scope(site, node)->self))
        wanted = fraction;
    if (!type_is_integral(node->type) || !type_is_numeric(wanted) || wanted->unboxed <= node->type->kind)
        return;
    gboolean is_fractional = !type_is_integral(wanted);
    if (is_fractional && !strchr("+-*/", node->op[0]))
        return;
    g_autofree char *cast = g_strdup_printf("(%s) ", type_keyword(wanted->unboxed));
    prefix(site, "cast", node + 1, cast);
}

static void add_term(Site *site, const Node *hole, const char *term) {
    g_autofree char *old = node_operand_text(node_without_parentheses(hole), BINDS_SUM);
    for (const char *op = "+-"; *op && !node_text_is(hole, term); op++) {
        g_autofree char *text = g_strdup_printf("%s %c %s", old, *op, term);
        site_replace(site, "term", hole, text, BINDS_SUM, term);
    }
}

static void add_terms(Site *site, const Node *hole) {
    guint room = TERMS;
    FOR_EACH_IN(const Expression, atom, pool_ingredients(site_pool(site, hole))->atoms) {
        if (atom->kind == EXPRESSION_LITERAL || !type_is_primitive(atom->type) ||
            atom->type->kind < TYPE_INT || atom->type->kind > hole->type->unboxed ||
            node_text_is(hole, atom->text) || room == 0 || !room--)
            continue;
        add_term(site, hole, atom->text);
    }
}

static void change_value(Site *site, const Node *hole) {
    const Node *bare = node_without_parentheses(hole);
    const Type *wanted = hole_type(hole);
    if (!type_is_numeric(hole->type) || !type_is_numeric(wanted) || wanted->unboxed < TYPE_INT ||
        hole->role == ROLE_RECEIVER ||
        !hole_takes(hole, analysis_type(hole->unit->analysis,
                                        type_keyword(type_promote(hole->type->unboxed, TYPE_INT)))))
        return;
    if (type_is_integral(hole->type) && hole->type->unboxed != TYPE_CHAR)
        shift_by_one(site, hole);
    if (hole->role != ROLE_INDEX && bare->kind != NODE_UNARY && hole->parent->kind != NODE_UNARY &&
        !node_text_is(bare, "0") && hole->unit->source->text[bare->start] != '-')
        prefix(site, "sign", hole, "-");
    const char *op = hole->parent->op;
    if (op && *op == '&' && type_is_integral(hole->type) && bare->kind != NODE_UNARY)
        prefix(site, "complement", hole, "~");
    if (bare->kind != NODE_LITERAL)
        add_terms(site, hole);
}

static void move_to_end(Site *site, const Position *position) {
    g_autofree char *last = g_strconcat(position->size, " - 1", NULL);
    if (!position->may_equal_size && !node_text_is(position->index, last))
        site_replace(site, "last", position->index, last, BINDS_SUM, position->size);
}

void propose_change_arithmetic(Site *site) {
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->kind == NODE_BINARY && type_is_numeric(node->type)) {
            change_binary(site, node);
            widen_operation(site, node);
        } else if (node->kind == NODE_ASSIGN || node->kind == NODE_COMPOUND_ASSIGN) {
            change_assignment(site, node);
        } else if (node_has_operator(node, "++") || node_has_operator(node, "--")) {
            change_increment(site, node);
        }
    }
    FOR_EACH_IN(const Node, hole, site->holes)
        change_value(site, hole);
    g_autoptr(GPtrArray) positions = site_positions(site);
    FOR_EACH_IN(const Position, position, positions) {
        move_to_end(site, position);
        add_increment(site, position->index);
    }
}
