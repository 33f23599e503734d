#include "evidence/missing_text.h"

#include "base/alignment.h"

#include <string.h>

#define MOST_PIECES 3
#define LONGEST_PIECE 24

/* The comparison takes up to the square of this. */
#define LONGEST_TEXT 1000

static gboolean are_same_bytes(gconstpointer data, guint old, guint new) {
    const char *const *texts = data;
    return texts[0][old] == texts[1][new];
}

static void add_missing_pieces(GPtrArray *pieces, const char *expected, const char *actual) {
    if (strlen(expected) > LONGEST_TEXT || strlen(actual) >= strlen(expected))
        return;
    g_autoptr(GArray) gaps =
        align_items(strlen(actual), strlen(expected), are_same_bytes, (const char *[]){actual, expected});
    if (gaps_size(gaps) != strlen(expected) - strlen(actual))
        return;
    for (guint i = 0; i < gaps->len && pieces->len < MOST_PIECES; i++) {
        const Gap *gap = &g_array_index(gaps, Gap, i);
        g_autofree char *piece = g_strndup(expected + gap->new_first, gap->new_end - gap->new_first);
        if (strlen(piece) <= LONGEST_PIECE && g_utf8_validate(piece, -1, NULL) &&
            !g_ptr_array_find_with_equal_func(pieces, piece, g_str_equal, NULL))
            g_ptr_array_add(pieces, g_steal_pointer(&piece));
    }
}

GStrv missing_text_of(GStrv values, GStrv instead) {
    GPtrArray *pieces = g_ptr_array_new();
    for (guint i = 0; values[i]; i++)
        add_missing_pieces(pieces, values[i], instead[i]);
    g_ptr_array_add(pieces, NULL);
    return (GStrv)g_ptr_array_free(pieces, FALSE);
}
