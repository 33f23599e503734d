#include "java/unit.h"

#include "base/error.h"
#include "base/limits.h"
#include "java/analysis.h"

#include <string.h>

/* The worker's names for NodeKind and NodeRole. */
static const char *const KINDS[] = {
    "",
    "ClassTree",
    "MethodTree",
    "Type",
    "Name",
    "CaseTree",
    "CatchTree",
    "BindingPatternTree",
    "BlockTree",
    "VariableTree",
    "ExpressionStatementTree",
    "IfTree",
    "WhileLoopTree",
    "DoWhileLoopTree",
    "ForLoopTree",
    "EnhancedForLoopTree",
    "SwitchTree",
    "TryTree",
    "SynchronizedTree",
    "LabeledStatementTree",
    "ReturnTree",
    "ThrowTree",
    "BreakTree",
    "ContinueTree",
    "YieldTree",
    "AssertTree",
    "EmptyStatementTree",
    "LiteralTree",
    "IdentifierTree",
    "MemberSelectTree",
    "ArrayAccessTree",
    "MethodInvocationTree",
    "NewClassTree",
    "NewArrayTree",
    "ParenthesizedTree",
    "UnaryTree",
    "TypeCastTree",
    "BinaryTree",
    "InstanceOfTree",
    "ConditionalExpressionTree",
    "AssignmentTree",
    "CompoundAssignmentTree",
    "LambdaExpressionTree",
    "MemberReferenceTree",
    "SwitchExpressionTree",
    NULL,
};
static const char *const ROLES[] = {
    "VALUE",   "MEMBER",   "STATEMENT", "BODY",      "CONDITION", "THEN", "ELSE",
    "FINALLY", "INIT",     "UPDATE",    "PARAMETER", "LABEL",     "TYPE", "RECEIVER",
    "NAME",    "ARGUMENT", "INDEX",     "LEFT",      "RIGHT",     NULL,
};

#define DIGEST_BASE G_GUINT64_CONSTANT(0x9E3779B97F4A7C15)

static guint64 digest_add(guint64 digest, const char *text, const Token *token) {
    return digest * DIGEST_BASE + token_hash(text, token);
}

static guint64 digest_extend(guint64 digest, const char *text) {
    for (Token token = {0}; token_next(text, token.end, &token);)
        digest = digest_add(digest, text, &token);
    return digest;
}

/* What a digest is multiplied by as `tokens` more are added. */
static guint64 digest_shift(guint tokens) {
    guint64 shift = 1;
    for (guint64 base = DIGEST_BASE; tokens; tokens /= 2, base *= base)
        if (tokens % 2)
            shift *= base;
    return shift;
}

guint64 node_digest(const Node *node) {
    guint first = unit_token_at(node->unit, node->start);
    guint end = unit_token_at(node->unit, node->end);
    return node->unit->digests[end] - node->unit->digests[first] * digest_shift(end - first);
}

guint64 unit_digest_with(const Unit *unit, guint start, guint end, const char *text) {
    guint rest = unit_token_at(unit, end);
    guint64 head = digest_extend(unit->digests[unit_token_at(unit, start)], text);
    return (head - unit->digests[rest]) * digest_shift(unit->tokens->len - rest) +
           unit->digests[unit->tokens->len];
}

static void read_tokens(Unit *unit) {
    const char *text = unit->source->text;
    unit->tokens = tokens_read(text);
    unit->lexemes = g_new0(const char *, unit->tokens->len + 1);
    unit->code_lines = g_new0(guint, unit->tokens->len + 1);
    unit->digests = g_new0(guint64, unit->tokens->len + 1);
    guint code_line = 0;
    guint last_line = 0;
    for (guint i = 0; i < unit->tokens->len; i++) {
        const Token *token = &g_array_index(unit->tokens, Token, i);
        guint line = source_line_of(unit->source, token->start);
        code_line += line != last_line;
        last_line = line;
        unit->lexemes[i] = token_lexeme(text, token);
        unit->code_lines[i] = code_line;
        unit->digests[i + 1] = digest_add(unit->digests[i], text, token);
    }
    unit->phrases = phrase_index_new(unit->lexemes, unit->tokens->len);
}

