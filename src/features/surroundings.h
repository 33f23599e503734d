/* What is known of the code around one statement. */
#pragma once

#include "features/cue_reader.h"

/* Each form of edit is likelier at some kinds of statement than at others. */
typedef enum {
    STATEMENT_ALWAYS,
    STATEMENT_IF,
    STATEMENT_LOOP,
    STATEMENT_RETURN,
    STATEMENT_THROW,
    STATEMENT_DECLARATION,
    STATEMENT_ASSIGNMENT,
    STATEMENT_CALL,
    STATEMENT_FIRST, /* in its method */
    STATEMENT_LAST,  /* in its block */
    STATEMENT_IN_LOOP,
    STATEMENT_IN_BRANCH,
    STATEMENT_IN_CONSTRUCTOR,
    STATEMENT_FEATURE_COUNT,
} StatementFeature;

extern const char *const STATEMENT_FEATURE_NAMES[STATEMENT_FEATURE_COUNT];

typedef struct {
    guint uses;
    char letter;
    gboolean is_just_set; /* shortly before the statement */
} Local;

typedef struct {
    const Unit *unit;
    Span method;
    Span statement;
    GHashTable *locals;       /* name -> Local */
    const char *name;         /* the method's, or NULL */
    guint statement_features; /* a bit for each StatementFeature */
    CueReader *cues;          /* may be NULL */
} Surroundings;

/* Without `project`, no cues are read. */
Surroundings *surroundings_new(const Node *statement, ProjectNgrams *project);
void surroundings_free(Surroundings *surroundings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Surroundings, surroundings_free)

/* Writes the abstract token sequence of the lexemes, at most ABSTRACT_LENGTH letters and a NUL. `next`
 * follows them. */
void surroundings_abstract(const Surroundings *surroundings, const char *const *lexemes, guint count,
                           const char *next, char *letters);
