#include "generate/old_version/aliases.h"

#include "evidence/changed_code.h"

/* In one member, what was `old` is now called `now`. */
typedef struct {
    const Node *member;
    char *old;
    const char *now;
} Alias;

static void alias_clear(gpointer alias) {
    g_free(((Alias *)alias)->old);
}

static void add_arguments(GArray *aliases, const Node *method, const Node *call) {
    const Node *parameter = node_child(method, ROLE_PARAMETER);
    for (const Node *argument = node_child(call, ROLE_ARGUMENT); argument && parameter;
         argument = node_next(argument), parameter = node_next(parameter))
        if (parameter->symbol && argument->kind != NODE_LITERAL)
            g_array_append_val(aliases, ((Alias){method, node_text(argument), parameter->symbol->name}));
}

GArray *aliases_new(const RecentChange *change, const Unit *unit) {
    GArray *aliases = g_array_new(FALSE, FALSE, sizeof(Alias));
    g_array_set_clear_func(aliases, alias_clear);
    const Node *root = unit->root;
    FOR_EACH_WITHIN(method, root) {
        if (method->kind != NODE_METHOD || !method->symbol || !statement_is_in_new_member(change, method))
            continue;
        FOR_EACH_WITHIN(call, root)
            if (call->kind == NODE_CALL && call->symbol && call->symbol->name == method->symbol->name &&
                !node_contains(method, call))
                add_arguments(aliases, method, call);
    }
    return aliases;
}

const char *aliases_old_name(const GArray *aliases, const Node *member, const char *name) {
    for (guint i = 0; i < aliases->len; i++) {
        const Alias *alias = &g_array_index(aliases, Alias, i);
        if (alias->member == member && alias->now == name)
            return alias->old;
    }
    return name;
}

static const Symbol *declared_by(const Node *statement) {
    const Node *declaration =
        statement->kind == NODE_FOR || statement->kind == NODE_FOR_EACH ? statement + 1 : statement;
    return declaration->kind == NODE_VARIABLE ? declaration->symbol : NULL;
}

void aliases_add_declared(GArray *aliases, const Node *old, const Node *now) {
    const Symbol *before = declared_by(old);
    const Symbol *after = declared_by(now);
    const Node *member = node_member(now);
    if (!before || !after)
        return;
    FOR_EACH_WITHIN(node, member)
        if (node->symbol && node->symbol->name == before->name && symbol_is_variable(node->symbol))
            return;
    g_array_append_val(aliases, ((Alias){member, g_strdup(before->name), after->name}));
}

/* Where the tokens of `phrase` end if they stand at `start`; otherwise 0. */
static guint phrase_end(const char *text, guint start, const char *phrase) {
    Token token = {.end = start};
    for (Token wanted = {0}; token_next(phrase, wanted.end, &wanted);)
        if (!token_next(text, token.end, &token) || token_hash(text, &token) != token_hash(phrase, &wanted))
            return 0;
    return text[token.end] == '(' ? 0 : token.end;
}

char *aliases_translate(const GArray *aliases, const Node *member, const char *text) {
    GString *out = g_string_new(NULL);
    guint copied = 0;
    for (Token token = {0}; token_next(text, token.end, &token);) {
        gboolean is_qualified = token.start > 0 && text[token.start - 1] == '.';
        for (guint i = 0; i < aliases->len && !is_qualified; i++) {
            const Alias *alias = &g_array_index(aliases, Alias, i);
            guint end = alias->member == member ? phrase_end(text, token.start, alias->old) : 0;
            if (end == 0)
                continue;
            g_string_append(g_string_append_len(out, text + copied, token.start - copied), alias->now);
            copied = token.end = end;
            break;
        }
    }
    return g_string_free(g_string_append(out, text + copied), FALSE);
}
