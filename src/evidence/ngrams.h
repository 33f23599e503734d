/* How often each short run of tokens stands in some code, and so how much a token surprises after others. */
#pragma once

#include <glib.h>

#define NGRAM_ORDER 4

typedef struct Ngrams Ngrams;

/* In code of fewer than `least_words` tokens, one that it lacks surprises as if it had so many. */
Ngrams *ngrams_new(guint least_words);
void ngrams_free(Ngrams *ngrams);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ngrams, ngrams_free)

void ngrams_add(Ngrams *ngrams, const char *text);

/* What stands for a token below. */
guint64 ngram_word(const char *lexeme);

/* Of a run of at most NGRAM_ORDER words. */
guint ngrams_count(const Ngrams *ngrams, const guint64 *words, guint count);

/* Words with their neighbours. */
typedef struct {
    const guint64 *words;
    guint count;
    guint first, end;    /* those that are not neighbours */
    gboolean is_counted; /* the counted code has all the words at this place, and not just the neighbours */
} Passage;

/* In nats. */
typedef struct {
    float total; /* of the words and the neighbours after them */
    float most;  /* of any one of those */
} Surprise;

/* The passage's own place does not count in its favour. */
Surprise ngrams_surprise(const Ngrams *ngrams, const Passage *passage);
