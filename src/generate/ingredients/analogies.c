#include "generate/ingredients/analogies.h"

#include "generate/ingredients/callees.h"
#include "java/hole.h"

#include <string.h>

#define ANALOGIES 10
#define MENTIONS 4

typedef struct {
    enum {
        AS_FIELD,
        AS_GETTER,
        AS_SETTER,
    } access;
    const char *name; /* without its prefix; NULL if the symbol is no property */
    const Type *type;
} Property;

static const char *after_prefix(const char *name, const char *prefix) {
    return g_str_has_prefix(name, prefix) && g_ascii_isupper(name[strlen(prefix)]) ? name + strlen(prefix)
                                                                                   : NULL;
}

static Property property_of(const Symbol *symbol) {
    if (!symbol || (symbol->flags & FLAG_STATIC))
        return (Property){0};
    if (symbol->kind == SYMBOL_FIELD)
        return (Property){AS_FIELD, symbol->name, symbol->type};
    if (symbol->kind != SYMBOL_METHOD || symbol->parameters->len > 1 ||
        type_is_class(symbol->owner, "java.lang.Object"))
        return (Property){0};
    if (symbol->parameters->len == 1)
        return (Property){AS_SETTER, after_prefix(symbol->name, "set"), symbol_parameter(symbol, 0, FALSE)};
    const char *name = after_prefix(symbol->name, "get");
    return (Property){AS_GETTER, name ? name : after_prefix(symbol->name, "is"), symbol->type};
}

static gboolean are_namesakes(Property one, Property other) {
    return one.name && other.name && g_ascii_strcasecmp(one.name, other.name) == 0;
}

static Property mentioned_by(const Node *node) {
    gboolean names = node->kind == NODE_IDENTIFIER || node->kind == NODE_SELECT || node->kind == NODE_CALL;
    return property_of(names ? node->symbol : NULL);
}

static guint find_mentions(const Node *within, Property property, const Node **mentions) {
    guint count = 0;
    FOR_EACH_WITHIN(node, within)
        if (are_namesakes(mentioned_by(node), property) && count++ < MENTIONS && mentions)
            mentions[count - 1] = node;
    return count;
}

/* Whether it is only copied or compared with its namesake, which code can do with any type. */
static gboolean takes_any_type(const Node *mention, const Type *type) {
    const Node *taker = mention->parent;
    const char *called = taker->kind == NODE_CALL && taker->symbol ? taker->symbol->name : "";
    if (g_str_equal(called, "addAll") || g_str_equal(called, "putAll"))
        return mention->type && type_is_class(type, mention->type->class_name);
    if (mention->role == ROLE_RECEIVER)
        return g_str_equal(called, "equals") && type_is_reference(type);
    return taker->kind == NODE_ASSIGN || taker->kind == NODE_EXPRESSION_STATEMENT ||
           g_str_has_prefix(called, "set") || g_str_equal(called, "equals") ||
           (operator_binding(taker->op) == BINDS_EQUALITY && type_is_primitive(type) &&
            type_is_primitive(mention->type));
}

static const GPtrArray *members_beside(const Scope *scope, const Node *mention) {
    const Node *receiver = node_child(mention, ROLE_RECEIVER);
    return receiver                     ? type_members(receiver->type, scope->self)
           : mention->kind == NODE_CALL ? scope->methods
                                        : scope->variables;
}

static const Symbol *counterpart(const Scope *scope, const Node *mention, Property wanted) {
    Property old = mentioned_by(mention);
    const GPtrArray *members = members_beside(scope, mention);
    if (old.type != wanted.type && !takes_any_type(mention, wanted.type))
        return NULL;
    for (guint i = 0; i < members->len; i++) {
        const Symbol *member = g_ptr_array_index(members, i);
        Property own = property_of(member);
        if (are_namesakes(own, wanted) && own.access == old.access && own.type == wanted.type &&
            (own.access == AS_FIELD ? !node_is_written(mention) || !(member->flags & FLAG_FINAL)
                                    : method_is_callable(member, mention)))
            return member;
    }
    return NULL;
}

static char *renamed(const char *code, const Node *const *mentions, const Symbol *const *others,
                     guint count) {
    GString *text = g_string_new(NULL);
    guint copied = 0;
    for (Token token = {0}; token_next(code, token.end, &token);) {
        for (guint i = 0; i < count && copied <= token.start; i++) {
            if (!token_is(code, token, mentions[i]->symbol->name))
                continue;
            g_string_append(g_string_append_len(text, code + copied, token.start - copied), others[i]->name);
            copied = token.end;
        }
    }
    return g_string_free(g_string_append(text, code + copied), FALSE);
}

static void add_analogies(const Scope *scope, const char *code, const Node *const *mentions, guint count,
                          GPtrArray *analogies) {
    const GPtrArray *members = members_beside(scope, mentions[0]);
    for (guint i = 0; i < members->len && analogies->len < ANALOGIES; i++) {
        Property wanted = property_of(g_ptr_array_index(members, i));
        if (!wanted.name || wanted.access != mentioned_by(mentions[0]).access ||
            find_mentions(node_member(mentions[0]), wanted, NULL) > 0)
            continue;
        const Symbol *others[MENTIONS];
        guint found = 0;
        while (found < count && (others[found] = counterpart(scope, mentions[found], wanted)))
            found++;
        if (found == count)
            g_ptr_array_add(analogies, renamed(code, mentions, others, count));
    }
}

GPtrArray *analogies_of(const Scope *scope, const Node *node, const char *code) {
    GPtrArray *analogies = g_ptr_array_new_with_free_func(g_free);
    FOR_EACH_WITHIN(inner, node) {
        const Node *mentions[MENTIONS];
        guint count = mentioned_by(inner).name ? find_mentions(node, mentioned_by(inner), mentions) : 0;
        if (count >= 2 && count <= MENTIONS && mentions[0] == inner)
            add_analogies(scope, code, mentions, count, analogies);
    }
    return analogies;
}
