/* What is known of the code around one statement. */
#pragma once

#include "rank/difference.h"

/* Each form of edit is likelier in some settings than in others. */
typedef enum {
    SETTING_ALWAYS,
    SETTING_IF,
    SETTING_LOOP,
    SETTING_RETURN,
    SETTING_THROW,
    SETTING_DECLARATION,
    SETTING_ASSIGNMENT,
    SETTING_CALL,
    SETTING_FIRST, /* in its method */
    SETTING_LAST,  /* in its block */
    SETTING_IN_LOOP,
    SETTING_IN_BRANCH,
    SETTING_IN_CONSTRUCTOR,
    SETTING_COUNT,
} Setting;

extern const char *const SETTING_NAMES[SETTING_COUNT];

typedef struct {
    guint uses;
    char letter;
    gboolean is_just_set; /* shortly before the statement */
} Local;

typedef struct {
    const Unit *unit;
    Span method;
    Span statement;
    GHashTable *locals; /* name -> Local */
    const char *name;   /* the method's, or NULL */
    guint settings;     /* a bit for each Setting */
} Surroundings;

Surroundings *surroundings_new(const Node *statement);
void surroundings_free(Surroundings *surroundings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Surroundings, surroundings_free)

/* Writes the outline of the lexemes, at most OUTLINE_LENGTH letters and a NUL. `next` follows them. */
void surroundings_outline(const Surroundings *surroundings, const char *const *lexemes, guint count,
                          const char *next, char *outline);
