/* The traits of a whole edit, by which the default preset tells apart the candidates of one form. They are
 * read off the tokens that the edit adds and removes, so they need to know no schema. */
#pragma once

#include "java/edit.h"
#include "java/unit.h"
#include "rank/feature.h"

/* A trait can speak for one manner of edit and against another, so each has its own weights. */
typedef enum {
    MANNER_REPLACES,
    MANNER_EXTENDS, /* keeps the old code within the new */
    MANNER_INSERTS,
    MANNER_COUNT,
} Manner;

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
    TRAIT_COUNT,
} Trait;

typedef struct {
    Manner manner;
    float of[TRAIT_COUNT];
} Traits;

extern const char *const MANNER_NAMES[MANNER_COUNT];
extern const char *const TRAIT_NAMES[TRAIT_COUNT];

/* What is known of the code around one statement. */
typedef struct Surroundings Surroundings;

Surroundings *surroundings_new(const Node *statement);
void surroundings_free(Surroundings *surroundings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Surroundings, surroundings_free)

/* `edit` rewrites `node` or inserts beside it; `type` is that of its new expression, or NULL. */
Traits traits_of(Surroundings *surroundings, const Node *node, const Edit *edit, const Type *type,
                 const Features *features);
