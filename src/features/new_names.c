/* Whether an edit brings into its statement what sets the failing tests apart, or what its file has no use
 * for. */
#include "features/families.h"

#include "java/difference.h"

#include <string.h>

enum {
    NAMED,
    LITERAL,
    IDLE,
};

static const Feature FEATURES[] = {
    [NAMED] = {"named-in-test", 0, 1, NULL},
    [LITERAL] = {"literal-in-test", 0, 1, NULL},
    [IDLE] = {"uses-idle-member", 0, 1, NULL},
    {0},
};

/* A patch that spells out the value which the test expects has only learned the answer. */
static gboolean is_expected_value(const Evidence *evidence, const char *literal) {
    gsize quotes = *literal == '"' || *literal == '\'';
    g_autofree char *value = g_strndup(literal + quotes, MAX(strlen(literal), 2 * quotes) - 2 * quotes);
    return g_strv_contains((const char *const *)evidence->expected.values, value);
}

static void add_features(const Evidence *evidence, Candidate *candidate) {
    const Node *place = candidate->location->statement;
    const Unit *unit = place->unit;
    Span statement = span_of(unit, place->start, place->end);
    const char *text = candidate->rewrites[0].edit.text;
    gboolean holds[G_N_ELEMENTS(FEATURES)] = {0};
    for (Token token = {0}; token_next(text, token.end, &token);) {
        if (token.kind == TOKEN_KEYWORD || token.kind == TOKEN_PUNCTUATOR)
            continue;
        const char *lexeme = token_lexeme(text, &token);
        if (phrase_occurs(unit->phrases, &lexeme, 1, statement, G_MAXUINT))
            continue;
        if (token.kind != TOKEN_IDENTIFIER) {
            holds[LITERAL] |=
                topics_have_literal(evidence->topics, lexeme) && !is_expected_value(evidence, lexeme);
            continue;
        }
        holds[IDLE] |= evidence_is_idle_member(evidence, unit, lexeme);
        holds[NAMED] |= topics_have_name(evidence->topics, lexeme);
    }
    for (guint i = 0; FEATURES[i].name; i++)
        features_add(&candidate->features, &FEATURES[i], holds[i]);
}

const Family NEW_NAMES_FAMILY = {STAGE_CANDIDATE, FEATURES, .of_candidate = add_features};
