/* Whether an edit brings in what the bug report or the failing assertion mentions. */
#include "features/families.h"

enum {
    QUOTED,
    QUOTED_FURTHER, /* the tokens of the quote beyond the first run */
    NAMED,
    AWAITED_CONSTANT,
};

static const Feature FEATURES[] = {
    [QUOTED] = {"quoted-in-report", 0, 1, NULL},
    [QUOTED_FURTHER] = {"quoted-further", 0, 10, NULL},
    [NAMED] = {"named-in-report", 0, 1, NULL},
    [AWAITED_CONSTANT] = {"awaited-constant", 0, 1, NULL},
    {0},
};

/* Only the most telling mention counts, since a quote mostly holds the name, and the report the constant. */
static void add_features(const Evidence *evidence, Candidate *candidate) {
    const Edit *edit = &candidate->rewrites[0].edit;
    const Node *statement = candidate->location->statement;
    const Node *place = candidate->rewrites[0].node ? candidate->rewrites[0].node : statement;
    Features *features = &candidate->features;
    guint runs = evidence->quotes ? quotes_count_new(evidence->quotes, statement->unit, edit) : 0;
    if (runs > 0) {
        features_add(features, &FEATURES[QUOTED], 1);
        features_add(features, &FEATURES[QUOTED_FURTHER], MIN(runs - 1, FEATURES[QUOTED_FURTHER].most));
    } else if (edit_adds_any(edit, (const char *const *)evidence->constants)) {
        features_add(features, &FEATURES[AWAITED_CONSTANT], 1);
    } else {
        features_add(features, &FEATURES[NAMED],
                     evidence_has_new_name(evidence, node_member(place), edit->text));
    }
}

static gboolean may_occur(const Evidence *evidence, guint index) {
    return index == AWAITED_CONSTANT ? *evidence->constants != NULL
           : index == NAMED          ? g_hash_table_size(evidence->code_names) > 0
                                     : evidence->quotes != NULL;
}

const Family MENTION_FAMILY = {STAGE_CANDIDATE, FEATURES, .of_candidate = add_features,
                               .may_occur = may_occur};
