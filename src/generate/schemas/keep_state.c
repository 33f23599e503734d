/* A step that keeps the object's state right is missing. Its field or method is often named nowhere nearby,
 * so the pool ranks it too low for insert-call and insert-statement. */
#include "generate/ingredients/analogies.h"
#include "generate/ingredients/callees.h"
#include "generate/schemas/schema.h"
#include "generate/site/layout.h"
#include "generate/site/nearby.h"
#include "java/flow.h"

#include <string.h>

#define FIELDS 40
#define LOCALS_PER_VALUE 3
#define OWN_METHODS 24
#define PATTERNS 16

/* A longer statement is not written once more for another property. */
#define ANALOGY_TOKENS 30

/* Two names that share so many letters are about one thing. */
#define STEM 6

/* Takes `code`. */
static void insert(Site *site, const char *form, char *code) {
    site_insert(site, form, code, code);
    g_free(code);
}

/* Of strings that others own: the emptiest values of the type, and then the best locals of it. */
static GPtrArray *values_for(Site *site, const Type *type, guint *empty) {
    Pool *pool = site_pool(site, site->statement);
    GPtrArray *values = g_ptr_array_new();
    if (type_is_reference(type))
        g_ptr_array_add(values, "null");
    else
        FOR_EACH_IN(const Expression, value, pool_usual_values(pool, type))
            if (!g_str_equal(value->text, "1"))
                g_ptr_array_add(values, value->text);
    *empty = values->len;
    FOR_EACH_IN(const Expression, atom, pool_ingredients(pool)->atoms)
        if (atom->type == type && atom->kind == EXPRESSION_VARIABLE && atom->symbol &&
            atom->symbol->kind <= SYMBOL_PARAMETER && values->len < *empty + LOCALS_PER_VALUE)
            g_ptr_array_add(values, atom->text);
    return values;
}

static void reset_field(Site *site, const Expression *field) {
    guint empty = 0;
    g_autoptr(GPtrArray) values = values_for(site, field->type, &empty);
    for (guint i = 0; i < empty; i++)
        insert(site, "reset", g_strdup_printf("%s = %s;", field->text, (const char *)values->pdata[i]));
}

/* As `start` or `bufferStart` is after `start`. */
static gboolean is_named_after(const char *field, const char *local) {
    const char *end = strlen(field) >= strlen(local) ? field + strlen(field) - strlen(local) : NULL;
    return end && g_ascii_strcasecmp(end, local) == 0 &&
           (end == field || end[-1] == '_' || g_ascii_isupper(*end));
}

static gboolean is_written_in(const Node *member, const Symbol *field) {
    FOR_EACH_WITHIN(node, member)
        if (node->symbol && node->symbol->kind == SYMBOL_FIELD && node->symbol->name == field->name &&
            node_is_written(node))
            return TRUE;
    return FALSE;
}

static void store_parameter(Site *site, const Expression *field) {
    FOR_EACH_IN(const Symbol, local, site_scope(site, site->statement)->variables)
        if (local->kind == SYMBOL_PARAMETER && local->type == field->type &&
            is_named_after(field->symbol->name, local->name) &&
            !is_written_in(node_member(site->statement), field->symbol))
            insert(site, "store", g_strdup_printf("%s = %s;", field->text, local->name));
}

static void tidy_field(Site *site, const Expression *field) {
    static const char *const STEPS[] = {"clear", "reset", "flush", "close", "flip"};
    for (gsize i = 0; i < G_N_ELEMENTS(STEPS); i++) {
        const Symbol *step = type_method(field->type, site_scope(site, site->statement)->self, STEPS[i], 0);
        if (step && method_is_callable(step, site->statement))
            insert(site, "tidy", g_strdup_printf("%s.%s();", field->text, STEPS[i]));
    }
}

static void use_fields(Site *site) {
    guint room = FIELDS;
    FOR_EACH_IN(const Expression, atom, pool_ingredients(site_pool(site, site->statement))->atoms) {
        if (atom->kind != EXPRESSION_VARIABLE || !atom->symbol || atom->symbol->kind != SYMBOL_FIELD ||
            (atom->symbol->flags & FLAG_STATIC) || room == 0 || !room--)
            continue;
        if (flow_may_assign(site->statement, atom->symbol)) {
            reset_field(site, atom);
            store_parameter(site, atom);
        }
        tidy_field(site, atom);
    }
}

static gboolean share_stem(const char *one, const char *other) {
    for (const char *a = one; strlen(a) >= STEM; a++)
        for (const char *b = other; (a == one || g_ascii_isupper(*a)) && strlen(b) >= STEM; b++)
            if ((b == other || g_ascii_isupper(*b)) && g_ascii_strncasecmp(a, b, STEM) == 0)
                return TRUE;
    return FALSE;
}

