#include "tools/mine/other_tests.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "corpus/revision.h"
#include "java/token.h"

#include <string.h>

static char *class_name_of(const char *path) {
    g_autofree char *name = g_path_get_basename(path);
    return g_strndup(name, strcspn(name, "."));
}

static gboolean names_one_of(const char *text, GHashTable *names) {
    for (Token token = {0}; token_next(text, token.end, &token);)
        if (token.kind == TOKEN_IDENTIFIER && g_hash_table_contains(names, token_lexeme(text, &token)))
            return TRUE;
    return FALSE;
}

GStrv own_tests(char *const *own) {
    GStrv names = g_new0(char *, g_strv_length((GStrv)own) + 1);
    for (guint i = 0; own[i]; i++)
        names[i] = class_name_of(own[i]);
    return names;
}

/* A pattern without a package also stands for namesakes, but these name themselves. */
GStrv other_tests(const char *tree, char *const *own, char *const *excluded) {
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (; *own; own++)
        g_hash_table_add(names, class_name_of(*own));
    g_autoptr(GStrvBuilder) patterns = g_strv_builder_new();
    for (; excluded && *excluded; excluded++)
        g_strv_builder_add(patterns, *excluded);
    g_auto(GStrv) files = folder_list(tree, ".java");
    for (GStrv file = files; *file; file++) {
        g_autofree char *path = g_build_filename(tree, *file, NULL);
        g_autofree char *name = class_name_of(*file);
        g_autoptr(GBytes) bytes =
            path_is_main_java(*file) ? NULL : file_read(path, "test", LIMIT_SOURCE_BYTES, NULL);
        if (bytes && !names_one_of(bytes_text(bytes), names))
            g_strv_builder_add(patterns, name);
    }
    return g_strv_builder_end(patterns);
}
