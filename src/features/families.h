/* The families of features. Each is one file that appends named values, and holds no weight. */
#pragma once

#include "evidence/evidence.h"
#include "patch/candidate.h"
#include "patch/tree_change.h"

/* When a feature becomes known. */
typedef enum {
    STAGE_LOCATION,  /* before any candidate is made */
    STAGE_CANDIDATE, /* before it is run */
    STAGE_PLAUSIBLE, /* once it has passed the tests */
} Stage;

typedef struct {
    Stage stage;
    const Feature *features; /* a row without a name ends them */
    /* The one for its stage. A family has none if its values come from the scorer or a source of patches. The
     * last two are asked only about a candidate that has a location. */
    void (*of_location)(const Evidence *evidence, Location *location);
    void (*of_candidate)(const Evidence *evidence, Candidate *candidate);
    void (*of_plausible)(const Evidence *evidence, const TreeChange *change, Candidate *candidate);
    /* FALSE if this evidence leaves `features[index]` at 0 in every candidate, which tightens the bound. May
     * be NULL. */
    gboolean (*may_occur)(const Evidence *evidence, guint index);
    /* For STAGE_CANDIDATE: FALSE if no candidate there has any of the features. May be NULL. */
    gboolean (*occurs_at)(const Location *location);
} Family;

/* NULL ends the table. */
extern const Family *const FAMILIES[];

extern const Family LOCATION_FAMILY;
extern const Family RELEVANCE_FAMILY;
extern const Family RESPONSE_FAMILY;
extern const Family RESPONSE_EDIT_FAMILY;
extern const Family EASY_PLACE_FAMILY;
extern const Family STANDING_FAMILY;
extern const Family ORIGIN_FAMILY;
extern const Family FAILURE_FAMILY;
extern const Family MENTION_FAMILY;
extern const Family NEW_NAMES_FAMILY;
extern const Family CALL_PATTERN_FAMILY;
extern const Family ANTI_PATTERN_FAMILY;
extern const Family SAFEGUARD_FAMILY;
extern const Family NULL_USE_FAMILY;
extern const Family INTENT_FAMILY;
extern const Family BEHAVIOUR_FAMILY;
extern const Family CHANGE_FAMILY;
extern const Family UNDO_FAMILY;
extern const Family SLIP_SOURCE_FAMILY;
extern const Family SLIP_FAMILY;
extern const Family BROKEN_TESTS_FAMILY;
extern const Family LOSS_FAMILY;

/* NULL if no family has one of that name. */
const Feature *feature_named(const char *name);

Stage feature_stage(const Feature *feature);
