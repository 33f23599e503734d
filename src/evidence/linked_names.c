#include "evidence/linked_names.h"

#include <string.h>

/* The name that the declaration around the token initialises, if it may be a constant of other classes. */
static const char *constant_at(const Version *version, guint index) {
    while (index > 0 && !strchr(";{}", *version_lexeme(version, index - 1)))
        index--;
    guint equals = index;
    while (!strchr("=;{}(", *version_lexeme(version, equals)))
        equals++;
    gboolean is_plain_field = equals == index + 2 && g_ascii_isupper(*version_lexeme(version, index + 1));
    gboolean is_shared = is_plain_field || (version_has(version, index, equals, "final") &&
                                            version_has(version, index, equals, "static") &&
                                            !version_has(version, index, equals, "private"));
    return is_shared && g_str_equal(version_lexeme(version, equals), "=")
               ? version_lexeme(version, equals - 1)
               : NULL;
}

static void add_constants(const Versions *versions, GStrvBuilder *names) {
    for (guint i = 0; i < versions->tokens->len; i++) {
        const Gap *gap = &g_array_index(versions->tokens, Gap, i);
        const char *name = constant_at(&versions->now, gap->new_first);
        if (name && name == constant_at(&versions->old, gap->old_first))
            g_strv_builder_add(names, name);
    }
}

/* Whether the name at `index`, whose brackets end at `close`, is that of a declared method or constructor. */
static gboolean declares_method(const Version *version, guint index, guint close) {
    static const char *const TYPE_ENDS[] = {"]",   ">",    ">>",    "void",   "boolean", "byte", "short",
                                            "int", "long", "float", "double", "char",    NULL};
    const char *before = version_lexeme(version, index - 1);
    const char *after = version_lexeme(version, close + 1);
    if (g_str_equal(after, ";"))
        return version_token(version, index - 1).kind == TOKEN_IDENTIFIER ||
               g_strv_contains(TYPE_ENDS, before);
    return (g_str_equal(after, "{") || g_str_equal(after, "throws")) && !g_str_equal(before, "new") &&
           !g_str_equal(before, ".");
}

/* A new table from each name to the sum of the hashes of its headers, but for private ones. */
static GHashTable *headers_by_name(const Version *version) {
    GHashTable *sums = g_hash_table_new(NULL, NULL);
    for (guint i = 1; i < version->tokens->len; i++) {
        if (version_token(version, i).kind != TOKEN_IDENTIFIER || *version_lexeme(version, i + 1) != '(')
            continue;
        guint close = version_unmatched_bracket(version, i + 2, 1);
        if (!declares_method(version, i, close))
            continue;
        guint first = i;
        while (first > 0 && !strchr(";{}", *version_lexeme(version, first - 1)))
            first--;
        if (version_has(version, first, i, "private"))
            continue;
        gsize hash = 0;
        for (guint k = first; k < close; k++)
            hash = hash * 1000003 + version->hashes[k];
        gpointer name = (gpointer)version_lexeme(version, i);
        hash += GPOINTER_TO_SIZE(g_hash_table_lookup(sums, name));
        g_hash_table_insert(sums, name, GSIZE_TO_POINTER(hash));
    }
    return sums;
}

/* What only one version declares has no caller that compiles against both. */
static void add_methods(const Versions *versions, GStrvBuilder *names) {
    g_autoptr(GHashTable) old = headers_by_name(&versions->old);
    g_autoptr(GHashTable) now = headers_by_name(&versions->now);
    GHashTableIter each;
    gpointer name = NULL;
    gpointer sum = NULL;
    for (g_hash_table_iter_init(&each, old); g_hash_table_iter_next(&each, &name, &sum);)
        if (g_hash_table_contains(now, name) && g_hash_table_lookup(now, name) != sum)
            g_strv_builder_add(names, name);
}

GStrv linked_names(const RecentChange *change) {
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; i < change->files->len; i++) {
        const Versions *versions = &((const ChangedSource *)change->files->pdata[i])->versions;
        add_constants(versions, names);
        add_methods(versions, names);
    }
    return g_strv_builder_end(names);
}
