#include "features/spelling.h"

Spelling spelling_of(const char *const *lexemes, guint count) {
    Spelling spelling = {0};
    for (guint i = 0; i < count; i++) {
        for (const char *at = lexemes[i]; g_ascii_isalnum(lexemes[i][0]) && *at; at++) {
            guint pair = ((guint)g_ascii_tolower(at[0]) * 37 + (guint)g_ascii_tolower(at[1])) %
                         (64 * LETTER_PAIR_WORDS);
            spelling.bits[pair / 64] |= G_GUINT64_CONSTANT(1) << pair % 64;
        }
    }
    return spelling;
}

float spelling_likeness(const Spelling *one, const Spelling *other) {
    int shared = 0;
    int all = 0;
    for (guint i = 0; i < LETTER_PAIR_WORDS; i++) {
        shared += __builtin_popcountll(one->bits[i] & other->bits[i]);
        all += __builtin_popcountll(one->bits[i]) + __builtin_popcountll(other->bits[i]);
    }
    return all ? 2 * (float)shared / (float)all : 0;
}
