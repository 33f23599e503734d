/* A string or a pattern gets one piece of its old text back. */
#include "base/alignment.h"
#include "generate/old_version/undoing.h"

#include <string.h>

/* Each run of neighbouring differences is offered, so their number counts twice. */
#define MOST_DIFFERENCES 12

/* The pieces of a literal: words, escapes, and other characters one by one. */
typedef struct {
    char *text;
    GArray *starts; /* of guint, and then the length */
    GArray *hashes;
} Segments;

static void pieces_clear(Segments *pieces) {
    g_free(pieces->text);
    g_array_unref(pieces->starts);
    g_array_unref(pieces->hashes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Segments, pieces_clear)

static const char *piece_end(const char *at) {
    if (g_str_has_prefix(at, "\\u") && strlen(at) > strlen("\\u0000"))
        return at + strlen("\\u0000");
    /* A pattern's class, such as \\d. */
    if (g_str_has_prefix(at, "\\\\") && at[2] && at[2] != '\\' && at[3])
        return g_utf8_next_char(at + 2);
    if (*at == '\\' && at[1])
        return g_utf8_next_char(at + 1);
    if (!g_ascii_isalnum(*at))
        return g_utf8_next_char(at);
    while (g_ascii_isalnum(*at))
        at++;
    return at;
}

static Segments pieces_of(const Node *literal) {
    Segments pieces = {node_text(literal), g_array_new(FALSE, TRUE, sizeof(guint)),
                       g_array_new(FALSE, FALSE, sizeof(guint64))};
    g_array_set_size(pieces.starts, 1);
    for (Token piece = {0}; pieces.text[piece.end];) {
        piece.start = piece.end;
        piece.end = piece_end(pieces.text + piece.start) - pieces.text;
        guint64 hash = token_hash(pieces.text, &piece);
        g_array_append_val(pieces.starts, piece.end);
        g_array_append_val(pieces.hashes, hash);
    }
    return pieces;
}

static guint offset_of(const Segments *pieces, guint index) {
    return g_array_index(pieces->starts, guint, index);
}

void undo_text(Undoing *undoing, const Node *old, const Node *now) {
    g_auto(Segments) before = pieces_of(old);
    g_auto(Segments) after = pieces_of(now);
    if (*before.text != '"' || *after.text != '"' ||
        g_str_has_prefix(before.text, "\"\"\"") != g_str_has_prefix(after.text, "\"\"\""))
        return;
    g_autoptr(GArray) gaps = align_hashes((const guint64 *)before.hashes->data, before.hashes->len,
                                          (const guint64 *)after.hashes->data, after.hashes->len);
    for (guint first = 0; first < gaps->len && gaps->len <= MOST_DIFFERENCES; first++)
        for (guint last = first; last < gaps->len; last++) {
            const Gap *from = &g_array_index(gaps, Gap, first);
            const Gap *to = &g_array_index(gaps, Gap, last);
            guint start = offset_of(&before, from->old_first);
            g_autofree char *piece = g_strndup(before.text + start, offset_of(&before, to->old_end) - start);
            undoing_splice(undoing, "text", now, now->start + offset_of(&after, from->new_first),
                           now->start + offset_of(&after, to->new_end), piece);
        }
}
