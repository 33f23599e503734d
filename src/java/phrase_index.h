/* Finds where a sequence of lexemes stands in a file. The features of each candidate ask that dozens of
 * times. */
#pragma once

#include <glib.h>

/* Indices into a file's tokens. */
typedef struct {
    guint first, end;
} Span;

typedef struct PhraseIndex PhraseIndex;

/* Borrows the lexemes, which are interned. */
PhraseIndex *phrase_index_new(const char *const *lexemes, guint count);
void phrase_index_free(PhraseIndex *index);

/* Whether the `count` lexemes of `phrase` stand somewhere in `within`, but for at `except`. */
gboolean phrase_occurs(const PhraseIndex *index, const char *const *phrase, guint count, Span within,
                       guint except);

/* `lexeme` must be interned. */
gboolean phrase_index_has(const PhraseIndex *index, const char *lexeme);
