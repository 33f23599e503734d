#include "generate/site/exits.h"

#include "base/text.h"
#include "generate/site/awaited.h"
#include "generate/site/layout.h"
#include "java/flow.h"

#include <string.h>

/* Of each source of values and exceptions, this many are tried. */
#define CHOICES 3

/* A longer text from a test is that test's answer, and no constant of the program. */
#define EXPECTED_TEXT_LENGTH 12

/* A shorter text is in many a message by chance. */
#define TELLING_LENGTH 4

/* Stands in an exit for the text of a message. */
#define REASON "\a"

static void add_exit(GPtrArray *exits, char *code) {
    if (g_ptr_array_find_with_equal_func(exits, code, g_str_equal, NULL))
        g_free(code);
    else
        g_ptr_array_add(exits, code);
}

gboolean exits_are_possible(const Site *site) {
    return !node_enclosing(site->statement, NODE_SWITCH_EXPRESSION) &&
           node_function(site->statement)->kind == NODE_METHOD;
}

static void add_donated_returns(Site *site, GPtrArray *exits) {
    guint room = CHOICES;
    FOR_EACH_IN(const Donor, donor, site_donors(site, site->statement))
        if (donor->node->kind == NODE_RETURN && room > 0 && room--)
            add_exit(exits, donor_adapt(donor, layout_code_of(donor->node)));
}

void exits_add_returns(Site *site, GPtrArray *exits) {
    const Symbol *method = node_member(site->statement)->symbol;
    const Type *result = node_result_type(site->statement);
    if (method && method->kind != SYMBOL_METHOD)
        return;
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
    add_donated_returns(site, exits);
}

void exits_add_usual_returns(Site *site, GPtrArray *exits) {
    const Type *result = node_result_type(site->statement);
    FOR_EACH_IN(const Expression, value, pool_usual_values(site_pool(site, site->statement), result))
        if (exits->len < CHOICES && (!type_is_primitive(result) || value->text[0] == '-'))
            add_exit(exits, g_strdup_printf("return %s;", value->text));
}

/* The literal of type `result` that prints as `value`, or NULL. */
static char *spell_value(const char *value, const Type *result) {
    static const char *const SPECIAL[][2] = {
        {"NaN", "NaN"}, {"Infinity", "POSITIVE_INFINITY"}, {"-Infinity", "NEGATIVE_INFINITY"}};
    if (type_is_class(result, "java.lang.String"))
        return strlen(value) <= EXPECTED_TEXT_LENGTH && text_matches(value, "^[ !#-\\[\\]-~]*\\z")
                   ? g_strconcat("\"", value, "\"", NULL)
                   : NULL;
    if (!type_is_numeric(result) || result->unboxed < TYPE_INT)
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(SPECIAL) && !type_is_integral(result); i++)
        if (g_str_equal(value, SPECIAL[i][0]))
            return g_strconcat(result->unboxed == TYPE_FLOAT ? "Float." : "Double.", SPECIAL[i][1], NULL);
    if (!text_matches(value, type_is_integral(result) ? "^-?(0|[1-9]\\d{0,8})\\z" : "^-?\\d\\.\\d\\z"))
        return NULL;
    return g_strconcat(value,
                       result->unboxed == TYPE_FLOAT  ? "f"
                       : result->unboxed == TYPE_LONG ? "L"
                                                      : "",
                       NULL);
}

void exits_add_expected_returns(Site *site, GPtrArray *exits) {
    for (GStrv value = site->selection->expected.values; value && *value; value++) {
        g_autofree char *literal = spell_value(*value, node_result_type(site->statement));
        if (literal)
            add_exit(exits, g_strdup_printf("return %s;", literal));
    }
    g_autoptr(GPtrArray) constants = site_awaited_constants(site);
    FOR_EACH_IN(const Expression, constant, constants)
        if (constant->type == node_result_type(site->statement))
            add_exit(exits, g_strdup_printf("return %s;", constant->text));
}

const Type *exits_throwable(Site *site, const char *name) {
    const Type *type = unit_resolve_class(site->statement->unit, name);
    return type && !(type->flags & FLAG_ABSTRACT) &&
                   type_fits(type, analysis_type(type->analysis, "java.lang.Throwable")) &&
                   flow_may_throw(site->statement, type)
               ? type
               : NULL;
}

