/* A new statement that is no plain call: an assignment, a bound, a default, a `break`, or one from elsewhere
 * in the project. */
#include "generate/schemas/schema.h"
#include "generate/site/far_donors.h"
#include "generate/site/layout.h"
#include "java/flow.h"

#define TARGETS 8
#define VALUES_PER_TARGET 8

/* So many donors bring the statement that follows them. */
#define PAIRED_DONORS 5

#define FAR_DONORS 12

static void insert(Site *site, const char *form, const char *code, const char *scored) {
    if (layout_can_precede(site->statement))
        site_propose(site, form, layout_before(site->statement, code), scored);
    if (layout_can_follow(site->statement))
        site_propose(site, form, layout_after(site->statement, code), scored);
}

static void bound(Site *site, const Expression *target, const Expression *value) {
    for (const char *op = "<>"; *op; op++) {
        g_autofree char *condition = g_strdup_printf("%s %c %s", target->text, *op, value->text);
        g_autofree char *code =
            g_strdup_printf("if (%s) {\n\t%s = %s;\n}", condition, target->text, value->text);
        insert(site, "bound", code, condition);
    }
}

static void fall_back(Site *site, const Expression *target, const char *value) {
    g_autofree char *code =
        g_strdup_printf("if (%s == null) {\n\t%s = %s;\n}", target->text, target->text, value);
    if (layout_can_precede(site->statement) && !strstr(value, target->text))
        site_propose(site, "default", layout_before(site->statement, code), code);
}

static void assign(Site *site, const Expression *target) {
    Pool *pool = site_pool(site, site->statement);
    g_autoptr(GPtrArray) values = g_ptr_array_new();
    g_ptr_array_extend(values, (GPtrArray *)pool_expressions(pool, target->type), NULL, NULL);
    /* Literals rank low, so the best expressions may hold none. */
    FOR_EACH_IN(Expression, atom, pool_ingredients(pool)->atoms)
        if (atom->kind == EXPRESSION_LITERAL && type_fits(atom->type, target->type) &&
            !g_ptr_array_find(values, atom, NULL))
            g_ptr_array_add(values, atom);
    guint room = VALUES_PER_TARGET;
    FOR_EACH_IN(const Expression, value, values) {
        gboolean is_reset = value->kind == EXPRESSION_LITERAL &&
                            (!type_is_numeric(value->type) || g_str_equal(value->text, "0"));
        if (value == target || (!is_reset && (room == 0 || !room--)))
            continue;
        g_autofree char *code = g_strdup_printf("%s = %s;", target->text, value->text);
        insert(site, is_reset ? "reset" : "assignment", code, code);
        if (type_is_primitive(target->type) && type_is_numeric(target->type))
            bound(site, target, value);
        else if (type_is_reference(target->type) && value->type->kind != TYPE_NULL &&
                 !(value->symbol && (value->symbol->flags & FLAG_GENERIC) &&
                   value->symbol->parameters->len > 0))
            fall_back(site, target, value->text);
    }
    const GPtrArray *usual = pool_usual_values(pool, target->type);
    for (guint i = 0; i < usual->len && i < 2 && type_is_reference(target->type); i++)
        fall_back(site, target, ((const Expression *)usual->pdata[i])->text);
    for (const char *op = "+-"; *op && type_is_integral(target->type); op++) {
        g_autofree char *code = g_strdup_printf("%s%c%c;", target->text, *op, *op);
        insert(site, "increment", code, code);
    }
}

/* Whether the code after `choice` is still reached once the branch that has `statement` always leaves. */
static gboolean has_other_way_on(const Node *choice, const Node *statement) {
    const Node *other = node_child(choice, ROLE_ELSE);
    if (other && node_contains(other, statement))
        other = node_child(choice, ROLE_THEN);
    return !other || !node_next(choice) || flow_can_complete(other);
}

