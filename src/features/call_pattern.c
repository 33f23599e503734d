/* Whether an edit adds a call that the project's code makes together with one of the statement's. */
#include "features/families.h"

#include "evidence/pieces.h"
#include "java/difference.h"

#include <math.h>
#include <string.h>

static const Feature FEATURES[] = {{"call-pattern", 0, 1, NULL}, {0}};

static gboolean is_made_in(const Node *member, const VariableCall *call) {
    const char *phrase[] = {call->variable, g_intern_static_string("."), call->method};
    return phrase_occurs(member->unit->phrases, phrase, G_N_ELEMENTS(phrase),
                         span_of(member->unit, member->start, member->end), G_MAXUINT);
}

static double strongest_pairing(ProjectCode *code, const Node *statement, const VariableCall *added) {
    double strongest = 0;
    FOR_EACH_WITHIN(node, statement) {
        const Node *receiver =
            node->kind == NODE_CALL && node->symbol ? node_child(node, ROLE_RECEIVER) : NULL;
        if (receiver && receiver->symbol && receiver->symbol->name == added->variable)
            strongest = fmax(strongest, project_code_pairing(code, node->symbol->name, added->method));
    }
    return strongest;
}

static void add_features(const Evidence *evidence, Candidate *candidate) {
    const Node *statement = candidate->location->statement;
    const char *text = candidate->rewrites[0].edit.text;
    g_autoptr(GArray) calls = strchr(text, '.') ? variable_calls_in(text) : NULL;
    double strongest = 0;
    for (guint i = 0; calls && i < calls->len; i++) {
        const VariableCall *added = &g_array_index(calls, VariableCall, i);
        if (!is_made_in(node_member(statement), added))
            strongest = fmax(strongest, strongest_pairing(evidence->project_code, statement, added));
    }
    features_add(&candidate->features, FEATURES, strongest);
}

const Family CALL_PATTERN_FAMILY = {STAGE_CANDIDATE, FEATURES, .of_candidate = add_features};
