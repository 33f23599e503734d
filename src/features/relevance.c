/* How much a statement has to do with the failing tests and the report, by its names, and how much of it
 * could be wrong. */
#include "features/families.h"

#include "evidence/changed_code.h"
#include "evidence/words.h"

#include <math.h>
#include <string.h>

enum {
    WORDS_IN_TEST,
    WORDS_IN_SUMMARY,
    STATEMENT_SIZE,
    IN_ACCESSOR, /* few tests call any one, so Ochiai overrates it */
};

static const Feature FEATURES[] = {
    [WORDS_IN_TEST] = {"words-in-test", 0, 1, NULL},
    [WORDS_IN_SUMMARY] = {"words-in-summary", 0, 1, NULL},
    [STATEMENT_SIZE] = {"statement-size", 0, INFINITY, NULL},
    [IN_ACCESSOR] = {"in-accessor", 0, 1, NULL},
    {0},
};

/* Shorter words stand everywhere. */
#define SHORTEST_WORD 3

typedef struct {
    guint all;
    guint in_test;
    guint in_summary;
} WordCounts;

static void count_words(const Evidence *evidence, char *const *summary, const char *name,
                        WordCounts *counts) {
    g_auto(GStrv) words = words_split(name, -1);
    for (GStrv word = words; *word; word++) {
        if (strlen(*word) < SHORTEST_WORD)
            continue;
        counts->all++;
        counts->in_test += g_hash_table_contains(evidence->test_words, g_intern_string(*word));
        counts->in_summary += g_strv_contains((const char *const *)summary, *word);
    }
}

/* In quarters, so that a recorded table can join statements that are alike. */
static double share(guint part, guint whole) {
    return whole ? round(4.0 * part / whole) / 4 : 0;
}

/* A builder keeps its settings in a field of its product. */
static gboolean is_plain_variable(const Node *node) {
    return node &&
           (node->kind == NODE_IDENTIFIER || (node->kind == NODE_SELECT && node[1].kind == NODE_IDENTIFIER));
}

static gboolean only_returns(const Node *statement) {
    return statement->kind == NODE_RETURN && is_plain_variable(node_child(statement, ROLE_VALUE));
}

static gboolean only_stores(const Node *statement) {
    return statement->kind == NODE_EXPRESSION_STATEMENT && statement[1].kind == NODE_ASSIGN &&
           is_plain_variable(node_child(statement + 1, ROLE_LEFT)) &&
           is_plain_variable(node_child(statement + 1, ROLE_RIGHT));
}

/* A getter, or a setter that may return its object. */
static gboolean is_accessor(const Node *member) {
    const Node *body =
        member->symbol && member->symbol->kind == SYMBOL_METHOD ? node_child(member, ROLE_BODY) : NULL;
    const Node *first = body ? node_child(body, ROLE_STATEMENT) : NULL;
    const Node *second = first ? node_next(first) : NULL;
    return first && (only_returns(first) || (only_stores(first) && (!second || only_returns(second))));
}

static void add_features(const Evidence *evidence, Location *location) {
    const Unit *unit = location->statement->unit;
    g_auto(GStrv) summary = words_split(evidence->report ? evidence->report->summary : "", -1);
    g_autoptr(GArray) tokens = statement_tokens(location->statement);
    WordCounts counts = {0};
    for (guint i = 0; i < tokens->len; i++) {
        guint index = g_array_index(tokens, guint, i);
        if (g_array_index(unit->tokens, Token, index).kind == TOKEN_IDENTIFIER)
            count_words(evidence, summary, unit->lexemes[index], &counts);
    }
    features_add(&location->features, &FEATURES[WORDS_IN_TEST], share(counts.in_test, counts.all));
    features_add(&location->features, &FEATURES[WORDS_IN_SUMMARY], share(counts.in_summary, counts.all));
    features_add(&location->features, &FEATURES[STATEMENT_SIZE], g_bit_storage(tokens->len));
    features_add(&location->features, &FEATURES[IN_ACCESSOR], is_accessor(node_member(location->statement)));
}

const Family RELEVANCE_FAMILY = {STAGE_LOCATION, FEATURES, .of_location = add_features};
