/* How alike two sets of names are spelled. */
#pragma once

#include <glib.h>

#define LETTER_PAIR_WORDS 8

/* A set of the pairs of neighbouring letters in some names, hashed into bits. */
typedef struct {
    guint64 bits[LETTER_PAIR_WORDS];
} Spelling;

Spelling spelling_of(const char *const *lexemes, guint count);

/* Dice's coefficient. */
float spelling_likeness(const Spelling *one, const Spelling *other);
