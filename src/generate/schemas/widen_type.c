/* T1: a declared primitive type becomes a wider one, where every use of the variable allows it. */
#include "generate/schemas/schema.h"
#include "generate/site/overload.h"
#include "java/flow.h"

#include <string.h>

/* Whether the code around `use` still compiles once `use` has the wider `type`. */
static gboolean allows(const Node *use, const Type *type, const Type *from) {
    const Node *parent = use->parent;
    gboolean is_integral = type->kind <= TYPE_LONG;
    if (use->type && type_is_primitive(use->type) && use->type->kind >= type->kind)
        return TRUE;
    if (parent->kind == NODE_CAST)
        return type_is_primitive(parent->type);
    if (parent->kind == NODE_EXPRESSION_STATEMENT)
        return TRUE;
    if (parent->kind == NODE_SWITCH || parent->kind == NODE_SWITCH_EXPRESSION)
        return type->kind <= TYPE_INT;
    if (parent->kind == NODE_COMPOUND_ASSIGN)
        return (is_integral || strchr("+-*/%", parent->op[0])) &&
               (use->role == ROLE_RIGHT || allows(parent, type, from));
    if (parent->kind == NODE_BINARY || parent->kind == NODE_UNARY) {
        if (!type_is_numeric(parent->type))
            return TRUE;
        return (is_integral || strchr("+-*/%", parent->op[0])) && allows(parent, type, from);
    }
    if (parent->kind == NODE_PARENTHESES || parent->kind == NODE_CONDITIONAL || node_is_written(use))
        return allows(parent, type, from);
    return type_fits(type, hole_type(use)) ||
           (use->role == ROLE_ARGUMENT && has_overload_for(use, type, from));
}

static gboolean every_use_allows(const Node *declaration, const Type *type, const Type *from) {
    const Node *scope = declaration->role == ROLE_MEMBER ? declaration->unit->root : declaration->parent;
    FOR_EACH_WITHIN(use, scope)
        if (node_is_expression(use) && use->symbol == declaration->symbol &&
            (use->role == ROLE_LABEL || !allows(use, type, from)))
            return FALSE;
    return TRUE;
}

static gboolean can_widen(Site *site, const Node *declaration, const Type *wider) {
    const Symbol *variable = declaration->symbol;
    if (!node_child(declaration, ROLE_TYPE) || !variable || !type_is_primitive(variable->type) ||
        variable->type == wider || !type_fits(variable->type, wider))
        return FALSE;
    /* Other files may use a field that is not private. */
    if (declaration->role == ROLE_MEMBER && !(variable->flags & FLAG_PRIVATE))
        return FALSE;
    FOR_EACH_CHILD(sharer, declaration->parent)
        if (sharer->start == declaration->start &&
            !every_use_allows(sharer, wider, site_scope(site, site->statement)->self))
            return FALSE;
    return TRUE;
}

static Rewrite retype(const Node *declaration, const Type *wider) {
    const Node *written = node_child(declaration, ROLE_TYPE);
    return (Rewrite){REWRITE_RETYPE,
                     declaration,
                     {declaration->unit->source, written->start, written->end, g_strdup(wider->name)}};
}

/* A sum would narrow each wider term again, as `sum += term` has a hidden cast. */
static void widen_with_sum(Site *site, const Node *declaration, const Type *wider) {
    FOR_EACH_WITHIN(use, declaration->parent) {
        const Node *sum =
            use->symbol == declaration->symbol ? node_enclosing(use, NODE_COMPOUND_ASSIGN) : NULL;
        const Node *other = sum && sum[1].symbol && sum[1].symbol->kind == SYMBOL_LOCAL
                                ? flow_declaration(sum, sum[1].symbol)
                                : NULL;
        if (!other || other->start >= declaration->start || !can_widen(site, other, wider))
            continue;
        Rewrite rewrites[] = {retype(declaration, wider), retype(other, wider)};
        site_propose_together(site, "type", rewrites, G_N_ELEMENTS(rewrites), declaration->symbol->name);
        return;
    }
}

static void widen(Site *site, const Node *declaration) {
    /* They all score the same, so the usual choices come first. */
    static const TypeKind KINDS[] = {TYPE_INT, TYPE_LONG, TYPE_DOUBLE, TYPE_FLOAT, TYPE_SHORT};
    for (gsize i = 0; i < G_N_ELEMENTS(KINDS); i++) {
        const Type *wider = analysis_type(declaration->unit->analysis, type_keyword(KINDS[i]));
        if (!can_widen(site, declaration, wider))
            continue;
        site_propose(site, "type", retype(declaration, wider), declaration->symbol->name);
        if (site_is_wide(site) && declaration->role == ROLE_STATEMENT)
            widen_with_sum(site, declaration, wider);
    }
}

void propose_widen_type(Site *site) {
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->kind == NODE_VARIABLE && node->role != ROLE_PARAMETER)
            widen(site, node);
        /* A declaration without a value runs no code, so its first assignment stands for it. */
        if (node->kind == NODE_ASSIGN && node[1].symbol && node[1].symbol->kind == SYMBOL_LOCAL) {
            const Node *declaration = flow_declaration(node, node[1].symbol);
            if (declaration && declaration->role == ROLE_STATEMENT && !node_child(declaration, ROLE_VALUE))
                widen(site, declaration);
        }
    }
}
