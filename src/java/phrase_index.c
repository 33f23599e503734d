#include "java/phrase_index.h"

/* Phrases of up to so many lexemes have entries. A longer one is found by its beginning. */
#define LONGEST 3

/* The places whose phrases of one length have the same hash form a bucket, in the order of the text. */
typedef struct {
    guint *starts; /* of each bucket in `places`, and one more */
    guint *places;
} Buckets;

struct PhraseIndex {
    const char *const *lexemes;
    guint count;
    guint bits; /* of a hash */
    Buckets by_length[LONGEST];
};

static guint bucket_of(const PhraseIndex *index, const char *const *phrase, guint length) {
    guint64 hash = 0;
    for (guint i = 0; i < length; i++)
        hash = (hash + GPOINTER_TO_SIZE(phrase[i])) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15);
    return (guint)(hash >> (64 - index->bits));
}

static Buckets fill_buckets(const PhraseIndex *index, guint length) {
    guint size = 1U << index->bits;
    guint places = index->count < length ? 0 : index->count - length + 1;
    Buckets buckets = {g_new0(guint, size + 1), g_new(guint, places + 1)};
    for (guint at = 0; at < places; at++)
        buckets.starts[bucket_of(index, index->lexemes + at, length)]++;
    for (guint bucket = 0; bucket < size; bucket++)
        buckets.starts[bucket + 1] += buckets.starts[bucket];
    for (guint at = places; at-- > 0;)
        buckets.places[--buckets.starts[bucket_of(index, index->lexemes + at, length)]] = at;
    return buckets;
}

PhraseIndex *phrase_index_new(const char *const *lexemes, guint count) {
    PhraseIndex *index = g_new(PhraseIndex, 1);
    *index = (PhraseIndex){lexemes, count, .bits = g_bit_storage(count) + 1};
    for (guint length = 1; length <= LONGEST; length++)
        index->by_length[length - 1] = fill_buckets(index, length);
    return index;
}

void phrase_index_free(PhraseIndex *index) {
    for (guint i = 0; i < LONGEST; i++) {
        g_free(index->by_length[i].starts);
        g_free(index->by_length[i].places);
    }
    g_free(index);
}

static gboolean stands_at(const PhraseIndex *index, guint at, const char *const *phrase, guint count) {
    guint same = 0;
    while (same < count && index->lexemes[at + same] == phrase[same])
        same++;
    return same == count;
}

gboolean phrase_occurs(const PhraseIndex *index, const char *const *phrase, guint count, Span within,
                       guint except) {
    if (count == 0)
        return FALSE;
    const Buckets *buckets = &index->by_length[MIN(count, LONGEST) - 1];
    guint bucket = bucket_of(index, phrase, MIN(count, LONGEST));
    guint low = buckets->starts[bucket];
    guint end = buckets->starts[bucket + 1];
    for (guint high = end; within.first > 0 && low < high;) {
        guint middle = (low + high) / 2;
        if (buckets->places[middle] < within.first)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < end && buckets->places[low] + count <= MIN(within.end, index->count); low++)
        if (buckets->places[low] != except && stands_at(index, buckets->places[low], phrase, count))
            return TRUE;
    return FALSE;
}

gboolean phrase_index_has(const PhraseIndex *index, const char *lexeme) {
    return phrase_occurs(index, &lexeme, 1, (Span){0, index->count}, G_MAXUINT);
}
