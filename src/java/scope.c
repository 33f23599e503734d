#include "java/scope.h"

#include "java/flow.h"

#include <string.h>

/* The state of a walk from a node out to the top of its file. */
typedef struct {
    Scope *scope;
    GHashTable *variable_names; /* taken by something nearer */
    GHashTable *method_names;
    gboolean is_captured; /* a lambda or a class lies between */
    gboolean is_static;
} Walk;

static void add_local(Walk *walk, const Node *declaration) {
    const Symbol *local = declaration->symbol;
    if (!local || !*local->name || !g_hash_table_add(walk->variable_names, (gpointer)local->name))
        return;
    if (node_contains(declaration, walk->scope->node) ||
        (walk->is_captured && !flow_is_effectively_final(declaration)))
        return;
    if (declaration->role == ROLE_PARAMETER || node_child(declaration, ROLE_VALUE) ||
        flow_is_assigned_at(walk->scope->node, local))
        g_ptr_array_add(walk->scope->variables, (gpointer)local);
}

/* The pattern variables that `condition` introduces when it has the given value (JLS 6.3.1). */
static void add_bindings(Walk *walk, const Node *condition, gboolean value) {
    if (condition->kind == NODE_PARENTHESES || node_has_operator(condition, value ? "&&" : "||")) {
        FOR_EACH_CHILD(operand, condition)
            add_bindings(walk, operand, value);
    } else if (node_has_operator(condition, "!")) {
        add_bindings(walk, condition + 1, !value);
    } else if (value && (condition->kind == NODE_INSTANCEOF || condition->role == ROLE_LABEL)) {
        FOR_EACH_WITHIN(inner, condition)
            if (inner->kind == NODE_VARIABLE && inner->parent->kind == NODE_PATTERN)
                add_local(walk, inner);
    }
}

static void add_declared_by(Walk *walk, const Node *earlier, const Node *node) {
    if (earlier->kind == NODE_VARIABLE) {
        if (node->role != ROLE_VALUE && node->role != ROLE_ELSE && node->role != ROLE_FINALLY)
            add_local(walk, earlier);
    } else if (earlier->role == ROLE_CONDITION || earlier->role == ROLE_LABEL) {
        add_bindings(walk, earlier, node->role != ROLE_ELSE);
    } else if (earlier->role == ROLE_LEFT) {
        add_bindings(walk, earlier, node_has_operator(node->parent, "&&"));
    } else if (earlier->kind == NODE_IF && earlier->role == ROLE_STATEMENT &&
               !flow_can_complete(node_child(earlier, ROLE_THEN))) {
        add_bindings(walk, earlier + 1, FALSE);
    }
}

static void add_locals_before(Walk *walk, const Node *node) {
    g_autoptr(GPtrArray) earlier = g_ptr_array_new();
    for (const Node *sibling = node->parent + 1; sibling < node; sibling = sibling->after)
        g_ptr_array_add(earlier, (gpointer)sibling);
    for (guint i = earlier->len; i-- > 0;)
        add_declared_by(walk, g_ptr_array_index(earlier, i), node);
}

/* While a class or object is being initialised, its later and its unassigned final fields are out of reach
 * (JLS 8.3.3, 8.9.2, 16.9). */
static gboolean is_field_ready(const Walk *walk, const Node *member, const Symbol *field) {
    gboolean is_constructor = member->symbol && member->symbol->kind == SYMBOL_CONSTRUCTOR;
    if ((member->kind == NODE_METHOD && !is_constructor) || member->kind == NODE_CLASS)
        return TRUE;
    if (!(field->flags & FLAG_STATIC) != !node_is_static_member(member))
        return !(member->parent->type->flags & FLAG_ENUM) || (field->flags & FLAG_CONSTANT);
    FOR_EACH_CHILD(declaration, member->parent) {
        if (declaration->kind != NODE_VARIABLE || !declaration->symbol ||
            declaration->symbol->name != field->name)
            continue;
        if (!is_constructor && declaration >= member)
            return FALSE;
        return !(field->flags & FLAG_FINAL) || node_child(declaration, ROLE_VALUE) ||
               flow_is_assigned_at(walk->scope->node, declaration->symbol);
    }
    return TRUE;
}

