/* Code that the bug report spells out takes the place of code like it, or is added.
 *
 * Anyone may write a report, so it can only recombine what the file already has: no call that the file does
 * not make, but for questions to strings, numbers and collections, and no long text that could name a host or
 * a command. */
#include "base/text.h"
#include "generate/ingredients/effects.h"
#include "generate/schemas/schema.h"
#include "generate/site/layout.h"
#include "java/condition.h"

#include <string.h>

/* With its quotes: a separator or a sign. */
#define SHORT_STRING 5

/* A string from the report differs from the old one in at most so many characters. */
#define STRING_CHANGES 2

static gboolean has_variable(const Scope *scope, const char *name) {
    FOR_EACH_IN(const Symbol, variable, scope->variables)
        if (variable->name == name)
            return TRUE;
    return FALSE;
}

static gboolean is_inert_name(const Unit *unit, const Scope *scope, const char *name) {
    static const char *const CLASSES[] = {"java.lang.String", "java.lang.Math", "java.util.Map",
                                          "java.util.List"};
    for (gsize i = 0; i < G_N_ELEMENTS(CLASSES); i++)
        FOR_EACH_IN(const Symbol, member,
                    type_members(analysis_type(unit->analysis, CLASSES[i]), scope->self))
            if (member->name == name && symbol_is_inert(member) && !g_str_equal(name, "getClass"))
                return TRUE;
    return FALSE;
}

static gboolean reflects(const Symbol *method) {
    const Type *owner = method->owner;
    return owner && owner->package &&
           (type_is_class(owner, "java.lang.Class") || g_str_has_prefix(owner->package, "java.lang."));
}

/* `name` is that of a method, or of a class that is created. */
static gboolean may_call(const Unit *unit, const Scope *scope, const char *name) {
    gboolean is_known = FALSE;
    FOR_EACH_WITHIN(node, unit->root) {
        const Symbol *method = node->symbol && !symbol_is_variable(node->symbol) ? node->symbol : NULL;
        const char *made =
            method && method->kind == SYMBOL_CONSTRUCTOR && method->owner ? method->owner->class_name : NULL;
        if (!method || (made ? !g_str_equal(strrchr(made, '.') ? strrchr(made, '.') + 1 : made, name)
                             : method->name != name))
            continue;
        if (symbol_is_unsafe(method) || reflects(method))
            return FALSE;
        is_known = TRUE;
    }
    return is_known || is_inert_name(unit, scope, name) ||
           (g_ascii_isupper(*name) &&
            type_fits(unit_resolve_class(unit, name), analysis_type(unit->analysis, "java.lang.Throwable")));
}

/* Whether the code is harmless, and each name that it starts from means something here. */
static gboolean fits(Site *site, const char *code) {
    const Scope *scope = site_scope(site, site->statement);
    const Unit *unit = site->statement->unit;
    gboolean is_message = FALSE;
    for (Token token = {0}, last = {0}, next = {0}; token_next(code, token.end, &token); last = token) {
        const char *name = token_lexeme(code, &token);
        is_message = g_str_equal(name, "throw") || (is_message && *name != ';');
        if (g_str_equal(name, "::") ||
            (token.kind == TOKEN_STRING && !is_message && strlen(name) > SHORT_STRING &&
             !phrase_index_has(unit->phrases, name)))
            return FALSE;
        if (token.kind != TOKEN_IDENTIFIER)
            continue;
        gboolean is_call = token_next(code, token.end, &next) && code[next.start] == '(';
        gboolean is_member = last.end > 0 && code[last.start] == '.';
        if (is_call ? !may_call(unit, scope, name)
                    : !is_member && !has_variable(scope, name) &&
                          !(g_ascii_isupper(*name) &&
                            (phrase_index_has(unit->phrases, name) || g_str_equal(name, "Math"))))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_near_string(const Node *literal, const char *quoted) {
    int surplus[G_MAXUINT8 + 1] = {0};
    int changes = 0;
    for (guint at = literal->start; at < literal->end; at++)
        surplus[(guchar)literal->unit->source->text[at]]++;
    for (const char *at = quoted; *at; at++)
        surplus[(guchar)*at]--;
    for (gsize i = 0; i < G_N_ELEMENTS(surplus); i++)
        changes += ABS(surplus[i]);
    return changes <= STRING_CHANGES && !text_matches(quoted, "\\w[./:]\\w");
}

static gboolean shares_name(const Node *node, const char *code) {
    for (Token token = {0}; token_next(code, token.end, &token);)
        for (guint i = unit_token_at(node->unit, node->start);
             token.kind == TOKEN_IDENTIFIER && i < unit_token_at(node->unit, node->end); i++)
            if (node->unit->lexemes[i] == token_lexeme(code, &token))
                return TRUE;
    return FALSE;
}

static void use_statement(Site *site, const char *quoted) {
    const Node *statement = site->statement;
    gboolean leaves = g_str_has_prefix(quoted, "return") || g_str_has_prefix(quoted, "throw ");
    gboolean is_leaving = statement->kind == NODE_RETURN || statement->kind == NODE_THROW;
    g_autofree char *code = layout_code_of_piece(quoted);
    if (!leaves && layout_can_precede(statement))
        site_propose(site, "insert", layout_before(statement, code), quoted);
    if (!leaves && layout_can_follow(statement))
        site_propose(site, "insert", layout_after(statement, code), quoted);
    if (leaves ? is_leaving && (*quoted == 't' || shares_name(statement, quoted))
               : statement->kind == NODE_EXPRESSION_STATEMENT && shares_name(statement, quoted))
        site_propose(site, "statement", layout_instead(statement, code), quoted);
}

/* `name = value;` where the statement declares that name. */
static void use_value(Site *site, const char *quoted) {
    const Node *statement = site->statement;
    const Node *value =
        statement->kind == NODE_VARIABLE && statement->symbol ? node_child(statement, ROLE_VALUE) : NULL;
    const char *assigned = value ? strchr(quoted, '=') : NULL;
    g_autofree char *target = assigned ? g_strstrip(g_strndup(quoted, assigned - quoted)) : NULL;
    if (!target || !g_str_equal(target, statement->symbol->name))
        return;
    g_autofree char *text = g_strstrip(g_strndup(assigned + 1, strlen(assigned) - 2));
    if (fits(site, text))
        site_replace(site, "statement", value, text, BINDS_CONDITIONAL, text);
}

void propose_from_report(Site *site) {
    const ReportCode *code = site->selection->report_code;
    if (!code)
        return;
    FOR_EACH_IN(const char, quoted, code->statements) {
        use_value(site, quoted);
        if (node_is_statement(site->statement) && fits(site, quoted))
            use_statement(site, quoted);
    }
    FOR_EACH_IN(const Node, hole, site->holes) {
        gboolean is_condition =
            hole->role == ROLE_CONDITION && !node_binds_pattern(hole) && !condition_first_assigns(hole);
        gboolean is_string = hole->kind == NODE_LITERAL && type_is_class(hole->type, "java.lang.String");
        FOR_EACH_IN(const char, quoted, is_condition ? code->conditions : is_string ? code->strings : NULL)
            if (is_string ? is_near_string(hole, quoted) : shares_name(hole, quoted) && fits(site, quoted))
                site_replace(site, is_string ? "string" : "condition", hole, quoted,
                             is_string ? BINDS_PRIMARY : BINDS_OR, quoted);
    }
}
