#include "evidence/ngrams.h"

#include "java/token.h"

#include <math.h>
#include <string.h>

/* The shorter context counts as so many sightings of the longer one. */
#define BACKOFF 3.0F
#define UNSEEN_WORD 0.1F

struct Ngrams {
    GHashTable *counts; /* key -> count, both as pointers */
    guint words, least_words;
};

Ngrams *ngrams_new(guint least_words) {
    return g_memdup2(&(Ngrams){g_hash_table_new(NULL, NULL), 0, least_words}, sizeof(Ngrams));
}

void ngrams_free(Ngrams *ngrams) {
    g_hash_table_unref(ngrams->counts);
    g_free(ngrams);
}

/* A run's key is built from its last word backwards. */
static guint64 with_earlier(guint64 key, guint64 word) {
    key = (key + word) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15);
    return key ^ key >> 31;
}

static guint count_of(const Ngrams *ngrams, guint64 key) {
    return GPOINTER_TO_UINT(g_hash_table_lookup(ngrams->counts, GSIZE_TO_POINTER(key)));
}

void ngrams_add(Ngrams *ngrams, const char *text) {
    guint64 latest_first[NGRAM_ORDER] = {0};
    for (Token token = {0}; token_next(text, token.end, &token); ngrams->words++) {
        for (guint i = NGRAM_ORDER - 1; i > 0; i--)
            latest_first[i] = latest_first[i - 1];
        latest_first[0] = token_hash(text, &token);
        guint64 key = 0;
        for (guint i = 0; i < NGRAM_ORDER; i++) {
            key = with_earlier(key, latest_first[i]);
            g_hash_table_insert(ngrams->counts, GSIZE_TO_POINTER(key),
                                GUINT_TO_POINTER(count_of(ngrams, key) + 1));
        }
    }
}

guint64 ngram_word(const char *lexeme) {
    return token_hash(lexeme, &(Token){.end = strlen(lexeme)});
}

guint ngrams_count(const Ngrams *ngrams, const guint64 *words, guint count) {
    guint64 key = 0;
    while (count-- > 0)
        key = with_earlier(key, words[count]);
    return count_of(ngrams, key);
}

/* Element N is for the run of N + 1 words that ends at `last`. */
static void count_runs(const Ngrams *ngrams, const Passage *passage, guint last, guint *counts) {
    guint64 key = 0;
    for (guint i = 0; i < NGRAM_ORDER; i++) {
        if (i > last || (i > 0 && counts[i - 1] == 0)) {
            counts[i] = 0;
            continue;
        }
        key = with_earlier(key, passage->words[last - i]);
        guint count = count_of(ngrams, key);
        gboolean is_own = passage->is_counted || last < passage->first || last - i >= passage->end;
        counts[i] = count - (is_own && count > 0);
    }
}

Surprise ngrams_surprise(const Ngrams *ngrams, const Passage *passage) {
    Surprise surprise = {0};
    float unseen = UNSEEN_WORD / (float)(MAX(ngrams->words, ngrams->least_words) + 1);
    guint counts[2][NGRAM_ORDER] = {0};
    if (passage->first > 0)
        count_runs(ngrams, passage, passage->first - 1, counts[(passage->first - 1) % 2]);
    for (guint at = passage->first; at < passage->count; at++) {
        guint *runs = counts[at % 2];
        const guint *contexts = counts[(at + 1) % 2];
        count_runs(ngrams, passage, at, runs);
        float chance = (float)runs[0] / (float)(ngrams->words + 1) + unseen;
        for (guint i = 1; i < NGRAM_ORDER; i++)
            chance = ((float)runs[i] + BACKOFF * chance) / ((float)MAX(contexts[i - 1], runs[i]) + BACKOFF);
        float nats = -logf(chance);
        surprise.total += nats;
        surprise.most = MAX(surprise.most, nats);
    }
    return surprise;
}