/* Only at the end of a list, where nothing becomes unreachable. */
static void insert_jumps(Site *site) {
    const Node *statement = site->statement;
    if (!layout_can_follow(statement) || (statement->role == ROLE_STATEMENT && node_next(statement)))
        return;
    const Node *owner = statement->parent->kind == NODE_BLOCK ? statement->parent->parent : statement->parent;
    gboolean is_branch = owner->kind == NODE_IF && has_other_way_on(owner, statement);
    gboolean is_falling = owner->kind == NODE_CASE && !node_child(owner, ROLE_BODY) && node_next(owner);
    if (node_enclosing(statement, NODE_SWITCH_EXPRESSION) || (!is_branch && !is_falling))
        return;
    if ((is_falling || flow_is_in_loop(statement)) && flow_may_break(statement))
        site_propose(site, is_falling ? "end-case" : "jump", layout_after(statement, "break;"), "");
    if (flow_is_in_loop(statement))
        site_propose(site, "jump", layout_after(statement, "continue;"), "");
    const Symbol *method = node_function(statement)->symbol;
    if (method && method->kind == SYMBOL_METHOD && method->type && method->type->kind == TYPE_VOID)
        site_propose(site, "jump", layout_after(statement, "return;"), "");
    FOR_EACH_IN(const Donor, donor, site_donors(site, statement)) {
        g_autofree char *code =
            donor->node->kind == NODE_RETURN && !donor->absent ? layout_code_of(donor->node) : NULL;
        if (code)
            site_propose(site, is_falling ? "end-case" : "jump", layout_after(statement, code), code);
    }
}

static gboolean is_plain_donor(const Site *site, const Donor *donor) {
    return donor->node->kind == NODE_EXPRESSION_STATEMENT && !donor->absent && donor->node != site->statement;
}

static void insert_pairs(Site *site) {
    const GPtrArray *donors = site_donors(site, site->statement);
    guint pairs = 0;
    FOR_EACH_IN(const Donor, donor, donors) {
        if (!is_plain_donor(site, donor))
            continue;
        const Node *next = node_next(donor->node);
        FOR_EACH_IN(const Donor, other, next && pairs < PAIRED_DONORS ? donors : NULL) {
            if (other->node != next || !is_plain_donor(site, other))
                continue;
            g_autofree char *code = layout_code_of_run(donor->node, next);
            insert(site, "two-donors", code, code);
            pairs++;
        }
    }
}

static void insert_far_donors(Site *site) {
    g_autoptr(GPtrArray) pieces = site_far_donors(site, site->statement, PIECE_STATEMENT, FAR_DONORS);
    FOR_EACH_IN(const char, piece, pieces) {
        g_autofree char *code = layout_code_of_piece(piece);
        insert(site, g_str_has_prefix(code, "if") && !g_ascii_isalnum(code[2]) ? "donor-if" : "donor", code,
               code);
    }
}

void propose_insert_statement(Site *site) {
    if (!node_is_statement(site->statement))
        return;
    insert_jumps(site);
    guint room = site->width;
    FOR_EACH_IN(const Donor, given, site_donors(site, site->statement)) {
        const Node *donor = given->node;
        if (node_is_expression(donor) || donor == site->statement || !flow_can_complete(donor) || room == 0 ||
            !room--)
            continue;
        g_autofree char *code = donor_adapt(given, layout_code_of(donor));
        static const char *const FORMS[2][2] = {{"donor", "adapted"}, {"donor-if", "adapted-if"}};
        insert(site, FORMS[donor->kind == NODE_IF][given->absent != NULL], code, code);
    }
    room = TARGETS;
    FOR_EACH_IN(const Expression, atom, pool_ingredients(site_pool(site, site->statement))->atoms)
        if (atom->kind == EXPRESSION_VARIABLE && atom->symbol &&
            flow_may_assign(site->statement, atom->symbol) && room > 0 && room--)
            assign(site, atom);
    insert_pairs(site);
    insert_far_donors(site);
}
