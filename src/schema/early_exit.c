/* A new `return`, `throw`, `continue` or `break` before the statement, under a synthesised condition. */
#include "java/flow.h"
#include "schema/clause.h"
#include "schema/layout.h"
#include "schema/schema.h"

#include <string.h>

/* Of each source of values and exceptions, this many are tried. */
#define CHOICES 3

static void add_exit(GPtrArray *exits, char *code) {
    if (g_ptr_array_find_with_equal_func(exits, code, g_str_equal, NULL))
        g_free(code);
    else
        g_ptr_array_add(exits, code);
}

static void add_returns(Site *site, GPtrArray *exits) {
    const Type *result = node_result_type(site->statement);
    if (result && result->kind == TYPE_VOID) {
        add_exit(exits, g_strdup("return;"));
        return;
    }
    guint room = CHOICES;
    FOR_EACH_IN(const Expression, atom, pool_ingredients(site_pool(site, site->statement))->atoms) {
        gboolean is_usual =
            atom->kind == EXPRESSION_LITERAL && strchr("tfn0", atom->text[0]) && atom->text[1] != '.';
        if (type_fits(atom->type, result) &&
            (is_usual ? atom->type->kind == TYPE_NULL || type_is_primitive(result)
                      : atom->type == result && room > 0 && room--))
            add_exit(exits, g_strdup_printf("return %s;", atom->text));
    }
}

static void add_throw(Site *site, GPtrArray *exits, const char *name) {
    const Type *type = unit_resolve_class(site->statement->unit, name);
    const GPtrArray *members = type_members(type, site_scope(site, site->statement)->self);
    FOR_EACH_IN(const Symbol, member, members) {
        if (member->kind != SYMBOL_CONSTRUCTOR || member->parameters->len > 0 ||
            (type->flags & FLAG_ABSTRACT) ||
            !type_fits(type, analysis_type(type->analysis, "java.lang.Throwable")) ||
            !flow_may_throw(site->statement, type))
            continue;
        g_autofree char *spelled = unit_spell_class(site->statement->unit, type);
        add_exit(exits, g_strdup_printf("throw new %s();", spelled));
    }
}

static void add_documented_throws(Site *site, GPtrArray *exits) {
    const Node *method = node_member(site->statement);
    const Unit *unit = method->unit;
    guint start = g_array_index(unit->tokens, Token, unit_token_at(unit, method->start) - 1).end;
    g_autofree char *comment = g_strndup(unit->source->text + start, method->start - start);
    for (const char *tag = strstr(comment, "@throws"); tag; tag = strstr(tag + 1, "@throws")) {
        const char *name = tag + strlen("@throws") + strspn(tag + strlen("@throws"), " \t");
        g_autofree char *word = g_strndup(name, strcspn(name, " \t\r\n"));
        add_throw(site, exits, word);
    }
}

static void add_donated(Site *site, GPtrArray *exits, NodeKind kind) {
    guint room = CHOICES;
    FOR_EACH_IN(const Node, donor, site_donors(site))
        if (donor->kind == kind && room > 0 && room--)
            add_exit(exits, layout_code_of(donor));
}

static GPtrArray *find_exits(Site *site) {
    GPtrArray *exits = g_ptr_array_new_with_free_func(g_free);
    const Node *statement = site->statement;
    if (node_enclosing(statement, NODE_SWITCH_EXPRESSION) || node_function(statement)->kind != NODE_METHOD)
        return exits;
    if (!node_member(statement)->symbol || node_member(statement)->symbol->kind == SYMBOL_METHOD) {
        add_returns(site, exits);
        add_donated(site, exits, NODE_RETURN);
    }
    for (char *const *name = site->selection->expected_exceptions; name && *name; name++)
        add_throw(site, exits, *name);
    add_documented_throws(site, exits);
    add_donated(site, exits, NODE_THROW);
    if (flow_is_in_loop(statement)) {
        add_exit(exits, g_strdup("continue;"));
        if (flow_may_break(statement))
            add_exit(exits, g_strdup("break;"));
    }
    return exits;
}

static const char *form_of(const char *exit, const Clause *clause) {
    gboolean is_null = clause->kind == CLAUSE_NULL;
    if (g_str_has_prefix(exit, "return"))
        return is_null ? "return-if-null" : "return";
    if (g_str_has_prefix(exit, "throw"))
        return is_null ? "throw-if-null" : "throw";
    return is_null ? "skip-if-null" : "skip";
}

void propose_early_exit(Site *site) {
    if (!layout_can_precede(site->statement))
        return;
    g_autoptr(GPtrArray) exits = find_exits(site);
    const GPtrArray *clauses = site_clauses(site, site->statement);
    for (guint i = 0; i < clauses->len && i < 2 * site->width; i++) {
        const Clause *clause = g_ptr_array_index(clauses, i);
        FOR_EACH_IN(const char, exit, exits) {
            g_autofree char *code = g_strdup_printf("if (%s) {\n\t%s\n}", clause->text, exit);
            site_propose(site, form_of(exit, clause), layout_before(site->statement, code), clause->text);
        }
    }
}