static void add_members(Walk *walk, const Node *member) {
    Scope *scope = walk->scope;
    const Type *owner = member->parent->type;
    const GPtrArray *symbols = type_own_members(owner, scope->self);
    for (guint i = 0; i < symbols->len; i++) {
        Symbol *symbol = g_ptr_array_index(symbols, i);
        gboolean is_usable = !walk->is_static || (symbol->flags & FLAG_STATIC);
        if (symbol->kind == SYMBOL_METHOD) {
            if (is_usable && !g_hash_table_contains(walk->method_names, symbol->name))
                g_ptr_array_add(scope->methods, symbol);
        } else if (symbol->kind == SYMBOL_FIELD) {
            gboolean is_visible = g_hash_table_add(walk->variable_names, (gpointer)symbol->name);
            if (is_usable && (is_visible || (owner == scope->self && !walk->is_static)) &&
                is_field_ready(walk, member, symbol))
                g_ptr_array_add(is_visible ? scope->variables : scope->hidden, symbol);
        }
    }
    for (guint i = 0; i < symbols->len; i++) {
        const Symbol *symbol = g_ptr_array_index(symbols, i);
        if (symbol->kind == SYMBOL_METHOD)
            g_hash_table_add(walk->method_names, (gpointer)symbol->name);
    }
}

static gboolean is_imported_from(const Unit *unit, const Symbol *symbol) {
    if (!symbol || !symbol->owner || !symbol->owner->class_name || !(symbol->flags & FLAG_STATIC))
        return FALSE;
    gsize length = strlen(symbol->owner->class_name);
    for (char **import = unit->imports; *import; import++)
        if (strncmp(*import, symbol->owner->class_name, length) == 0 && (*import)[length] == '.' &&
            ((*import)[length + 1] == '*' || g_str_equal(*import + length + 1, symbol->name)))
            return TRUE;
    return FALSE;
}

/* Of what is imported statically, only what the file uses. */
static void add_static_imports(Walk *walk) {
    const Unit *unit = walk->scope->node->unit;
    FOR_EACH_WITHIN(node, unit->root) {
        Symbol *symbol = (Symbol *)node->symbol;
        gboolean is_call = node->kind == NODE_CALL && node[1].role == ROLE_NAME;
        if ((!is_call && node->kind != NODE_IDENTIFIER) || !is_imported_from(unit, symbol))
            continue;
        if (is_call && !g_hash_table_contains(walk->method_names, symbol->name) &&
            !g_ptr_array_find(walk->scope->methods, symbol, NULL))
            g_ptr_array_add(walk->scope->methods, symbol);
        else if (!is_call && g_hash_table_add(walk->variable_names, (gpointer)symbol->name))
            g_ptr_array_add(walk->scope->variables, symbol);
    }
}

/* Up to and including this(...) or super(...), there is no object yet (JLS 8.8.7). */
static gboolean is_in_prologue(const Node *node) {
    for (; node && node->role == ROLE_STATEMENT; node = node_next(node))
        if (node->kind == NODE_EXPRESSION_STATEMENT && node_is_constructor_call(node + 1))
            return TRUE;
    return FALSE;
}

Scope *scope_at(const Node *node) {
    const Node *class_node = node_enclosing(node, NODE_CLASS);
    if (!class_node || !class_node->type || class_node->type->kind != TYPE_CLASS)
        return NULL;
    Scope *scope = g_new(Scope, 1);
    *scope = (Scope){node, class_node->type, FALSE, g_ptr_array_new(), g_ptr_array_new(), g_ptr_array_new()};
    g_autoptr(GHashTable) variable_names = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) method_names = g_hash_table_new(NULL, NULL);
    Walk walk = {scope, variable_names, method_names, FALSE, FALSE};
    if (node->kind == NODE_VARIABLE && node->role != ROLE_MEMBER)
        add_local(&walk, node);
    for (; node->parent->parent; node = node->parent) {
        if (node->role != ROLE_MEMBER) {
            walk.is_static |= is_in_prologue(node);
            add_locals_before(&walk, node);
        } else if (node->parent->type) {
            walk.is_static |= node_is_static_member(node);
            scope->has_this |= node->parent == class_node && !walk.is_static;
            add_members(&walk, node);
        }
        walk.is_captured |= node->parent->kind == NODE_LAMBDA || node->parent->kind == NODE_CLASS;
    }
    add_static_imports(&walk);
    return scope;
}

Scope *scope_after(const Node *statement) {
    Scope *scope = scope_at(statement);
    if (scope && node_sets_new_local(statement))
        g_ptr_array_insert(scope->variables, 0, (gpointer)statement->symbol);
    return scope;
}

void scope_free(Scope *scope) {
    g_ptr_array_unref(scope->variables);
    g_ptr_array_unref(scope->hidden);
    g_ptr_array_unref(scope->methods);
    g_free(scope);
}

const Node *scope_anchor(const Node *node, const Node *statement) {
    for (; node != statement; node = node->parent) {
        const Node *parent = node->parent;
        if (parent->kind == NODE_LAMBDA || (parent->kind == NODE_FOR && node->role != ROLE_INIT))
            return parent->kind == NODE_FOR && node_child(parent, ROLE_CONDITION)
                       ? node_child(parent, ROLE_CONDITION)
                       : node;
        for (const Node *earlier = parent + 1; earlier < node; earlier++)
            if (earlier->kind == NODE_PATTERN)
                return node;
    }
    return statement;
}
