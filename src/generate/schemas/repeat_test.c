/* A test is made once more, for another constant, variable, class or property. */
#include "generate/ingredients/analogies.h"
#include "generate/schemas/schema.h"
#include "generate/site/nearby.h"
#include "java/condition.h"

#include <string.h>

#define CONSTANTS 16
#define VARIABLES 6
#define CLASSES 8

typedef struct {
    Site *site;
    const Node *whole; /* the test, with any `!` before it */
    const char *op;    /* by which one more case is joined to it */
} Repeated;

static void join(const Repeated *test, const char *form, const Node *asked, const char *other) {
    const Node *whole = test->whole;
    const char *source = whole->unit->source->text;
    g_autofree char *clause =
        g_strdup_printf("%.*s%s%.*s", (int)(asked->start - whole->start), source + whole->start, other,
                        (int)(whole->end - asked->end), source + asked->end);
    FOR_EACH_CHILD(neighbour, whole->parent)
        if (node_text_is(neighbour, clause))
            return;
    site_join(test->site, form, whole, test->op, clause, FALSE);
}

static gboolean is_like(const Node *node, const Node *literal) {
    return node->kind == NODE_LITERAL && node->type == literal->type &&
           (node->role == ROLE_LABEL || (node->parent->type && type_is_boolean(node->parent->type)));
}

static void repeat_for_literals(const Repeated *test, const Node *asked) {
    g_autoptr(GPtrArray) others = nearby_nodes(asked, is_like, CONSTANTS / 2);
    FOR_EACH_IN(const Node, other, others) {
        g_autofree char *text = node_text(other);
        join(test, "literal", asked, text);
    }
    for (GStrv text = test->site->selection->expected.literals; text && *text; text++)
        if (**text == asked->unit->source->text[asked->start])
            join(test, "awaited", asked, *text);
}

static void repeat_for_constants(const Repeated *test, const Node *asked) {
    const Symbol *named = asked->symbol;
    g_autofree char *qualifier = node_text(asked);
    qualifier[strlen(qualifier) - MIN(strlen(named->name), strlen(qualifier))] = '\0';
    const Scope *scope = site_scope(test->site, asked);
    guint room = CONSTANTS;
    FOR_EACH_IN(const Symbol, other,
                *qualifier ? type_members(named->owner, scope->self) : scope->variables) {
        if (!symbol_is_fixed(other) || other->type != named->type || other->owner != named->owner ||
            other->name == named->name || room == 0 || !room--)
            continue;
        g_autofree char *text = g_strconcat(qualifier, other->name, NULL);
        join(test, "constant", asked, text);
    }
}

static gboolean mentions(const Node *within, const Symbol *variable) {
    FOR_EACH_WITHIN(node, within)
        if (node->symbol && node->symbol->name == variable->name)
            return TRUE;
    return FALSE;
}

static void repeat_for_variables(const Repeated *test, const Node *asked) {
    guint room = VARIABLES;
    FOR_EACH_IN(const Expression, atom, pool_ingredients(site_pool(test->site, asked))->atoms)
        if (atom->kind == EXPRESSION_VARIABLE && atom->symbol && atom->type == asked->type &&
            !symbol_is_fixed(atom->symbol) && !mentions(test->whole, atom->symbol) && room > 0 && room--)
            join(test, "variable", asked, atom->text);
}

static void repeat_for_classes(const Repeated *test, const Node *asked) {
    const Type *subject = asked->parent[1].type;
    g_autoptr(GPtrArray) classes = nearby_classes(asked);
    guint room = CLASSES;
    FOR_EACH_IN(const Type, other, classes) {
        if (!type_accepts(subject, other) || type_fits(subject, other) || type_accepts(asked->type, other) ||
            room == 0 || !room--)
            continue;
        g_autofree char *name = unit_spell_class(asked->unit, other);
        join(test, "class", asked, name);
    }
}

/* Two objects are alike if all their properties are, so here the operator is the other one. */
static void repeat_for_properties(const Repeated *test) {
    g_autofree char *code = node_text(test->whole);
    g_autoptr(GPtrArray) clauses = analogies_of(site_scope(test->site, test->whole), test->whole, code);
    const Node *around = test->whole->parent;
    const char *op = node_is_junction(around) ? around->op : test->op[0] == '|' ? "&&" : "||";
    FOR_EACH_IN(const char, clause, clauses)
        site_join(test->site, "property", test->whole, op, clause, FALSE);
}

static void repeat(const Repeated *test, const Node *bare) {
    FOR_EACH_CHILD(part, bare) {
        if (part->kind == NODE_TYPE && bare->kind == NODE_INSTANCEOF)
            repeat_for_classes(test, part);
        else if (part->kind == NODE_LITERAL && !type_is_boolean(part->type) && part->type &&
                 part->type->kind != TYPE_NULL)
            repeat_for_literals(test, part);
        else if (hole_is_value(part) && symbol_is_fixed(part->symbol))
            repeat_for_constants(test, part);
        else if (part->kind == NODE_IDENTIFIER && part->symbol && hole_is_value(part))
            repeat_for_variables(test, part);
    }
    repeat_for_properties(test);
}

void propose_repeat_test(Site *site) {
    FOR_EACH_IN(const Node, hole, site->holes) {
        const Node *bare = node_without_parentheses(hole);
        gboolean is_test = bare->kind == NODE_CALL || bare->kind == NODE_INSTANCEOF ||
                           (bare->kind == NODE_BINARY && operator_binding(bare->op) == BINDS_EQUALITY);
        if (!is_test || !type_is_boolean(bare->type) || node_binds_pattern(bare) ||
            !node_is_free_of_writes(bare))
            continue;
        gboolean is_negated = node_has_operator(hole->parent, "!");
        Repeated test = {site, is_negated ? hole->parent : bare,
                         is_negated != node_has_operator(bare, "!=") ? "&&" : "||"};
        repeat(&test, bare);
    }
}