static guint index_of(const char *const *table, const json_t *name) {
    for (guint i = 0; table[i]; i++)
        if (g_strcmp0(table[i], json_string_value(name)) == 0)
            return i;
    return 0;
}

static const char *operator_of(const Node *node) {
    gboolean is_infix =
        node->kind == NODE_BINARY || node->kind == NODE_ASSIGN || node->kind == NODE_COMPOUND_ASSIGN;
    if ((!is_infix && node->kind != NODE_UNARY) || node + 1 == node->after)
        return NULL;
    return node->unit
        ->lexemes[unit_token_at(node->unit, node[1].start > node->start ? node->start : node[1].end)];
}

static json_int_t number_at(const json_t *column, size_t row) {
    return json_integer_value(json_array_get(column, row));
}

static gboolean read_nodes(Unit *unit, const Facts *facts, const json_t *answer, GError **error) {
    const json_t *columns = json_object_get(answer, "nodes");
    const json_t *kinds = json_object_get(columns, "kind");
    const json_t *roles = json_object_get(columns, "role");
    const json_t *parents = json_object_get(columns, "parent");
    const json_t *starts = json_object_get(columns, "start");
    const json_t *ends = json_object_get(columns, "end");
    const json_t *types = json_object_get(columns, "type");
    const json_t *symbols = json_object_get(columns, "symbol");
    const json_t *names = json_object_get(answer, "names");
    size_t count = json_array_size(kinds);
    Node *nodes = g_new0(Node, count);
    g_autofree guint *depths = g_new0(guint, count);
    unit->root = nodes;
    for (size_t i = 0; i < count; i++) {
        json_int_t parent = number_at(parents, i);
        nodes[i] = (Node){
            .kind = index_of(KINDS, json_array_get(names, number_at(kinds, i))),
            .role = index_of(ROLES, json_array_get(names, number_at(roles, i))),
            .start = source_offset_from_utf16(unit->source, number_at(starts, i)),
            .end = source_offset_from_utf16(unit->source, number_at(ends, i)),
            .unit = unit,
            .parent = parent < 0 ? NULL : &nodes[parent],
            .after = &nodes[i + 1],
            .type = facts_type(facts, json_array_get(types, i)),
            .symbol = facts_symbol(facts, json_array_get(symbols, i)),
        };
        depths[i] = parent < 0 ? 0 : depths[parent] + 1;
        if (depths[i] > LIMIT_SOURCE_NESTING)
            return fail(error, ERROR_PROJECT, "%s:%u is nested more than %d deep. Split the expression there",
                        unit->source->path, source_line_of(unit->source, nodes[i].start),
                        LIMIT_SOURCE_NESTING);
    }
    for (size_t i = count; i-- > 1;) {
        Node *parent = &nodes[nodes[i].parent - nodes];
        parent->after = MAX(parent->after, nodes[i].after);
        nodes[i].op = operator_of(&nodes[i]);
    }
    return TRUE;
}

Unit *unit_new(Analysis *analysis, const Source *source, const Facts *facts, const json_t *answer,
               GError **error) {
    Unit *unit = g_new0(Unit, 1);
    unit->analysis = analysis;
    unit->source = source;
    unit->package = g_intern_string(json_get_string(answer, "package"));
    unit->imports = json_to_strv(json_object_get(answer, "imports"));
    read_tokens(unit);
    if (!read_nodes(unit, facts, answer, error))
        g_clear_pointer(&unit, unit_free);
    return unit;
}

void unit_free(Unit *unit) {
    g_free((gpointer)unit->root);
    g_strfreev(unit->imports);
    g_array_unref(unit->tokens);
    g_free((gpointer)unit->lexemes);
    g_free(unit->code_lines);
    phrase_index_free(unit->phrases);
    g_free(unit->digests);
    g_free(unit);
}

