#include "features/change.h"

#include "evidence/changed_code.h"
#include "features/families.h"

#include <math.h>

enum {
    CHANGED,
    IN_CAUSE,
    IN_NEW_MEMBER,
    DEPENDS,
    EMPTY_BLOCK,
};

static const Feature OF_LOCATION[] = {
    [CHANGED] = {"changed", 0, 1, NULL},
    [IN_CAUSE] = {"in-cause", 0, 1, NULL},
    [IN_NEW_MEMBER] = {"in-new-member", 0, 1, NULL},
    [DEPENDS] = {"depends-on-change", 0, 1, NULL},
    [EMPTY_BLOCK] = {"is-empty-block", 0, 1, NULL},
    {0},
};

static void add_of_location(const Evidence *evidence, Location *location) {
    const RecentChange *change = evidence->change;
    const Node *statement = location->statement;
    if (!change)
        return;
    gboolean is_new = statement_is_in_new_member(change, statement);
    gboolean is_changed = is_new || statement_is_at_change(change, statement);
    gboolean is_cause = statement_is_at_cause(change, statement);
    features_add(&location->features, &OF_LOCATION[CHANGED], is_changed);
    features_add(&location->features, &OF_LOCATION[IN_CAUSE], is_cause);
    features_add(&location->features, &OF_LOCATION[IN_NEW_MEMBER], is_new && !is_cause);
    features_add(&location->features, &OF_LOCATION[DEPENDS],
                 !is_changed && statement_depends_on_change(change, evidence->changed_names, statement));
    features_add(&location->features, &OF_LOCATION[EMPTY_BLOCK], node_is_empty_block(statement));
}

gboolean location_is_changed(const Location *location) {
    return features_get(&location->features, &OF_LOCATION[CHANGED]) != 0;
}

const Family CHANGE_FAMILY = {STAGE_LOCATION, OF_LOCATION, .of_location = add_of_location};

const Feature UNDO_FEATURES[] = {
    [UNDO_PART] = {"undoes-part", 0, 1, "It puts back a part of the old version."},
    [UNDO_CHOICES] = {"undo-choices", 0, INFINITY, NULL},
    [UNDO_UNDER_CONDITION] = {"undoes-under-condition", 0, 1, NULL},
    [UNDO_HUNKS] = {"undoes-hunks", 0, 1, "It undoes whole hunks of the change."},
    [UNDO_WHOLE] = {"whole-revert", 0, 1, "It is a whole revert: nothing that the change did is kept."},
    {0},
};

static gboolean may_undo(const Evidence *evidence, guint index G_GNUC_UNUSED) {
    return evidence->change != NULL;
}

const Family UNDO_FAMILY = {STAGE_CANDIDATE, UNDO_FEATURES, .may_occur = may_undo};

enum {
    FEW_FAILING,
    UNDOING_SUFFICES,
};

/* How little it may mean that a patch passes. A slip tends to break many tests, and an oversight one. And if
 * undoing the cause mends the tests, so does each edit that only puts the new code out of action. */
static const Feature OF_TESTS[] = {
    [FEW_FAILING] = {"few-failing-tests", 0, 1, NULL},
    [UNDOING_SUFFICES] = {"undoing-suffices", 0, 1, NULL},
    {0},
};

void features_add_broken_tests(Features *features, const RecentChange *change, const Suite *suite) {
    features_add(features, &OF_TESTS[FEW_FAILING], 1.0 / MAX(suite->failing->len, 1));
    features_add(features, &OF_TESTS[UNDOING_SUFFICES], change->status == CAUSE_FOUND);
}

static void add_of_tests(const Evidence *evidence, Candidate *candidate) {
    if (evidence->change)
        features_add_broken_tests(&candidate->features, evidence->change, evidence->suite);
}

const Family BROKEN_TESTS_FAMILY = {STAGE_CANDIDATE, OF_TESTS, .of_candidate = add_of_tests,
                                    .may_occur = may_undo};

enum {
    DROPS_NEW,
    RESTORES_OLD,
};

/* Each is the logarithm of a number of tokens, so one costs nothing: to correct a token is to keep what it
 * was for. Their range ends far above any real change. */
#define MOST_LOSS 12

static const Feature OF_LOSS[] = {
    [DROPS_NEW] = {"drops-new-code", 0, MOST_LOSS, NULL},
    [RESTORES_OLD] = {"restores-old-code", 0, MOST_LOSS, NULL},
    {0},
};

void features_add_loss(Features *features, const RecentChange *change, const GArray *edits) {
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    Loss total = {0};
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        const ChangedSource *file = recent_change_find(change, source->path);
        g_autofree char *text = file ? edits_apply_to_text(edits, source) : NULL;
        Loss loss = file ? versions_loss(&file->versions, text) : (Loss){0};
        total = (Loss){total.dropped + loss.dropped, total.restored + loss.restored};
    }
    features_add(features, &OF_LOSS[DROPS_NEW], MIN(log(MAX(total.dropped, 1)), MOST_LOSS));
    features_add(features, &OF_LOSS[RESTORES_OLD], MIN(log(MAX(total.restored, 1)), MOST_LOSS));
}

static void add_of_plausible(const Evidence *evidence, const TreeChange *tree G_GNUC_UNUSED,
                             Candidate *candidate) {
    g_autoptr(GArray) edits = candidate_edits(candidate);
    features_add_loss(&candidate->features, evidence->change, edits);
}

const Family LOSS_FAMILY = {STAGE_PLAUSIBLE, OF_LOSS, .of_plausible = add_of_plausible,
                            .may_occur = may_undo};
