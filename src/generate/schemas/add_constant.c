/* A `case` gains a label, or a list of constants gains an element. */
#include "generate/schemas/schema.h"

#include <string.h>

#define NEW_CONSTANTS 12

static gboolean is_listed(const Node *list, NodeRole role, const char *text) {
    FOR_EACH_WITHIN(node, list)
        if (node->role == role && node_text_is(node, text))
            return TRUE;
    return FALSE;
}

/* Takes `text`. */
static void offer(GPtrArray *texts, const Node *list, const Node *sample, char *text) {
    if (texts->len < NEW_CONSTANTS && !is_listed(list, sample->role, text) &&
        !g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL))
        g_ptr_array_add(texts, text);
    else
        g_free(text);
}

/* Constants like `sample` that the list lacks: those of its class, or else what the failing tests pass in. */
static GPtrArray *constants_like(Site *site, const Node *list, const Node *sample) {
    GPtrArray *texts = g_ptr_array_new_with_free_func(g_free);
    const char *written = sample->unit->source->text + sample->start;
    const Symbol *named = sample->symbol && sample->symbol->kind == SYMBOL_FIELD ? sample->symbol : NULL;
    if (named) {
        int qualifier = (int)(sample->end - sample->start - strlen(named->name));
        FOR_EACH_IN(const Symbol, other, type_members(named->owner, site_scope(site, site->statement)->self))
            if (other->kind == SYMBOL_FIELD && other->type == named->type && other->owner == named->owner &&
                (other->flags & ~FLAG_PRIVATE) == (named->flags & ~FLAG_PRIVATE) && qualifier >= 0)
                offer(texts, list, sample, g_strdup_printf("%.*s%s", qualifier, written, other->name));
    }
    for (GStrv literal = site->selection->expected.literals;
         sample->kind == NODE_LITERAL && literal && *literal; literal++)
        if (**literal == *written)
            offer(texts, list, sample, g_strdup(*literal));
    return texts;
}

static void insert_at(Site *site, const char *form, const Node *node, guint place, char *text,
                      const char *scored) {
    site_propose(site, form, (Rewrite){REWRITE_REPLACE, node, {node->unit->source, place, place, text}},
                 scored);
}

static void add_label(Site *site, const Node *branch, const Node *label) {
    const Source *source = branch->unit->source;
    const Node *whole = branch->parent;
    g_autoptr(GPtrArray) texts = constants_like(site, whole, label);
    g_autofree char *indent = source_indent_at(source, branch->start);
    gboolean has_arrow = node_child(branch, ROLE_BODY) != NULL;
    FOR_EACH_IN(const char, text, texts)
        insert_at(site, "label", whole, has_arrow ? label->end : branch->start,
                  has_arrow ? g_strconcat(", ", text, NULL)
                            : g_strconcat("case ", text, ":", source_newline_at(source, branch->start),
                                          indent, NULL),
                  text);
}

static void add_labels(Site *site, const Node *whole) {
    FOR_EACH_CHILD(branch, whole) {
        const Node *label = branch->kind == NODE_CASE ? node_child(branch, ROLE_LABEL) : NULL;
        if (label && node_is_expression(label) && node_last_child(branch)->role != ROLE_LABEL)
            add_label(site, branch, label);
    }
}

static gboolean is_constant_list(const Node *node) {
    gboolean is_spread = node->kind == NODE_CALL && node->symbol &&
                         (g_str_equal(node->symbol->name, "asList") || g_str_equal(node->symbol->name, "of"));
    const Node *last = is_spread || node->kind == NODE_NEW_ARRAY ? node_last_child(node) : NULL;
    if (!last || node->unit->source->text[node->end - 1] == ']' ||
        node_count_children(node, last->role) < 2 || type_is_class(node->type, "java.util.Map"))
        return FALSE;
    for (const Node *element = node_child(node, last->role); element; element = node_next(element))
        if (element->type != last->type ||
            (element->kind != NODE_LITERAL && !(element->symbol && (element->symbol->flags & FLAG_STATIC) &&
                                                symbol_is_variable(element->symbol))))
            return FALSE;
    return TRUE;
}

static void add_element(Site *site, const Node *list) {
    const Node *last = node_last_child(list);
    g_autoptr(GPtrArray) texts = constants_like(site, list, last);
    FOR_EACH_IN(const char, text, texts)
        insert_at(site, "element", list, last->end, g_strconcat(", ", text, NULL), text);
}

void propose_add_constant(Site *site) {
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->kind == NODE_SWITCH || node->kind == NODE_SWITCH_EXPRESSION)
            add_labels(site, node);
        else if (is_constant_list(node))
            add_element(site, node);
    }
}
