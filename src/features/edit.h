/* The features of a whole edit, by which the default preset tells candidates apart. They are
 * read off the tokens that the edit adds and removes, so they need to know no schema. */
#pragma once

#include "features/abstract_tokens.h"
#include "features/surroundings.h"
#include "patch/paper_features.h"

typedef enum {
    EDIT_ACTION,   /* always 1 */
    EDIT_DISTANCE, /* two of the paper's features */
    EDIT_FREQUENCY,
    /* Of the added tokens */
    EDIT_SIZE,
    EDIT_LITERAL,
    EDIT_NULL,
    EDIT_CREATION,
    EDIT_CONSTANT,
    EDIT_NEGATION,
    EDIT_IN_FILE, /* the same tokens stand elsewhere in the file */
    EDIT_IN_METHOD,
    EDIT_NATURAL,      /* the share of their trigrams, with the neighbours, that the file has */
    EDIT_FOREIGN,      /* the share of names that the file does not have */
    EDIT_IN_STATEMENT, /* the share of names that the statement has */
    EDIT_PARAMETER,
    EDIT_UNUSED, /* a local or parameter that the method has no use for */
    EDIT_VOID,
    EDIT_SLOT_NAME, /* likeness to the name of the parameter, variable or method that takes the value */
    /* Of the old code beside the new */
    EDIT_LIKENESS,
    EDIT_SAME_TYPE,
    EDIT_SAME_SHAPE,
    EDIT_OLD_SLOT_NAME,
    EDIT_OLD_REPEATED, /* it also stands nearby, as after a copy and paste */
    EDIT_OLD_LAST_USE, /* removing it leaves a local unused */
    EDIT_OLD_SIZE,
    EDIT_OLD_NATURAL,
    EDIT_LOST_NAMES,
    /* Of the added tokens again */
    EDIT_TWICE, /* they repeat the operand or argument beside them */
    EDIT_JUST_SET,
    EDIT_USED_LATER,
    EDIT_USUAL_PAIRS, /* the share of their pairs, with the neighbours, that the method has */
    EDIT_FEATURE_COUNT,
} EditFeature;

typedef struct {
    EditAction action;
    float of[EDIT_FEATURE_COUNT];
    guint statement_features;
    guint alternatives; /* the candidates of its form at its statement; for the caller to count */
    char removed[ABSTRACT_LENGTH + 1];
    char added[ABSTRACT_LENGTH + 1];
    Cues cues;
} EditFeatures;

extern const char *const ACTION_NAMES[ACTION_COUNT];
extern const char *const EDIT_FEATURE_NAMES[EDIT_FEATURE_COUNT];

/* `edit` rewrites `node` or inserts beside it; `type` is that of its new expression, or NULL. */
EditFeatures edit_features_of(const Surroundings *surroundings, const Node *node, const Edit *edit,
                              const Type *type, const PaperFeatures *features);