/* As in `if (!isConnected()) connect();`. */
static void call_if_not_done(Site *site, const Symbol *step) {
    const Scope *scope = site_scope(site, site->statement);
    FOR_EACH_IN(const Symbol, field, scope->variables)
        if (field->kind == SYMBOL_FIELD && !(field->flags & FLAG_FINAL) &&
            share_stem(field->name, step->name) &&
            (type_is_reference(field->type) || type_is_boolean(field->type)))
            insert(site, "if-not-done",
                   g_strdup_printf(type_is_reference(field->type) ? "if (%s == null) {\n\t%s();\n}"
                                                                  : "if (!%s) {\n\t%s();\n}",
                                   field->name, step->name));
    FOR_EACH_IN(const Symbol, test, scope->methods)
        if (test->parameters->len == 0 && type_is_boolean(test->type) && share_stem(test->name, step->name) &&
            method_is_callable(test, site->statement))
            insert(site, "if-not-done", g_strdup_printf("if (!%s()) {\n\t%s();\n}", test->name, step->name));
}

static void call_own_methods(Site *site) {
    const Symbol *around = node_member(site->statement)->symbol;
    guint room = OWN_METHODS;
    FOR_EACH_IN(const Symbol, method, site_scope(site, site->statement)->methods)
        if (method->parameters->len == 0 && method->type && method->type->kind == TYPE_VOID &&
            (!around || method->name != around->name) && method_is_callable(method, site->statement) &&
            room > 0 && room--) {
            insert(site, "own-call", g_strconcat(method->name, "();", NULL));
            call_if_not_done(site, method);
        }
}

/* Such as `buffer.limit(n);` or `setName(name);`. */
static gboolean is_pattern(const Node *node, const Node *origin) {
    const Symbol *method = node->kind == NODE_CALL ? node->symbol : NULL;
    if (!method || method->kind != SYMBOL_METHOD || node->parent->kind != NODE_EXPRESSION_STATEMENT ||
        method->parameters->len != 1 || (method->flags & (FLAG_GENERIC | FLAG_VARARGS)) ||
        node_count_children(node, ROLE_ARGUMENT) != 1)
        return FALSE;
    const Node *receiver = node_child(node, ROLE_RECEIVER);
    return node_enclosing(node, NODE_CLASS) == node_enclosing(origin, NODE_CLASS) &&
           (!receiver || (receiver->symbol && receiver->symbol->kind == SYMBOL_FIELD &&
                          (receiver->kind == NODE_IDENTIFIER || node_text_is(receiver + 1, "this"))));
}

static gboolean has_namesake(const GPtrArray *symbols, const Symbol *symbol) {
    FOR_EACH_IN(const Symbol, own, symbols)
        if (own->name == symbol->name && own->kind == symbol->kind && own->type == symbol->type)
            return TRUE;
    return FALSE;
}

static void follow_patterns(Site *site) {
    const Scope *scope = site_scope(site, site->statement);
    g_autoptr(GPtrArray) calls = nearby_nodes(site->statement, is_pattern, 4 * PATTERNS);
    g_autoptr(GHashTable) heads = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    FOR_EACH_IN(const Node, call, calls) {
        const Node *receiver = node_child(call, ROLE_RECEIVER);
        if (g_hash_table_size(heads) == PATTERNS || !method_is_callable(call->symbol, site->statement) ||
            !(receiver ? has_namesake(scope->variables, receiver->symbol)
                       : has_namesake(scope->methods, call->symbol)))
            continue;
        char *head =
            g_strndup(call->unit->source->text + call->start, node_child(call, ROLE_NAME)->end - call->start);
        const Type *wanted = symbol_parameter(call->symbol, 0, FALSE);
        if (!g_hash_table_add(heads, head) || !wanted)
            continue;
        guint empty = 0;
        g_autoptr(GPtrArray) values = values_for(site, wanted, &empty);
        for (guint i = type_is_reference(wanted) ? empty : 0; i < values->len; i++)
            insert(site, "call", g_strdup_printf("%s(%s);", head, (const char *)values->pdata[i]));
    }
}

static void repeat_for_properties(Site *site) {
    const Node *statement = site->statement;
    if ((statement->kind != NODE_EXPRESSION_STATEMENT && statement->kind != NODE_IF) ||
        node_token_count(statement) > ANALOGY_TOKENS || !layout_can_follow(statement) ||
        node_binds_pattern(statement))
        return;
    g_autofree char *code = layout_code_of(statement);
    g_autoptr(GPtrArray) analogies = analogies_of(site_scope(site, statement), statement, code);
    FOR_EACH_IN(const char, analogy, analogies) {
        site_propose(site, "property", layout_after(statement, analogy), analogy);
        if (layout_can_precede(statement))
            site_propose(site, "property", layout_before(statement, analogy), analogy);
    }
}

void propose_keep_state(Site *site) {
    if (!node_is_statement(site->statement))
        return;
    repeat_for_properties(site);
    use_fields(site);
    call_own_methods(site);
    follow_patterns(site);
}
