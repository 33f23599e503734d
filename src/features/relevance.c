/* How much a statement has to do with the failing tests and the report, by its names, and how much of it
 * could be wrong. */
#include "features/families.h"

#include "evidence/changed_code.h"
#include "evidence/words.h"

#include <math.h>
#include <string.h>

enum {
    CALLED_BY_TEST,
    CALLED_AT_FAILURE,
    METHOD_WORDS_IN_TEST,
    WORDS_IN_TEST,
    METHOD_WORDS_IN_SUMMARY,
    WORDS_IN_SUMMARY,
    TEXT_IN_FAILURE,
    STATEMENT_SIZE,
    METHOD_SIZE,
};

static const Feature FEATURES[] = {
    [CALLED_BY_TEST] = {"called-by-test", 0, 1, NULL},
    [CALLED_AT_FAILURE] = {"called-at-failure", 0, 1, NULL},
    [METHOD_WORDS_IN_TEST] = {"method-words-in-test", 0, 1, NULL},
    [WORDS_IN_TEST] = {"words-in-test", 0, 1, NULL},
    [METHOD_WORDS_IN_SUMMARY] = {"method-words-in-summary", 0, 1, NULL},
    [WORDS_IN_SUMMARY] = {"words-in-summary", 0, 1, NULL},
    [TEXT_IN_FAILURE] = {"text-in-failure", 0, 1, NULL},
    [STATEMENT_SIZE] = {"statement-size", 0, INFINITY, NULL},
    [METHOD_SIZE] = {"method-size", 0, INFINITY, NULL},
    {0},
};

/* Shorter words and strings stand everywhere. */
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
        counts->in_test += g_hash_table_contains(evidence->test_code.words, g_intern_string(*word));
        counts->in_summary += g_strv_contains((const char *const *)summary, *word);
    }
}

/* In quarters, so that a recorded table can join statements that are alike. */
static double share(guint part, guint whole) {
    return whole ? round(4.0 * part / whole) / 4 : 0;
}

static gboolean is_in_a_failure(const Suite *suite, const char *literal) {
    g_autofree char *text = g_strndup(literal + 1, MAX(strlen(literal), 2) - 2);
    for (guint i = 0; strlen(g_strstrip(text)) >= SHORTEST_WORD && i < suite->failing->len; i++) {
        const char *failure = ((const Test *)suite->failing->pdata[i])->failure;
        if (failure && strstr(failure + strcspn(failure, ":"), text))
            return TRUE;
    }
    return FALSE;
}

static const char *called_name(const Node *member) {
    if (member->kind != NODE_METHOD || !member->symbol)
        return NULL;
    const Type *owner = member->symbol->owner;
    if (member->symbol->kind != SYMBOL_CONSTRUCTOR || !owner || !owner->class_name)
        return member->symbol->name;
    const char *dot = strrchr(owner->class_name, '.');
    return g_intern_string(dot ? dot + 1 : owner->class_name);
}

static void add_features(const Evidence *evidence, Location *location) {
    const Unit *unit = location->statement->unit;
    const Node *member = node_member(location->statement);
    const char *name = called_name(member);
    Features *features = &location->features;
    g_auto(GStrv) summary = words_split(evidence->report ? evidence->report->summary : "", -1);
    g_autoptr(GArray) tokens = statement_tokens(location->statement);
    WordCounts of_method = {0};
    WordCounts own = {0};
    gboolean is_quoted = FALSE;
    count_words(evidence, summary, name ? name : "", &of_method);
    for (guint i = 0; i < tokens->len; i++) {
        guint index = g_array_index(tokens, guint, i);
        if (g_array_index(unit->tokens, Token, index).kind == TOKEN_IDENTIFIER)
            count_words(evidence, summary, unit->lexemes[index], &own);
        else if (unit->lexemes[index][0] == '"')
            is_quoted = is_quoted || is_in_a_failure(evidence->suite, unit->lexemes[index]);
    }
    features_add(features, &FEATURES[CALLED_BY_TEST],
                 g_hash_table_contains(evidence->test_code.called, name));
    features_add(features, &FEATURES[CALLED_AT_FAILURE],
                 g_hash_table_contains(evidence->test_code.called_at_failure, name));
    features_add(features, &FEATURES[METHOD_WORDS_IN_TEST], share(of_method.in_test, of_method.all));
    features_add(features, &FEATURES[WORDS_IN_TEST], share(own.in_test, own.all));
    features_add(features, &FEATURES[METHOD_WORDS_IN_SUMMARY], share(of_method.in_summary, of_method.all));
    features_add(features, &FEATURES[WORDS_IN_SUMMARY], share(own.in_summary, own.all));
    features_add(features, &FEATURES[TEXT_IN_FAILURE], is_quoted);
    features_add(features, &FEATURES[STATEMENT_SIZE], g_bit_storage(tokens->len));
    features_add(features, &FEATURES[METHOD_SIZE], g_bit_storage(node_token_count(member)));
}

const Family RELEVANCE_FAMILY = {STAGE_LOCATION, FEATURES, .of_location = add_features};
