#include "localize/exchange.h"

#include <string.h>

/* The nearest class with a canonical name. Both tools' readers need no more than the file's own class. */
static const Node *named_class(const Node *node) {
    do
        node = node_enclosing(node, NODE_CLASS);
    while (node && !(node->type && node->type->class_name));
    return node;
}

static void append_erased(GString *out, const Type *type) {
    int depth = 0;
    for (const char *at = type ? type->name : ""; *at; at++) {
        depth += *at == '<';
        if (depth == 0)
            g_string_append_c(out, *at);
        depth -= *at == '>';
    }
}

/* GZoltar names a constructor, and so an initialiser, after its class. */
static void append_method(GString *out, const Node *statement, const Node *class_node,
                          const char *class_name) {
    const Node *member = statement;
    while (member->parent != class_node)
        member = member->parent;
    const Symbol *symbol = member->symbol;
    gboolean is_method = symbol && symbol->kind == SYMBOL_METHOD;
    gboolean is_static =
        symbol ? (symbol->flags & FLAG_STATIC) != 0 : member->unit->source->text[member->start] == 's';
    g_string_append_printf(out, "#%s(", is_method ? symbol->name : is_static ? "<clinit>" : class_name);
    for (guint i = 0; symbol && i < symbol->parameters->len; i++)
        append_erased(g_string_append(out, i ? "," : ""), g_ptr_array_index(symbol->parameters, i));
    g_string_append_c(out, ')');
}

static void append_row(GString *out, const Location *location, const Node *class_node,
                       ExchangeFormat format) {
    const char *package = class_node->type->package;
    g_autofree char *name = g_strdup(class_node->type->class_name + strlen(package) + (*package != '\0'));
    g_strdelimit(name, ".", '$');
    char score[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(score, sizeof score, "%.10f", location->score);
    if (format == EXCHANGE_FLACOCO) {
        g_string_append_printf(out, "%s%s%s,%u,%s\n", package, *package ? "." : "", name, location->line,
                               score);
        return;
    }
    g_string_append_printf(out, "%s$%s", package, name);
    append_method(out, location->statement, class_node, name);
    g_string_append_printf(out, ":%u;%s\n", location->line, score);
}

char *exchange_write(const GPtrArray *locations, ExchangeFormat format) {
    GString *out = g_string_new(format == EXCHANGE_GZOLTAR ? "name;suspiciousness_value\n" : "");
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < locations->len; i++) {
        const Location *location = g_ptr_array_index(locations, i);
        const Node *class_node = named_class(location->statement);
        const char *path = location->statement->unit->source->path;
        if (class_node && g_hash_table_add(seen, g_strdup_printf("%s:%u", path, location->line)))
            append_row(out, location, class_node, format);
    }
    return g_string_free(out, FALSE);
}
