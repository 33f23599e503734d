/* The exception by which a test fails is caught, and the one that the test waits for is thrown in its place.
 * Or a `catch` that is there takes it too. */
#include "generate/schemas/schema.h"
#include "generate/site/exits.h"
#include "generate/site/layout.h"

static gboolean is_taken(const Site *site, const char *name) {
    FOR_EACH_WITHIN(node, node_member(site->statement))
        if (node->kind == NODE_VARIABLE && node->symbol && g_str_equal(node->symbol->name, name))
            return TRUE;
    return FALSE;
}

/* Those that keep the most of the old exception, for g_free; NULL if no constructor takes a message or cause.
 */
static char *arguments_for(Site *site, const Type *awaited, const Type *caught, const char *name) {
    gboolean takes[3] = {FALSE};
    FOR_EACH_IN(const Symbol, member, type_members(awaited, site_scope(site, site->statement)->self)) {
        guint count = member->kind == SYMBOL_CONSTRUCTOR ? member->parameters->len : 0;
        gboolean has_message =
            count > 0 && type_is_class(symbol_parameter(member, 0, FALSE), "java.lang.String");
        gboolean has_cause = count > 0 && type_fits(caught, symbol_parameter(member, count - 1, FALSE));
        takes[0] |= count == 2 && has_message && has_cause;
        takes[1] |= count == 1 && has_cause;
        takes[2] |= count == 1 && has_message;
    }
    return takes[0]   ? g_strdup_printf("%s.getMessage(), %s", name, name)
           : takes[1] ? g_strdup(name)
           : takes[2] ? g_strdup_printf("%s.getMessage()", name)
                      : NULL;
}

static void translate(Site *site, const Type *caught, const Type *awaited) {
    const Node *statement = site->statement;
    const char *name = is_taken(site, "e") ? "cause" : "e";
    g_autofree char *arguments = arguments_for(site, awaited, caught, name);
    if (!arguments || type_fits(caught, awaited))
        return;
    g_autofree char *old = layout_code_of(statement);
    g_autofree char *body = layout_in_block(old);
    g_autofree char *from = unit_spell_class(statement->unit, caught);
    g_autofree char *to = unit_spell_class(statement->unit, awaited);
    g_autofree char *code =
        g_strdup_printf("try %s catch (%s %s) {\n\tthrow new %s(%s);\n}", body, from, name, to, arguments);
    site_propose(site, "catch", layout_instead(statement, code), to);
}

static gboolean can_be_wrapped(const Node *statement) {
    if (statement->role != ROLE_STATEMENT || statement->kind != NODE_EXPRESSION_STATEMENT)
        return statement->role == ROLE_STATEMENT && statement->kind == NODE_RETURN;
    const Symbol *assigned = statement[1].kind == NODE_ASSIGN ? statement[2].symbol : NULL;
    return !node_is_constructor_call(statement + 1) && !(assigned && (assigned->flags & FLAG_FINAL));
}

static const Node *caught_type(const Node *clause) {
    const Node *parameter = clause->kind == NODE_CATCH ? node_child(clause, ROLE_PARAMETER) : NULL;
    return parameter ? node_child(parameter, ROLE_TYPE) : NULL;
}

static void widen_catches(Site *site, const Type *thrown) {
    const Node *inner = site->statement;
    while (inner->parent && inner->role != ROLE_MEMBER &&
           (inner->parent->kind != NODE_TRY || inner->role != ROLE_BODY))
        inner = inner->parent;
    if (!inner->parent || inner->role == ROLE_MEMBER)
        return;
    const Node *attempt = inner->parent;
    FOR_EACH_CHILD(clause, attempt)
        if (caught_type(clause) &&
            (type_fits(thrown, caught_type(clause)->type) || type_fits(caught_type(clause)->type, thrown)))
            return;
    g_autofree char *name = unit_spell_class(attempt->unit, thrown);
    FOR_EACH_CHILD(clause, attempt) {
        const Node *type = caught_type(clause);
        if (!type)
            continue;
        Edit edit = {attempt->unit->source, clause->start, type->end,
                     g_strdup_printf("%.*s | %s", (int)(type->end - clause->start),
                                     attempt->unit->source->text + clause->start, name)};
        site_propose(site, "alternative", (Rewrite){REWRITE_REPLACE, attempt, edit}, name);
    }
}

void propose_translate_exception(Site *site) {
    const Expectations *expected = &site->selection->expected;
    Analysis *analysis = site->statement->unit->analysis;
    for (GStrv thrown = expected->thrown; thrown && *thrown; thrown++) {
        const Type *caught = analysis_type(analysis, *thrown);
        if (!type_fits(caught, analysis_type(analysis, "java.lang.RuntimeException")))
            continue;
        widen_catches(site, caught);
        for (GStrv name = expected->exceptions; can_be_wrapped(site->statement) && *name; name++)
            if (exits_throwable(site, *name))
                translate(site, caught, exits_throwable(site, *name));
    }
}
