#include "java/edit.h"

#include "java/charset.h"
#include "java/token.h"

static void edit_clear(gpointer edit) {
    g_free(((Edit *)edit)->text);
}

GArray *edits_new(void) {
    GArray *edits = g_array_new(FALSE, FALSE, sizeof(Edit));
    g_array_set_clear_func(edits, edit_clear);
    return edits;
}

static int compare_paths(gconstpointer a, gconstpointer b) {
    return strcmp((*(const Source *const *)a)->path, (*(const Source *const *)b)->path);
}

GPtrArray *edits_sources(const GArray *edits) {
    GPtrArray *sources = g_ptr_array_new();
    for (guint i = 0; i < edits->len; i++) {
        const Source *source = g_array_index(edits, Edit, i).source;
        if (!g_ptr_array_find(sources, source, NULL))
            g_ptr_array_add(sources, (gpointer)source);
    }
    g_ptr_array_sort(sources, compare_paths);
    return sources;
}

static int compare_places(gconstpointer a, gconstpointer b) {
    const Edit *left = *(const Edit *const *)a;
    const Edit *right = *(const Edit *const *)b;
    return left->start != right->start ? (int)left->start - (int)right->start
                                       : (int)left->end - (int)right->end;
}

GPtrArray *edits_of_source(const GArray *edits, const Source *source) {
    GPtrArray *own = g_ptr_array_new();
    for (guint i = 0; i < edits->len; i++)
        if (g_array_index(edits, Edit, i).source == source)
            g_ptr_array_add(own, &g_array_index(edits, Edit, i));
    g_ptr_array_sort(own, compare_places);
    return own;
}

char *edits_apply_to_text(const GArray *edits, const Source *source) {
    g_autoptr(GPtrArray) own = edits_of_source(edits, source);
    GString *text = g_string_sized_new(source->length);
    guint copied = 0;
    for (guint i = 0; i < own->len; i++) {
        const Edit *edit = own->pdata[i];
        g_assert(copied <= edit->start && edit->start <= edit->end && edit->end <= source->length);
        g_string_append_len(text, source->text + copied, edit->start - copied);
        g_string_append(text, edit->text);
        copied = edit->end;
    }
    return g_string_free(g_string_append(text, source->text + copied), FALSE);
}

GBytes *edits_apply_to_bytes(const GArray *edits, const Source *source) {
    g_autoptr(GPtrArray) own = edits_of_source(edits, source);
    /* It opened when the source was read. */
    g_autoptr(Charset) charset = charset_open(source->encoding, source->bytes, NULL);
    gsize size = 0;
    const char *original = g_bytes_get_data(source->bytes, &size);
    original = size ? original : "";
    GString *bytes = g_string_sized_new(size);
    guint copied = 0;
    for (guint i = 0; i < own->len; i++) {
        const Edit *edit = own->pdata[i];
        guint start = source_offset_to_bytes(source, edit->start);
        g_assert(copied <= start && edit->start <= edit->end && edit->end <= source->length);
        g_string_append_len(bytes, original + copied, start - copied);
        charset_encode(charset, edit->text, bytes);
        copied = source_offset_to_bytes(source, edit->end);
    }
    return g_string_free_to_bytes(g_string_append_len(bytes, original + copied, (gssize)(size - copied)));
}

/* Whether the tokens of `phrase` follow at `offset`, and start before `end`. */
static gboolean has_phrase_at(const char *text, guint offset, guint end, const char *phrase) {
    Token token = {.end = offset};
    for (Token wanted = {0}; token_next(phrase, wanted.end, &wanted);) {
        guint length = wanted.end - wanted.start;
        if (!token_next(text, token.end, &token) || token.start >= end || token.end - token.start != length ||
            memcmp(text + token.start, phrase + wanted.start, length) != 0)
            return FALSE;
    }
    return TRUE;
}

static guint count_phrase(const char *text, guint start, guint end, const char *phrase) {
    guint count = 0;
    for (Token token = {.end = start}; token_next(text, token.end, &token) && token.start < end;)
        count += text[token.start] == *phrase && has_phrase_at(text, token.start, end, phrase);
    return count;
}

/* Spares most edits the lexer. */
static gboolean may_have_phrase(const char *text, const char *phrase) {
    const char *word = phrase;
    while (*word == '=' || *word == '!' || *word == '.' || *word == ' ')
        word++;
    gsize length = 0;
    while (word[length] && word[length] != '(' && word[length] != ' ')
        length++;
    for (const char *at = text; length > 0 && (at = strchr(at, *word)); at++)
        if ((length == 1 || at[1] == word[1]) && strncmp(at, word, length) == 0)
            return TRUE;
    return length == 0;
}

gboolean edit_adds_any(const Edit *edit, const char *const *phrases) {
    for (; *phrases; phrases++)
        if (may_have_phrase(edit->text, *phrases) &&
            count_phrase(edit->text, 0, G_MAXUINT, *phrases) >
                count_phrase(edit->source->text, edit->start, edit->end, *phrases))
            return TRUE;
    return FALSE;
}

gboolean edit_only_swaps(const Edit *edit, const char *const *phrases) {
    gint64 gain = 0;
    for (; *phrases; phrases++)
        gain += (gint64)count_phrase(edit->text, 0, G_MAXUINT, *phrases) -
                (gint64)count_phrase(edit->source->text, edit->start, edit->end, *phrases);
    return gain == 0;
}

void edits_append(GArray *edits, const GArray *more) {
    for (guint i = 0; i < more->len; i++) {
        Edit edit = g_array_index(more, Edit, i);
        edit.text = g_strdup(edit.text);
        g_array_append_val(edits, edit);
    }
}
