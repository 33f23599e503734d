#include "evidence/renames.h"

#include <string.h>

typedef struct {
    const char *old, *now; /* interned */
    const Versions *file;  /* that declares it */
    guint first, end;      /* its scope among that file's old tokens */
    gboolean is_method;
} Rename;

struct Renames {
    GArray *all;
};

Renames *renames_new(void) {
    return g_memdup2(&(Renames){g_array_new(FALSE, FALSE, sizeof(Rename))}, sizeof(Renames));
}

void renames_free(Renames *renames) {
    g_array_unref(renames->all);
    g_free(renames);
}

static gboolean version_token_is(const Version *version, guint index, const char *spelling) {
    return g_str_equal(version_lexeme(version, index), spelling);
}

static gboolean swaps_one_name(const Versions *versions, const Gap *gap) {
    return gap->old_end == gap->old_first + 1 && gap->new_end == gap->new_first + 1 &&
           version_token(&versions->old, gap->old_first).kind == TOKEN_IDENTIFIER &&
           version_token(&versions->now, gap->new_first).kind == TOKEN_IDENTIFIER;
}

/* The T of `class Box<T>`, or of `<K, T> void put`. A bound with type arguments hides the parameters after
 * it. */
static gboolean is_type_parameter_at(const Version *version, guint index) {
    static const char *const BEFORE_METHOD[] = {
        "{", "}", ";", "public", "protected", "private", "static", "default", "final", "abstract", NULL};
    if (!version_token_is(version, index - 1, "<") && !version_token_is(version, index - 1, ","))
        return FALSE;
    while (index > 0 &&
           (version_token(version, index).kind == TOKEN_IDENTIFIER || version_token_is(version, index, ",") ||
            version_token_is(version, index, "extends")))
        index--;
    return version_token_is(version, index, "<") &&
           (g_strv_contains(BEFORE_METHOD, version_lexeme(version, index - 1)) ||
            version_token_is(version, index - 2, "class") ||
            version_token_is(version, index - 2, "interface"));
}

/* A comparison `a > b` passes too, but then `b` is seldom gone from the rest of its block. */
static gboolean is_declared_at(const Version *version, guint index) {
    static const char *const TYPE_ENDS[] = {"]",    "...",   "boolean", "byte",      "short",
                                            "char", "int",   "long",    "float",     "double",
                                            "void", "class", "enum",    "interface", NULL};
    if (version_token_is(version, index + 1, "->") || is_type_parameter_at(version, index))
        return TRUE;
    if (index < 2)
        return index == 1 && g_strv_contains(TYPE_ENDS, version_lexeme(version, 0));
    Token before = version_token(version, index - 1);
    /* Type arguments close without a space. */
    gboolean closes_arguments = version->source->text[before.start] == '>' &&
                                version->source->text[before.end - 1] == '>' &&
                                version_token(version, index - 2).end == before.start &&
                                before.end < version_token(version, index).start;
    return before.kind == TOKEN_IDENTIFIER || closes_arguments ||
           g_strv_contains(TYPE_ENDS, version_lexeme(version, index - 1));
}

/* The block around the declaration; for one in brackets, these and the body that follows. */
static void find_scope(const Version *version, guint index, guint *first, guint *end) {
    gboolean is_of_type = is_type_parameter_at(version, index);
    *first = is_of_type ? index : version_unmatched_bracket(version, index, -1);
    *end = is_of_type ? index : version_unmatched_bracket(version, index, 1);
    if (!is_of_type && !version_token_is(version, *first, "("))
        return;
    while (*end < version->tokens->len && !version_token_is(version, *end, "{") &&
           !version_token_is(version, *end, ";"))
        ++*end;
    if (version_token_is(version, *end, "{"))
        *end = version_unmatched_bracket(version, *end + 1, 1);
}

/* Without a qualifier, and as a method exactly if the renamed thing is one. */
static gboolean is_plain_use(const Version *version, guint index, const char *name, gboolean is_method) {
    return version_lexeme(version, index) == name && !version_token_is(version, index - 1, ".") &&
           (g_ascii_isupper(*name) || version_token_is(version, index + 1, "(") == is_method);
}

static gboolean is_used(const Version *version, guint first, guint end, const char *name,
                        gboolean is_method) {
    while (first < end && !is_plain_use(version, first, name, is_method))
        first++;
    return first < end;
}

void renames_find(Renames *renames, const Versions *versions) {
    for (guint i = 0; i < versions->tokens->len; i++) {
        const Gap *gap = &g_array_index(versions->tokens, Gap, i);
        if (!swaps_one_name(versions, gap) || !is_declared_at(&versions->old, gap->old_first) ||
            !is_declared_at(&versions->now, gap->new_first))
            continue;
        Rename rename = {version_lexeme(&versions->old, gap->old_first),
                         version_lexeme(&versions->now, gap->new_first), versions,
                         .is_method = version_token_is(&versions->old, gap->old_first + 1, "(")};
        guint first = 0;
        guint end = 0;
        find_scope(&versions->old, gap->old_first, &rename.first, &rename.end);
        find_scope(&versions->now, gap->new_first, &first, &end);
        if (!is_used(&versions->old, rename.first, rename.end, rename.now, rename.is_method) &&
            !is_used(&versions->now, first, end, rename.old, rename.is_method))
            g_array_append_val(renames->all, rename);
    }
}

/* Sets the new name of each old token that the rename is about. */
static void mark_uses(const Rename *rename, const Versions *versions, const char **names) {
    const Version *old = &versions->old;
    gboolean is_local_name = !rename->is_method && !g_ascii_isupper(*rename->old);
    for (guint i = rename->first; rename->file == versions && i < rename->end; i++)
        if (is_plain_use(old, i, rename->old, rename->is_method))
            names[i] = rename->now;
    /* Elsewhere the name may mean another thing, unless the change has swapped it there too. */
    gboolean is_gone = !version_has(&versions->now, 0, versions->now.tokens->len, rename->old);
    gboolean is_swapped = FALSE;
    for (guint i = 0; i < versions->tokens->len; i++) {
        const Gap *gap = &g_array_index(versions->tokens, Gap, i);
        if (swaps_one_name(versions, gap) && version_lexeme(old, gap->old_first) == rename->old &&
            version_lexeme(&versions->now, gap->new_first) == rename->now &&
            (!is_local_name || version_token_is(old, gap->old_first - 1, "."))) {
            names[gap->old_first] = rename->now;
            is_swapped = TRUE;
        }
    }
    for (guint i = 0; is_gone && is_swapped && i < old->tokens->len; i++)
        if (version_lexeme(old, i) == rename->old && (!is_local_name || version_token_is(old, i - 1, ".")))
            names[i] = rename->now;
}

char *renames_apply(const Renames *renames, const Versions *versions) {
    const Version *old = &versions->old;
    g_autofree const char **names = g_new0(const char *, old->tokens->len + 1);
    for (guint i = 0; i < renames->all->len; i++)
        mark_uses(&g_array_index(renames->all, Rename, i), versions, names);
    g_autoptr(GArray) edits = edits_new();
    for (guint i = 0; i < old->tokens->len; i++) {
        Token token = version_token(old, i);
        if (names[i])
            g_array_append_val(edits, ((Edit){old->source, token.start, token.end, g_strdup(names[i])}));
    }
    return edits->len > 0 ? edits_apply_to_text(edits, old->source) : NULL;
}
