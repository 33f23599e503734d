/* The traits of a whole edit, by which the default preset tells candidates apart. They are
 * read off the tokens that the edit adds and removes, so they need to know no schema. */
#pragma once

#include "rank/feature.h"
#include "rank/outline.h"
#include "rank/surroundings.h"

typedef enum {
    TRAIT_MANNER,   /* always 1 */
    TRAIT_DISTANCE, /* two of the paper's features */
    TRAIT_FREQUENCY,
    /* Of the added tokens */
    TRAIT_SIZE,
    TRAIT_LITERAL,
    TRAIT_NULL,
    TRAIT_CREATION,
    TRAIT_CONSTANT,
    TRAIT_NEGATION,
    TRAIT_IN_FILE, /* the same tokens stand elsewhere in the file */
    TRAIT_IN_METHOD,
    TRAIT_NATURAL,      /* the share of their trigrams, with the neighbours, that the file has */
    TRAIT_FOREIGN,      /* the share of names that the file does not have */
    TRAIT_IN_STATEMENT, /* the share of names that the statement has */
    TRAIT_PARAMETER,
    TRAIT_UNUSED, /* a local or parameter that the method has no use for */
    TRAIT_VOID,
    TRAIT_SLOT_NAME, /* likeness to the name of the parameter, variable or method that takes the value */
    /* Of the old code beside the new */
    TRAIT_LIKENESS,
    TRAIT_SAME_TYPE,
    TRAIT_SAME_SHAPE,
    TRAIT_OLD_SLOT_NAME,
    TRAIT_OLD_REPEATED, /* it also stands nearby, as after a copy and paste */
    TRAIT_OLD_LAST_USE, /* removing it leaves a local unused */
    TRAIT_OLD_SIZE,
    TRAIT_OLD_NATURAL,
    TRAIT_LOST_NAMES,
    /* Of the added tokens again */
    TRAIT_TWICE, /* they repeat the operand or argument beside them */
    TRAIT_JUST_SET,
    TRAIT_USED_LATER,
    TRAIT_USUAL_PAIRS, /* the share of their pairs, with the neighbours, that the method has */
    TRAIT_COUNT,
} Trait;

typedef struct {
    Manner manner;
    float of[TRAIT_COUNT];
    guint settings;
    guint peers; /* the candidates of its form at its statement; for the caller to count */
    char removed[OUTLINE_LENGTH + 1];
    char added[OUTLINE_LENGTH + 1];
} Traits;

extern const char *const MANNER_NAMES[MANNER_COUNT];
extern const char *const TRAIT_NAMES[TRAIT_COUNT];

/* `edit` rewrites `node` or inserts beside it; `type` is that of its new expression, or NULL. */
Traits traits_of(const Surroundings *surroundings, const Node *node, const Edit *edit, const Type *type,
                 const Features *features);
