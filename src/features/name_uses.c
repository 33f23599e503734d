#include "features/name_uses.h"

static gboolean is_null(const Node *node) {
    return node->kind == NODE_LITERAL && node->type && node->type->kind == TYPE_NULL;
}

static Use use_of_setting(const Node *value) {
    while (value->kind == NODE_CAST || value->kind == NODE_PARENTHESES)
        value = node_last_child(value);
    return is_null(value)                                             ? USE_SET_NULL
           : value->kind == NODE_CALL                                 ? USE_SET_BY_CALL
           : value->kind == NODE_NEW || value->kind == NODE_NEW_ARRAY ? USE_SET_NEW
                                                                      : USE_SET;
}

static Use use_of_operand(const Node *binary) {
    if (node_is_junction(binary))
        return USE_TESTED;
    if (!type_is_boolean(binary->type))
        return USE_OPERAND;
    return is_null(binary + 1) || is_null(node_last_child(binary)) ? USE_NULL_CHECKED : USE_COMPARED;
}

static Use use_of(const Node *node) {
    if (node->kind == NODE_VARIABLE || node->kind == NODE_METHOD) {
        const Node *value = node_child(node, ROLE_VALUE);
        return value ? use_of_setting(value) : USE_DECLARED;
    }
    node = node_with_parentheses(node);
    const Node *parent = node->parent;
    if (node_is_written(node))
        return parent->kind == NODE_ASSIGN ? use_of_setting(node_last_child(parent)) : USE_STEPPED;
    if (node->role == ROLE_INDEX)
        return USE_INDEX;
    if (node->role == ROLE_RECEIVER || parent->kind == NODE_SELECT || parent->kind == NODE_INDEX ||
        parent->kind == NODE_FOR_EACH)
        return USE_DEREFERENCED;
    if (node->role == ROLE_CONDITION || node_has_operator(parent, "!") || parent->kind == NODE_INSTANCEOF)
        return USE_TESTED;
    return parent->kind == NODE_BINARY   ? use_of_operand(parent)
           : parent->kind == NODE_RETURN ? USE_RETURNED
           : node->role == ROLE_ARGUMENT ? USE_PASSED
                                         : USE_OTHER;
}

static gboolean is_mention(const Node *node) {
    return node->symbol && node->kind != NODE_NAME && node->symbol->kind != SYMBOL_CONSTRUCTOR;
}

static NameUses *uses_of(GHashTable *names, const Node *mention) {
    NameUses *uses = g_hash_table_lookup(names, mention->symbol->name);
    if (!uses) {
        uses = g_new0(NameUses, 1);
        g_hash_table_insert(names, (gpointer)mention->symbol->name, uses);
    }
    return uses;
}

static gboolean guards(const Node *mention, const Node *statement) {
    while (mention->role != ROLE_CONDITION && node_is_expression(mention))
        mention = mention->parent;
    return mention->role == ROLE_CONDITION && node_contains(mention->parent, statement);
}

/* `last` is the last node of the statement's header. */
static void read_in_method(NameUses *uses, const Node *mention, const Node *statement, const Node *last) {
    Use use = use_of(mention);
    uses->in_method++;
    if (mention < statement) {
        uses->before = use;
        uses->tokens_before =
            unit_token_at(mention->unit, statement->start) - unit_token_at(mention->unit, mention->start);
        uses->is_in_guard |= guards(mention, statement);
    } else if (mention <= last) {
        uses->within = MAX(uses->within, use);
    } else if (uses->after == USE_NONE) {
        uses->after = use;
        uses->is_in_body = mention < statement->after;
    }
}

GHashTable *name_uses_around(const Node *statement) {
    GHashTable *names = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    const Node *method = node_member(statement);
    g_autoptr(GPtrArray) own = node_own_nodes(statement);
    FOR_EACH_WITHIN(node, statement->unit->root) {
        if (!is_mention(node))
            continue;
        NameUses *uses = uses_of(names, node);
        guint distance = ABS(node - statement);
        if (!uses->symbol || distance < uses->nearest) {
            uses->symbol = node->symbol;
            uses->nearest = distance;
        }
        uses->in_file++;
        uses->file_uses |= 1U << use_of(node);
        if (node != method && node_contains(method, node))
            read_in_method(uses, node, statement, own->pdata[own->len - 1]);
    }
    return names;
}
