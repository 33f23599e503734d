/* A whole statement gives way to another: a call for an assignment, another way out, or a loop for an `if`.
 */
#include "generate/schemas/schema.h"
#include "generate/site/exits.h"
#include "generate/site/layout.h"
#include "java/flow.h"

#include <string.h>

static void replace(Site *site, const char *form, const char *code) {
    site_propose(site, form, layout_instead(site->statement, code), code);
}

/* As when a field's setter does a check that the assignment passes by. */
static void call_for_assignment(Site *site, const Node *assignment) {
    const Node *value = node_child(assignment, ROLE_RIGHT);
    if (!value || !assignment[1].symbol || assignment[1].symbol->kind != SYMBOL_FIELD)
        return;
    const Type *nothing = analysis_type(value->unit->analysis, "void");
    FOR_EACH_IN(const Expression, call, pool_wrappers(site_pool(site, value), value, nothing)) {
        g_autofree char *code = g_strconcat(call->text, ";", NULL);
        site_propose_expression(site, "call", layout_instead(site->statement, code), call);
    }
}

/* The result of `text.trim();` is lost. */
static void keep_result(Site *site, const Node *call) {
    if (!call->type || call->type->kind == TYPE_VOID)
        return;
    g_autofree char *code = layout_code_of(site->statement);
    FOR_EACH_CHILD(part, call) {
        if (!hole_is_value(part) || (part->kind != NODE_IDENTIFIER && part->kind != NODE_SELECT) ||
            part->type != call->type || !flow_may_assign(call, part->symbol) ||
            (part->role == ROLE_RECEIVER && call->symbol && g_str_has_prefix(call->symbol->name, "append")))
            continue;
        g_autofree char *target = node_text(part);
        g_autofree char *assignment = g_strjoin(" = ", target, code, NULL);
        replace(site, "keep-result", assignment);
    }
}

static void replace_with_donors(Site *site) {
    guint room = site->width / 2;
    FOR_EACH_IN(const Donor, donor, site_donors(site, site->statement)) {
        if (donor->node->kind != NODE_EXPRESSION_STATEMENT || donor->absent || room == 0 || !room--)
            continue;
        g_autofree char *code = layout_code_of(donor->node);
        replace(site, "donor", code);
    }
}

/* The new exception keeps what it can of the old one's arguments: all of them, or else the last ones. */
static void change_exception(Site *site, const Node *creation, const char *name) {
    const Type *type = exits_throwable(site, name);
    const GPtrArray *members = type_members(type, site_scope(site, site->statement)->self);
    guint count = node_count_children(creation, ROLE_ARGUMENT);
    for (const Node *first = node_child(creation, ROLE_ARGUMENT); first; first = node_next(first), count--) {
        FOR_EACH_IN(const Symbol, constructor, members) {
            gboolean fits = constructor->kind == SYMBOL_CONSTRUCTOR && constructor->parameters->len == count;
            guint index = 0;
            for (const Node *argument = first; fits && argument; argument = node_next(argument))
                fits = type_fits(argument->type, symbol_parameter(constructor, index++, FALSE));
            if (!fits)
                continue;
            g_autofree char *spelled = unit_spell_class(creation->unit, type);
            g_autofree char *text =
                g_strdup_printf("new %s(%.*s", spelled, (int)(creation->end - first->start),
                                creation->unit->source->text + first->start);
            site_replace(site, "exception", creation, text, BINDS_PRIMARY, text);
            return;
        }
    }
}

static void leave_otherwise(Site *site) {
    const Node *statement = site->statement;
    gboolean is_creation =
        statement->kind == NODE_THROW && (statement[1].kind == NODE_NEW || statement[1].kind == NODE_CALL);
    for (GStrv name = site->selection->expected.exceptions; is_creation && name && *name; name++)
        change_exception(site, statement + 1, *name);
    g_autoptr(GPtrArray) exits = g_ptr_array_new_with_free_func(g_free);
    if (statement->kind != NODE_RETURN)
        exits_add_returns(site, exits);
    exits_add_throws(site, exits);
    if (flow_can_skip(statement))
        exits_add_skips(site, exits);
    FOR_EACH_IN(const char, exit, exits) {
        g_autofree char *code = exit_with_reason(exit, "Unexpected state");
        replace(site, "exit", code);
    }
}

/* A new loop that caught a `break` would change that jump in disguise. */
static void repeat(Site *site) {
    const Node *statement = site->statement;
    const Node *body = node_child(statement, ROLE_THEN);
    if (!body || node_child(statement, ROLE_ELSE) || node_is_constant(statement + 1) ||
        !flow_can_complete(body) || flow_jumps_out_of(body))
        return;
    Edit edit = {statement->unit->source, statement->start, statement->start + strlen("if"),
                 g_strdup("while")};
    site_propose(site, "loop", (Rewrite){REWRITE_REPLACE, statement, edit}, "");
}

void propose_replace_statement(Site *site) {
    const Node *statement = site->statement;
    if (statement->kind == NODE_IF && statement->role == ROLE_STATEMENT)
        repeat(site);
    if (statement->kind >= NODE_RETURN && statement->kind <= NODE_CONTINUE && exits_are_possible(site) &&
        site_keeps_catches(statement, NULL))
        leave_otherwise(site);
    if (statement->kind != NODE_EXPRESSION_STATEMENT || !flow_can_skip(statement) ||
        !site_keeps_catches(statement, NULL))
        return;
    if (statement[1].kind == NODE_ASSIGN)
        call_for_assignment(site, statement + 1);
    if (statement[1].kind == NODE_CALL)
        keep_result(site, statement + 1);
    replace_with_donors(site);
}
