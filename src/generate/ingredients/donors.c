#include "generate/ingredients/donors.h"

#include "base/compare.h"
#include "generate/ingredients/callees.h"
#include "java/flow.h"
#include "java/hole.h"

#include <string.h>

#define DONOR_TOKENS 40

/* For a missing local, this many of the nearest are tried. */
#define STAND_INS 2

static const Symbol *namesake(const GPtrArray *symbols, const Symbol *symbol) {
    for (guint i = 0; symbol && i < symbols->len; i++) {
        const Symbol *own = g_ptr_array_index(symbols, i);
        if (own->name == symbol->name &&
            (symbol_is_variable(own) ? own->type == symbol->type : own->owner == symbol->owner))
            return own;
    }
    return NULL;
}

/* Whether the scope is in a constructor that has yet to assign this blank final field, or with NULL any. */
static gboolean awaits_final(const Scope *scope, const Symbol *field) {
    const Node *member = node_member(scope->node);
    if (!member->symbol || member->symbol->kind != SYMBOL_CONSTRUCTOR)
        return FALSE;
    FOR_EACH_CHILD(other, member->parent) {
        if (other->kind == NODE_VARIABLE && other->symbol && (!field || other->symbol->name == field->name) &&
            (other->symbol->flags & (FLAG_FINAL | FLAG_STATIC)) == FLAG_FINAL &&
            !node_child(other, ROLE_VALUE) && !flow_is_assigned_at(scope->node, other->symbol))
            return TRUE;
    }
    return FALSE;
}

/* Whether this one node, apart from its children, means the same in `scope`. */
static gboolean is_portable(const Scope *scope, const Node *node) {
    if (node_is_written(node) && node->symbol) {
        const Symbol *target =
            node->kind == NODE_IDENTIFIER ? namesake(scope->variables, node->symbol) : node->symbol;
        if (!target || !flow_may_assign(scope->node, target))
            return FALSE;
    }
    switch (node->kind) {
    case NODE_IDENTIFIER:
        if (node_text_is(node, "this") || node_text_is(node, "super"))
            return scope->has_this && node_enclosing(node, NODE_CLASS)->type == scope->self;
        return namesake(scope->variables, node->symbol) != NULL;
    case NODE_SELECT:
        if (node->symbol && node_text_is(node + 1, "this") && awaits_final(scope, node->symbol))
            return FALSE;
        return !node->symbol || !g_str_equal(node->symbol->name, "this") ||
               (scope->has_this && node_enclosing(node, NODE_CLASS)->type == scope->self);
    case NODE_CALL:
        return node->symbol && method_is_callable(node->symbol, scope->node) &&
               (node[1].role == ROLE_RECEIVER || namesake(scope->methods, node->symbol));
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
        return node_function(scope->node)->kind == NODE_METHOD && !awaits_final(scope, NULL) &&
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
    return COMPARE(a, b);
}

static gboolean mentions(const Node *node, const char *name) {
    FOR_EACH_WITHIN(inner, node)
        if (inner->symbol && inner->symbol->name == name)
            return TRUE;
    return FALSE;
}

static void add_donor(GPtrArray *donors, Donor donor) {
    g_ptr_array_add(donors, g_memdup2(&donor, sizeof donor));
}

static void add_adapted(GPtrArray *donors, const Scope *scope, const Node *node, const Symbol *absent) {
    guint room = STAND_INS;
    for (guint i = 0; i < scope->variables->len && room > 0; i++) {
        const Symbol *own = g_ptr_array_index(scope->variables, i);
        if (own->kind <= SYMBOL_PARAMETER && own->type == absent->type && !mentions(node, own->name)) {
            add_donor(donors, (Donor){node, absent->name, own->name});
            room--;
        }
    }
}

/* What keeps a node, with all that is in it, from standing in the scope. */
typedef struct {
    gboolean is_barred;
    const Symbol *absent;
} Obstacle;

static void pass_up(const Obstacle *inner, Obstacle *outer) {
    outer->is_barred |=
        inner->is_barred || (inner->absent && outer->absent && inner->absent != outer->absent);
    outer->absent = inner->absent ? inner->absent : outer->absent;
}

static gboolean is_local_read(const Node *node) {
    return node->kind == NODE_IDENTIFIER && node->symbol && node->symbol->kind <= SYMBOL_PARAMETER &&
           !node_is_written(node);
}

GPtrArray *donors_find(const Scope *scope) {
    const Node *root = scope->node->unit->root;
    g_autofree Obstacle *obstacles = g_new0(Obstacle, root->after - root);
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    for (const Node *node = root->after - 1; node > root; node--) {
        Obstacle *obstacle = &obstacles[node - root];
        if (!obstacle->is_barred && !is_portable(scope, node))
            *obstacle = (Obstacle){!is_local_read(node), node->symbol};
        if (!obstacle->is_barred && node_token_count(node) <= DONOR_TOKENS && is_worth_giving(node))
            g_ptr_array_add(found, (gpointer)node);
        pass_up(obstacle, &obstacles[node->parent - root]);
    }
    g_ptr_array_sort_with_data(found, nearest_first, (gpointer)scope->node);
    GPtrArray *donors = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (int adapting = 0; adapting <= 1; adapting++) {
        for (guint i = 0; i < found->len; i++) {
            const Node *node = g_ptr_array_index(found, i);
            const Symbol *absent = obstacles[node - root].absent;
            if ((absent != NULL) != adapting || !g_hash_table_add(seen, GSIZE_TO_POINTER(node_digest(node))))
                continue;
            if (absent)
                add_adapted(donors, scope, node, absent);
            else
                add_donor(donors, (Donor){node, NULL, NULL});
        }
    }
    return donors;
}

char *donor_adapt(const Donor *donor, char *code) {
    if (!donor->absent)
        return code;
    GString *text = g_string_new(NULL);
    guint copied = 0;
    gsize length = strlen(donor->absent);
    for (Token token = {0}, last = {0}; token_next(code, token.end, &token); last = token) {
        /* A message that starts with the name is about that variable, as in "name == null". */
        guint start = token.start + (code[token.start] == '"');
        if (strncmp(code + start, donor->absent, length) != 0 ||
            (start > token.start
                 ? !strchr(" \"", code[start + length])
                 : token.end - start != length || code[last.start] == '.' || code[token.end] == '('))
            continue;
        g_string_append(g_string_append_len(text, code + copied, start - copied), donor->stand_in);
        copied = start + length;
    }
    g_string_append(text, code + copied);
    g_free(code);
    return g_string_free(text, FALSE);
}
