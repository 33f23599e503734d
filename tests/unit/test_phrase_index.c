#include "check.h"
#include "java/phrase_index.h"

#include <string.h>

enum {
    LENGTH = 60,
    LONGEST_PHRASE = 5
};

static gboolean occurs_by_scanning(const char *const *text, const char *const *phrase, guint count,
                                   Span within, guint except) {
    for (guint at = within.first; at + count <= within.end; at++)
        if (at != except &&
            memcmp((const void *)(text + at), (const void *)phrase, count * sizeof *phrase) == 0)
            return TRUE;
    return FALSE;
}

static void it_finds_what_a_scan_finds(void **state) {
    (void)state;
    static const char *const WORDS[] = {"a", "b", "(", "absent"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const char *text[LENGTH];
    for (guint i = 0; i < LENGTH; i++)
        text[i] = WORDS[g_rand_int_range(random, 0, 3)];
    PhraseIndex *index = phrase_index_new(text, LENGTH);
    guint found = 0;
    for (guint round = 0; round < 5000; round++) {
        const char *phrase[LONGEST_PHRASE];
        guint count = g_rand_int_range(random, 1, LONGEST_PHRASE + 1);
        for (guint i = 0; i < count; i++)
            phrase[i] = WORDS[g_rand_int_range(random, 0, round % 10 ? 3 : 4)];
        guint first = g_rand_int_range(random, 0, LENGTH);
        Span within = {first, g_rand_int_range(random, (gint32)first, LENGTH + 1)};
        guint except = g_rand_int_range(random, 0, LENGTH);
        gboolean occurs = phrase_occurs(index, phrase, count, within, except);
        assert_int_equal(occurs, occurs_by_scanning(text, phrase, count, within, except));
        found += occurs;
    }
    assert_in_range(found, 500, 4500);
    phrase_index_free(index);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(it_finds_what_a_scan_finds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
