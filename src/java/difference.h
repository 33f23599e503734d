/* What an edit does to the tokens of its file. */
#pragma once

#include "java/edit.h"
#include "java/unit.h"

#define MAX_LEXEMES 256

/* A feature can speak for one action and against another, so each has its own weights. */
typedef enum {
    ACTION_REPLACES,
    ACTION_EXTENDS, /* keeps the old code within the new */
    ACTION_INSERTS,
    ACTION_COUNT,
} EditAction;

/* Interned lexemes, which compare by address. */
typedef struct {
    const char *of[MAX_LEXEMES];
    guint count;
} Lexemes;

typedef struct {
    EditAction action;
    Lexemes added;
    Lexemes seam; /* the new tokens in their place, with two neighbours either side */
    Span removed;
} Difference;

Span span_of(const Unit *unit, guint start, guint end);

void difference_read(const Unit *unit, const Edit *edit, Difference *difference);

/* Whether they are `+ 1` or `- 1`. */
gboolean lexemes_are_step_of_one(const char *const *lexemes, guint count);
