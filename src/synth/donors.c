#include "synth/donors.h"

#include "java/flow.h"
#include "java/hole.h"
#include "synth/callees.h"

#include <string.h>

#define DONOR_TOKENS 40

static gboolean has_namesake(const GPtrArray *symbols, const Symbol *symbol) {
    for (guint i = 0; symbol && i < symbols->len; i++) {
        const Symbol *own = g_ptr_array_index(symbols, i);
        if (own->name == symbol->name &&
            (symbol_is_variable(own) ? own->type == symbol->type : own->owner == symbol->owner))
            return TRUE;
    }
    return FALSE;
}

/* Whether this one node, apart from its children, means the same in `scope`. */
static gboolean is_portable(const Scope *scope, const Node *node) {
    if (node_is_written(node) && node->symbol && !flow_may_assign(scope->node, node->symbol))
        return FALSE;
    switch (node->kind) {
    case NODE_IDENTIFIER:
        if (node_text_is(node, "this") || node_text_is(node, "super"))
            return scope->has_this && node_enclosing(node, NODE_CLASS)->type == scope->self;
        return has_namesake(scope->variables, node->symbol);
    case NODE_SELECT:
        return !node->symbol || !g_str_equal(node->symbol->name, "this") ||
               (scope->has_this && node_enclosing(node, NODE_CLASS)->type == scope->self);
    case NODE_CALL:
        return node->symbol && method_is_callable(node->symbol, scope->node) &&
               (node[1].role == ROLE_RECEIVER || has_namesake(scope->methods, node->symbol));
    case NODE_NEW:
        return node->symbol && node->type && node->type->class_name && !node_is_enum_constant(node) &&
               method_is_callable(node->symbol, scope->node) &&
               (scope->has_this || !strchr(node->type->class_name + strlen(node->type->package) + 1, '.') ||
                (node->type->flags & FLAG_STATIC));
    case NODE_TYPE:
        return node->type &&
               (node->type->kind != TYPE_VARIABLE || node_member(node) == node_member(scope->node));
    case NODE_THROW:
        return flow_may_throw(scope->node, node[1].type);
    case NODE_RETURN:
        return node_function(scope->node)->kind == NODE_METHOD &&
               node_result_type(node) == node_result_type(scope->node);
    case NODE_LITERAL: /* a text block cannot be laid out anew */
        return !g_str_has_prefix(node->unit->source->text + node->start, "\"\"\"");
    case NODE_NAME:
    case NODE_BLOCK:
    case NODE_IF:
    case NODE_EXPRESSION_STATEMENT:
        return TRUE;
    default:
        return node_is_expression(node) && node->kind < NODE_LAMBDA &&
               node->unit->source->text[node->start] != '{';
    }
}

static gboolean is_worth_giving(const Node *node) {
    if (node_is_expression(node))
        return node + 1 < node->after && node->kind != NODE_PARENTHESES && node->type &&
               node->type->kind < TYPE_UNKNOWN && node->type->kind != TYPE_VOID &&
               node_is_free_of_writes(node);
    return node_is_statement(node) && node->kind != NODE_BLOCK;
}

static int nearest_first(gconstpointer one, gconstpointer other, gpointer origin) {
    gint64 a = ABS(*(const Node *const *)one - (const Node *)origin);
    gint64 b = ABS(*(const Node *const *)other - (const Node *)origin);
    return (a > b) - (a < b);
}

GPtrArray *donors_find(const Scope *scope) {
    const Node *root = scope->node->unit->root;
    g_autofree gboolean *is_barred = g_new0(gboolean, root->after - root);
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    for (const Node *node = root->after - 1; node > root; node--) {
        if (is_barred[node - root] || !is_portable(scope, node))
            is_barred[node->parent - root] = TRUE;
        else if (node_token_count(node) <= DONOR_TOKENS && is_worth_giving(node))
            g_ptr_array_add(found, (gpointer)node);
    }
    g_ptr_array_sort_with_data(found, nearest_first, (gpointer)scope->node);
    GPtrArray *donors = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < found->len; i++)
        if (g_hash_table_add(seen, GSIZE_TO_POINTER(node_digest(g_ptr_array_index(found, i)))))
            g_ptr_array_add(donors, g_ptr_array_index(found, i));
    return donors;
}
