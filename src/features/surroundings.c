#include "features/surroundings.h"

#include "features/abstract_tokens.h"
#include "java/flow.h"

#define RECENT_TOKENS 25

const char *const STATEMENT_FEATURE_NAMES[STATEMENT_FEATURE_COUNT] = {
    "always",  "at-if", "at-loop", "at-return", "at-throw",  "at-declaration", "at-assignment",
    "at-call", "first", "last",    "in-loop",   "in-branch", "in-constructor",
};

static guint statement_features_of(const Node *statement) {
    const Node *member = node_member(statement);
    const Node *block = statement->parent;
    gboolean is_simple = statement->kind == NODE_EXPRESSION_STATEMENT;
    const gboolean holds[STATEMENT_FEATURE_COUNT] = {
        [STATEMENT_ALWAYS] = TRUE,
        [STATEMENT_IF] = statement->kind == NODE_IF,
        [STATEMENT_LOOP] = node_is_loop(statement),
        [STATEMENT_RETURN] = statement->kind == NODE_RETURN,
        [STATEMENT_THROW] = statement->kind == NODE_THROW,
        [STATEMENT_DECLARATION] = statement->kind == NODE_VARIABLE,
        [STATEMENT_ASSIGNMENT] = is_simple && statement[1].kind != NODE_CALL,
        [STATEMENT_CALL] = is_simple && statement[1].kind == NODE_CALL,
        [STATEMENT_FIRST] = block->parent == member && statement == block + 1,
        [STATEMENT_LAST] = !node_next(statement),
        [STATEMENT_IN_LOOP] = flow_is_in_loop(statement),
        [STATEMENT_IN_BRANCH] =
            block->kind == NODE_IF || block->role == ROLE_THEN || block->role == ROLE_ELSE,
        [STATEMENT_IN_CONSTRUCTOR] = member->symbol && member->symbol->kind == SYMBOL_CONSTRUCTOR,
    };
    guint statement_features = 0;
    for (StatementFeature feature = 0; feature < STATEMENT_FEATURE_COUNT; feature++)
        statement_features |= holds[feature] ? 1U << feature : 0;
    return statement_features;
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

Surroundings *surroundings_new(const Node *statement, ProjectNgrams *project) {
    const Node *method = node_member(statement);
    const Unit *unit = statement->unit;
    Surroundings *surroundings = g_new(Surroundings, 1);
    *surroundings = (Surroundings){unit,
                                   span_of(unit, method->start, method->end),
                                   span_of(unit, statement->start, statement->end),
                                   g_hash_table_new_full(NULL, NULL, NULL, g_free),
                                   method->symbol ? method->symbol->name : NULL,
                                   statement_features_of(statement),
                                   project ? cue_reader_new(statement, project) : NULL};
    FOR_EACH_WITHIN(node, method)
        if (node->symbol && node->symbol->kind <= SYMBOL_PARAMETER)
            read_local(surroundings, node);
    return surroundings;
}

void surroundings_free(Surroundings *surroundings) {
    g_hash_table_unref(surroundings->locals);
    g_clear_pointer(&surroundings->cues, cue_reader_free);
    g_free(surroundings);
}

void surroundings_abstract(const Surroundings *surroundings, const char *const *lexemes, guint count,
                           const char *next, char *letters) {
    guint length = 0;
    for (guint i = 0; i < count && length < ABSTRACT_LENGTH; i++) {
        gboolean is_called = (i + 1 < count ? lexemes[i + 1] : next)[0] == '(';
        gboolean is_member = i > 0 && lexemes[i - 1][0] == '.';
        const Local *local =
            is_called || is_member ? NULL : g_hash_table_lookup(surroundings->locals, lexemes[i]);
        if (local)
            letters[length] = local->letter;
        else if (is_called && !is_member && lexemes[i] == surroundings->name)
            letters[length] = LETTER_OWN_METHOD;
        else
            letters[length] = abstract_letter(lexemes[i], is_called);
        length += letters[length] != '\0';
    }
    letters[length] = '\0';
}
