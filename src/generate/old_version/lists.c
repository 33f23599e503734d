/* The clauses of a condition, the terms of a sum, the arguments of a call and the links of a chain: an item
 * that the change added goes, one that it removed comes back, and the old order returns. */
#include "generate/old_version/likeness.h"
#include "generate/old_version/undoing.h"
#include "java/hole.h"

#define MOST_ITEMS 40

typedef struct Item Item;
struct Item {
    const Node *node;
    guint start, end; /* a link is its call without the receiver */
    char *text;       /* as it would be written at the location */
    const Item *partner;
};

typedef struct {
    Item items[MOST_ITEMS];
    guint count;
} List;

static void list_clear(List *list) {
    for (guint i = 0; i < list->count; i++)
        g_free(list->items[i].text);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(List, list_clear)

/* Two lists, and where the new one stands. */
typedef struct {
    Undoing *undoing;
    const char *form;
    const Node *whole;
    const char *separator;
    guint empty_at; /* where a first item would go */
    guint fewest;
} Comparison;

static void list_add(List *list, const Undoing *undoing, const Node *node, guint start) {
    if (list->count == MOST_ITEMS)
        return;
    gboolean is_old = node->unit != undoing->location->statement->unit;
    char *text = is_old ? undoing_spell_range(undoing, node, start, node->end)
                        : g_strndup(node->unit->source->text + start, node->end - start);
    list->items[list->count++] = (Item){node, start, node->end, text, NULL};
}

/* The likest first, and of equals those at the nearest places. Items with nothing in common are partners only
 * if the lists are as long. */
static void find_partners(List *old, List *now) {
    for (;;) {
        Item *best[2] = {0};
        double most = old->count == now->count ? -1 : 0;
        for (guint i = 0; i < old->count; i++)
            for (guint k = 0; k < now->count && !old->items[i].partner; k++) {
                double merit =
                    text_likeness(old->items[i].text, now->items[k].text) - 1e-3 * ABS((int)i - (int)k);
                if (now->items[k].partner || merit <= most)
                    continue;
                most = merit;
                best[0] = &old->items[i];
                best[1] = &now->items[k];
            }
        if (!best[0])
            return;
        best[0]->partner = best[1];
        best[1]->partner = best[0];
    }
}

static void splice(const Comparison *comparison, const char *form, guint start, guint end, const char *text) {
    undoing_splice(comparison->undoing, form, comparison->whole, start, end, text);
}

static void drop(const Comparison *comparison, const List *now, guint index) {
    const Item *item = &now->items[index];
    gboolean is_apart = *comparison->separator && now->count > 1;
    if (now->count > comparison->fewest)
        splice(comparison, comparison->form, is_apart && index > 0 ? item[-1].end : item->start,
               is_apart && index == 0 ? item[1].start : item->end, "");
}

/* After the partner of the nearest item that stood before it. */
static void restore(const Comparison *comparison, const List *old, const List *now, guint index) {
    const Item *before = NULL;
    for (guint i = index; i > 0 && !before; i--)
        before = old->items[i - 1].partner;
    const char *separator = now->count > 0 ? comparison->separator : "";
    g_autofree char *text =
        g_strconcat(before ? separator : "", old->items[index].text, before ? "" : separator, NULL);
    guint at = before ? before->end : now->count > 0 ? now->items[0].start : comparison->empty_at;
    splice(comparison, comparison->form, at, at, text);
}

/* The items that both lists have take one another's places. */
static void reorder(const Comparison *comparison, const List *old, const List *now) {
    const char *source = comparison->whole->unit->source->text;
    g_autoptr(GString) text = g_string_new(NULL);
    guint copied = comparison->whole->start;
    const Item *next = old->items;
    for (const Item *place = now->items; place < now->items + now->count; place++) {
        if (!place->partner)
            continue;
        while (!next->partner)
            next++;
        g_string_append(g_string_append_len(text, source + copied, place->start - copied),
                        next++->partner->text);
        copied = place->end;
    }
    splice(comparison, "order", comparison->whole->start, copied, text->str);
}

static gboolean is_edited(const Item *item) {
    return item->partner && !tokens_equal(item->text, item->partner->text);
}

/* Partners that differ may also be one item that went and another that came. */
static void compare(const Comparison *comparison, List *old, List *now) {
    find_partners(old, now);
    gboolean is_count_free = comparison->fewest > 0 || !*comparison->separator;
    for (guint i = 0; i < now->count; i++)
        if (!now->items[i].partner || (is_count_free && is_edited(&now->items[i])))
            drop(comparison, now, i);
    for (guint i = 0; i < old->count; i++)
        if (!old->items[i].partner || (is_count_free && is_edited(&old->items[i])))
            restore(comparison, old, now, i);
    reorder(comparison, old, now);
}

static void compare_values(const Comparison *comparison, List *old, List *now) {
    compare(comparison, old, now);
    for (const Item *item = now->items; item < now->items + now->count; item++)
        if (item->partner)
            undo_expression(comparison->undoing, item->partner->node, item->node);
}

static void add_operands(List *list, const Undoing *undoing, const Node *node, const char *op) {
    if (node->kind != NODE_BINARY || !node_has_operator(node, op)) {
        list_add(list, undoing, node, node->start);
        return;
    }
    FOR_EACH_CHILD(operand, node)
        add_operands(list, undoing, operand, op);
}

static const char *chain_operator(const Node *node) {
    static const char *const OPERATORS[] = {"&&", "||", "+", "*", "|", "&", NULL};
    return node->kind == NODE_BINARY && node->op && g_strv_contains(OPERATORS, node->op) ? node->op : NULL;
}

gboolean undo_operands(Undoing *undoing, const Node *old, const Node *now) {
    const char *op = chain_operator(now);
    /* Where all but one operand went, the old ones come back around it as a wrapping. */
    if (!op ||
        (old->kind == NODE_BINARY && node_binding(old) <= node_binding(now) && !node_has_operator(old, op)))
        return FALSE;
    g_auto(List) before = {0};
    g_auto(List) after = {0};
    add_operands(&before, undoing, old, op);
    add_operands(&after, undoing, now, op);
    g_autofree char *separator = g_strdup_printf(" %s ", op);
    compare_values(&(Comparison){undoing, "clause", now, separator, now->start, 1}, &before, &after);
    return TRUE;
}

static void add_arguments(List *list, const Undoing *undoing, const Node *node) {
    gboolean has_elements = node->kind == NODE_NEW_ARRAY && node->unit->source->text[node->end - 1] == '}';
    FOR_EACH_CHILD(child, node)
        if (has_elements ? node_is_expression(child) : child->role == ROLE_ARGUMENT)
            list_add(list, undoing, child, child->start);
}

gboolean undo_arguments(Undoing *undoing, const Node *old, const Node *now) {
    g_auto(List) before = {0};
    g_auto(List) after = {0};
    add_arguments(&before, undoing, old);
    add_arguments(&after, undoing, now);
    char last = now->unit->source->text[now->end - 1];
    if (before.count + after.count == 0 || (after.count == 0 && last != ')' && last != '}') ||
        node_is_enum_constant(now))
        return FALSE;
    compare_values(&(Comparison){undoing, "argument", now, ", ", now->end - 1, 0}, &before, &after);
    return TRUE;
}

/* Gives the value on which the first link is called. */
static const Node *add_links(List *list, const Undoing *undoing, const Node *node) {
    const Node *receiver = node->kind == NODE_CALL ? node_child(node, ROLE_RECEIVER) : NULL;
    if (!receiver)
        return node;
    const Node *base = add_links(list, undoing, receiver);
    list_add(list, undoing, node, receiver->end);
    return base;
}

static void undo_call(Undoing *undoing, const Node *old, const Node *now) {
    const Node *before = node_child(old, ROLE_NAME);
    const Node *after = node_child(now, ROLE_NAME);
    g_autofree char *name = before ? node_text(before) : NULL;
    if (name && after)
        undoing_splice(undoing, "name", now, after->start, after->end, name);
    undo_arguments(undoing, old, now);
}

gboolean undo_links(Undoing *undoing, const Node *old, const Node *now) {
    g_auto(List) before = {0};
    g_auto(List) after = {0};
    const Node *old_base = add_links(&before, undoing, old);
    const Node *new_base = add_links(&after, undoing, now);
    if (old->kind != NODE_CALL || now->kind != NODE_CALL)
        return FALSE;
    if (before.count + after.count == 0) {
        undo_call(undoing, old, now);
        return TRUE;
    }
    compare(&(Comparison){undoing, "link", now, "", new_base->end, 0}, &before, &after);
    for (const Item *item = after.items; item < after.items + after.count; item++) {
        if (!is_edited(item))
            continue;
        undoing_splice(undoing, "link", now, item->start, item->end, item->partner->text);
        undo_call(undoing, item->partner->node, item->node);
    }
    if (node_is_expression(old_base) && node_is_expression(new_base)) {
        undo_expression(undoing, old_base, new_base);
    } else {
        g_autofree char *base = undoing_spell(undoing, old_base);
        undoing_splice(undoing, "value", now, new_base->start, new_base->end, base);
    }
    return TRUE;
}
