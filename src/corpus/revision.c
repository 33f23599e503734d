#include "corpus/revision.h"

#include "base/text.h"
#include "java/token.h"

#include <string.h>

enum {
    FINGERPRINT_DIGITS = 12
};

char *java_text_decode(const char *text) {
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    char *decoded = text_decode(bytes, NULL);
    return decoded ? decoded : g_utf8_make_valid(text, -1);
}

Revision *revision_new(const char *path, const char *before, const char *after) {
    Revision *revision = g_new(Revision, 1);
    *revision =
        (Revision){g_strdup(path), java_text_decode(before), java_text_decode(after), g_strdup(after)};
    return revision;
}

void revision_free(Revision *revision) {
    g_free(revision->path);
    g_free(revision->before);
    g_free(revision->after);
    g_free(revision->after_as_given);
    g_free(revision);
}

gboolean path_is_main_java(const char *path) {
    if (!g_str_has_suffix(path, ".java") || text_matches(path, "(^|/)src/(it|test\\w*|\\w+Test)/"))
        return FALSE;
    return text_matches(path, "(^|/)src/main/") ||
           !text_matches(path, "(^|[/._-])tests?/|(^|/)Test([A-Z]\\w*)?\\.java$|(Tests?|TestCase)\\.java$");
}

static gint compare_paths(gconstpointer one, gconstpointer other) {
    return strcmp(((const Revision *)one)->path, ((const Revision *)other)->path);
}

static void add_piece(GChecksum *sum, const char *piece, gsize length) {
    g_checksum_update(sum, (const guchar *)piece, (gssize)length);
    g_checksum_update(sum, (const guchar *)"", 1);
}

char *revisions_fingerprint(const GPtrArray *revisions) {
    g_autoptr(GList) sorted = NULL;
    for (guint i = 0; i < revisions->len; i++)
        sorted = g_list_insert_sorted(sorted, revisions->pdata[i], compare_paths);
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    for (GList *each = sorted; each; each = each->next) {
        const Revision *revision = each->data;
        if (tokens_equal(revision->before, revision->after))
            continue;
        add_piece(sum, revision->path, strlen(revision->path));
        for (Token token = {0}; token_next(revision->after, token.end, &token);)
            add_piece(sum, revision->after + token.start, token.end - token.start);
    }
    return g_strndup(g_checksum_get_string(sum), FINGERPRINT_DIGITS);
}
