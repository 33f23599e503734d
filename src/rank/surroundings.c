#include "rank/surroundings.h"

#include "java/flow.h"
#include "rank/outline.h"

#define RECENT_TOKENS 25

const char *const SETTING_NAMES[SETTING_COUNT] = {
    "always",  "at-if", "at-loop", "at-return", "at-throw",  "at-declaration", "at-assignment",
    "at-call", "first", "last",    "in-loop",   "in-branch", "in-constructor",
};

static guint settings_of(const Node *statement) {
    const Node *member = node_member(statement);
    const Node *block = statement->parent;
    gboolean is_simple = statement->kind == NODE_EXPRESSION_STATEMENT;
    const gboolean holds[SETTING_COUNT] = {
        [SETTING_ALWAYS] = TRUE,
        [SETTING_IF] = statement->kind == NODE_IF,
        [SETTING_LOOP] = node_is_loop(statement),
        [SETTING_RETURN] = statement->kind == NODE_RETURN,
        [SETTING_THROW] = statement->kind == NODE_THROW,
        [SETTING_DECLARATION] = statement->kind == NODE_VARIABLE,
        [SETTING_ASSIGNMENT] = is_simple && statement[1].kind != NODE_CALL,
        [SETTING_CALL] = is_simple && statement[1].kind == NODE_CALL,
        [SETTING_FIRST] = block->parent == member && statement == block + 1,
        [SETTING_LAST] = !node_next(statement),
        [SETTING_IN_LOOP] = flow_is_in_loop(statement),
        [SETTING_IN_BRANCH] = block->kind == NODE_IF || block->role == ROLE_THEN || block->role == ROLE_ELSE,
        [SETTING_IN_CONSTRUCTOR] = member->symbol && member->symbol->kind == SYMBOL_CONSTRUCTOR,
    };
    guint settings = 0;
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        settings |= holds[setting] ? 1U << setting : 0;
    return settings;
}

static void read_local(Surroundings *surroundings, const Node *node) {
    Local *local = g_hash_table_lookup(surroundings->locals, node->symbol->name);
    if (!local) {
        local = g_new0(Local, 1);
        local->letter = (char)(node->symbol->kind == SYMBOL_PARAMETER ? LETTER_PARAMETER
                               : node->role == ROLE_INIT              ? LETTER_COUNTER
                                                                      : LETTER_LOCAL);
        g_hash_table_insert(surroundings->locals, (gpointer)node->symbol->name, local);
    }
    gboolean is_set =
        node->kind == NODE_VARIABLE || (node->role == ROLE_LEFT && node->parent->kind == NODE_ASSIGN);
    guint at = unit_token_at(node->unit, node->start);
    local->uses += !is_set;
    local->is_just_set |=
        is_set && at < surroundings->statement.first && at + RECENT_TOKENS >= surroundings->statement.first;
}

Surroundings *surroundings_new(const Node *statement) {
    const Node *method = node_member(statement);
    const Unit *unit = statement->unit;
    Surroundings *surroundings = g_new(Surroundings, 1);
    *surroundings = (Surroundings){unit,
                                   span_of(unit, method->start, method->end),
                                   span_of(unit, statement->start, statement->end),
                                   g_hash_table_new_full(NULL, NULL, NULL, g_free),
                                   method->symbol ? method->symbol->name : NULL,
                                   settings_of(statement)};
    FOR_EACH_WITHIN(node, method)
        if (node->symbol && node->symbol->kind <= SYMBOL_PARAMETER)
            read_local(surroundings, node);
    return surroundings;
}

void surroundings_free(Surroundings *surroundings) {
    g_hash_table_unref(surroundings->locals);
    g_free(surroundings);
}

void surroundings_outline(const Surroundings *surroundings, const char *const *lexemes, guint count,
                          const char *next, char *outline) {
    guint length = 0;
    for (guint i = 0; i < count && length < OUTLINE_LENGTH; i++) {
        gboolean is_called = (i + 1 < count ? lexemes[i + 1] : next)[0] == '(';
        gboolean is_member = i > 0 && lexemes[i - 1][0] == '.';
        const Local *local =
            is_called || is_member ? NULL : g_hash_table_lookup(surroundings->locals, lexemes[i]);
        if (local)
            outline[length] = local->letter;
        else if (is_called && !is_member && lexemes[i] == surroundings->name)
            outline[length] = LETTER_OWN_METHOD;
        else
            outline[length] = outline_letter(lexemes[i], is_called);
        length += outline[length] != '\0';
    }
    outline[length] = '\0';
}