/* The likeliest value for each parameter; NULL if one has none. */
static char *guess_arguments(Site *site, const Symbol *constructor) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < constructor->parameters->len; i++) {
        const Type *wanted = symbol_parameter(constructor, i, FALSE);
        const char *argument = i == 0 && type_is_class(wanted, "java.lang.String") ? "\"" REASON "\"" : NULL;
        FOR_EACH_IN(const Expression, atom, pool_ingredients(site_pool(site, site->statement))->atoms)
            if (!argument && atom->type->kind != TYPE_NULL && type_fits(atom->type, wanted))
                argument = atom->text;
        if (!argument)
            return NULL;
        g_string_append(g_string_append(text, i ? ", " : ""), argument);
    }
    return g_string_free(g_steal_pointer(&text), FALSE);
}

/* By the constructor with the fewest parameters. */
static void add_throw(Site *site, GPtrArray *exits, const char *name) {
    const Type *type = exits_throwable(site, name);
    g_autofree char *best = NULL;
    guint fewest = G_MAXUINT;
    FOR_EACH_IN(const Symbol, member, type_members(type, site_scope(site, site->statement)->self)) {
        char *arguments = member->kind == SYMBOL_CONSTRUCTOR && member->parameters->len < fewest
                              ? guess_arguments(site, member)
                              : NULL;
        if (!arguments)
            continue;
        g_free(best);
        best = arguments;
        fewest = member->parameters->len;
    }
    g_autofree char *spelled = best ? unit_spell_class(site->statement->unit, type) : NULL;
    if (spelled)
        add_exit(exits, g_strdup_printf("throw new %s(%s);", spelled, best));
}

static gboolean is_awaited_text(const Site *site, const Node *literal) {
    const Expectations *expected = &site->selection->expected;
    g_autofree char *text =
        g_strndup(literal->unit->source->text + literal->start + 1, literal->end - literal->start - 2);
    for (GStrv value = expected->values; value && *value; value++)
        if (strlen(text) >= TELLING_LENGTH && strstr(*value, text))
            return TRUE;
    for (GStrv quoted = expected->literals; quoted && *quoted; quoted++) {
        g_autofree char *words = g_strndup(*quoted + 1, strlen(*quoted) - 2);
        if (strlen(words) >= TELLING_LENGTH && strstr(text, words))
            return TRUE;
    }
    return FALSE;
}

/* A message was written for another condition, and would mislead here unless a test asks for it. */
static gboolean has_foreign_message(const Site *site, const Node *statement) {
    gboolean has_message = FALSE;
    FOR_EACH_WITHIN(node, statement) {
        if (node->kind != NODE_LITERAL || !type_is_class(node->type, "java.lang.String"))
            continue;
        if (is_awaited_text(site, node))
            return FALSE;
        has_message = TRUE;
    }
    return has_message;
}

static void add_donated_throws(Site *site, GPtrArray *exits) {
    guint most = exits->len + CHOICES;
    FOR_EACH_IN(const Donor, donor, site_donors(site, site->statement)) {
        const Node *statement = donor->node;
        if (statement->kind != NODE_THROW || exits->len >= most)
            continue;
        if (!has_foreign_message(site, statement))
            add_exit(exits, donor_adapt(donor, layout_code_of(statement)));
        else if (statement[1].type && statement[1].type->class_name)
            add_throw(site, exits, statement[1].type->class_name);
    }
}

char *exit_with_reason(const char *exit, const char *reason) {
    const char *gap = strstr(exit, "\"" REASON "\"");
    if (!gap)
        return g_strdup(exit);
    GString *text = g_string_new_len(exit, gap + 1 - exit);
    g_autofree char *line = tokens_on_one_line(reason);
    for (const char *at = line; *at; at++)
        g_string_append_c(g_string_append(text, *at == '"' || *at == '\\' ? "\\" : ""), *at);
    return g_string_free(g_string_append(text, gap + 2), FALSE);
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

void exits_add_throws(Site *site, GPtrArray *exits) {
    for (GStrv name = site->selection->expected.exceptions; name && *name; name++)
        add_throw(site, exits, *name);
    add_documented_throws(site, exits);
    add_donated_throws(site, exits);
}

void exits_add_skips(Site *site, GPtrArray *exits) {
    if (!flow_is_in_loop(site->statement))
        return;
    add_exit(exits, g_strdup("continue;"));
    if (flow_may_break(site->statement))
        add_exit(exits, g_strdup("break;"));
}