guint unit_token_at(const Unit *unit, guint offset) {
    guint low = 0;
    for (guint high = unit->tokens->len; low < high;) {
        guint middle = (low + high) / 2;
        if (g_array_index(unit->tokens, Token, middle).start < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

guint node_token_count(const Node *node) {
    return unit_token_at(node->unit, node->end) - unit_token_at(node->unit, node->start);
}

gboolean node_is_location(const Node *node) {
    if (node->kind == NODE_VARIABLE)
        return (node_is_statement(node) || node->role == ROLE_MEMBER) && node_child(node, ROLE_VALUE);
    return node_is_statement(node) && node->kind != NODE_BLOCK && node->kind != NODE_LABELED &&
           node->kind != NODE_EMPTY && (node->kind != NODE_TRY || node_child(node, ROLE_PARAMETER));
}

static gboolean has_own_token_between(const Node *location, guint start, guint end) {
    g_autoptr(GPtrArray) nodes = node_own_nodes(location);
    for (guint i = 0; i < nodes->len; i++) {
        const Node *node = g_ptr_array_index(nodes, i);
        if (node->start >= start && node->start < end)
            return TRUE;
    }
    return FALSE;
}

GPtrArray *unit_locations_at(const Unit *unit, guint line) {
    GPtrArray *locations = g_ptr_array_new();
    const Source *source = unit->source;
    if (line == 0 || line > source->line_starts->len)
        return locations;
    guint start = source_line_start(source, line);
    guint end = line < source->line_starts->len ? source_line_start(source, line + 1) : source->length;
    for (const Node *node = unit->root; node < unit->root->after;) {
        gboolean overlaps = node->start < end && node->end > start;
        if (overlaps && node_is_location(node) && has_own_token_between(node, start, end))
            g_ptr_array_add(locations, (gpointer)node);
        node = overlaps ? node + 1 : node->after;
    }
    return locations;
}

static gboolean is_imported(const Unit *unit, const char *name) {
    const char *dot = strrchr(name, '.');
    g_autofree char *on_demand = g_strdup_printf("%.*s.*", dot ? (int)(dot - name) : 0, name);
    const char *const *imports = (const char *const *)unit->imports;
    return g_strv_contains(imports, name) || g_strv_contains(imports, on_demand);
}

char *unit_spell_class(const Unit *unit, const Type *type) {
    const char *name = type->class_name;
    if (!name)
        return g_strndup(type->name, strcspn(type->name, "<"));
    const char *dot = strrchr(name, '.');
    if (dot && is_imported(unit, name))
        return g_strdup(dot + 1);
    const char *in_package = *type->package ? name + strlen(type->package) + 1 : name;
    g_autofree char *outermost = g_strndup(name, in_package - name + strcspn(in_package, "."));
    const char *nested = name + strlen(outermost);
    FOR_EACH_CHILD(declared, unit->root)
        if (*nested && type_is_class(declared->type, outermost))
            return g_strdup(nested + 1);
    gboolean is_visible = type->package == unit->package || g_str_equal(type->package, "java.lang") ||
                          is_imported(unit, outermost);
    return g_strdup(is_visible ? in_package : name);
}

const Type *unit_resolve_class(const Unit *unit, const char *name) {
    if (strchr(name, '.'))
        return analysis_type(unit->analysis, name);
    g_autofree char *member = g_strconcat(".", name, NULL);
    for (char **import = unit->imports; *import; import++)
        if (g_str_has_suffix(*import, member))
            return analysis_type(unit->analysis, *import);
    g_autofree char *in_package = *unit->package ? g_strconcat(unit->package, member, NULL) : g_strdup(name);
    g_autofree char *in_lang = g_strconcat("java.lang", member, NULL);
    const Type *type = analysis_type(unit->analysis, in_package);
    return type ? type : analysis_type(unit->analysis, in_lang);
}
