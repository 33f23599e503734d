#include "generate/site/regex.h"

#include "java/unit.h"

#include <string.h>

#define VARIANTS 48

gboolean argument_is_regex(const Node *argument) {
    static const char *const TAKERS[] = {"compile", "matches", "split", "replaceAll", "replaceFirst", NULL};
    const Symbol *method = argument->role == ROLE_ARGUMENT ? argument->parent->symbol : NULL;
    return method && node_position(argument) == 0 && g_strv_contains(TAKERS, method->name) &&
           (type_is_class(method->owner, "java.lang.String") ||
            (type_is_class(method->owner, "java.util.regex.Pattern") && (method->flags & FLAG_STATIC)));
}

gboolean literal_is_regex(const Node *literal) {
    static const char *const SIGNS[] = {"\\\\d", "\\\\s", "\\\\w", "]+", "]*", ")?", "(?:"};
    const Node *whole = literal;
    while (node_has_operator(whole->parent, "+") || whole->parent->kind == NODE_PARENTHESES)
        whole = whole->parent;
    const char *text = literal->unit->source->text + literal->start;
    for (gsize i = 0; i < G_N_ELEMENTS(SIGNS); i++)
        if (g_strstr_len(text, literal->end - literal->start, SIGNS[i]))
            return TRUE;
    return argument_is_regex(whole);
}

typedef struct {
    const char *written;
    GPtrArray *variants;
} Varying;

static void vary(const Varying *varying, const char *at, gsize length, const char *text) {
    if (varying->variants->len < VARIANTS)
        g_ptr_array_add(varying->variants, g_strdup_printf("%.*s%s%s", (int)(at - varying->written),
                                                           varying->written, text, at + length));
}

/* Past one character of the pattern, with its escapes for Java and for the pattern. */
static const char *skip_character(const char *at) {
    if (g_str_has_prefix(at, "\\\\") && at[2] != '"')
        at += 2;
    return at + (*at == '\\' ? 2 : 1);
}

static const char *skip_class(const char *at, const char *end) {
    while (at < end && *at != ']')
        at = skip_character(at);
    return MIN(at + 1, end);
}

/* `\d`, `\s` or `\w`. */
static gboolean is_shorthand(const char *start, const char *end) {
    return end - start == 3 && strchr("dsw", end[-1]);
}

static void widen_class(const Varying *varying, const char *start, const char *end, char *const *literals) {
    for (; literals && *literals && (end[-1] == ']' || is_shorthand(start, end)); literals++) {
        char sign = (*literals)[1];
        if (**literals != '\'' || sign == '\\' || memchr(start + 1, sign, end - start - 2))
            continue;
        g_autofree char *text = g_strdup_printf("%s%c", strchr("[]^-&", sign) ? "\\\\" : "", sign);
        g_autofree char *whole = g_strdup_printf("[%.*s%s]", (int)(end - start), start, text);
        if (*start == '[')
            vary(varying, end - (end[-2] == '-' ? 2 : 1), 0, text);
        else
            vary(varying, start, end - start, whole);
    }
}

/* `at` is just after an atom. */
static void vary_quantifier(const Varying *varying, const char *at, gboolean is_plain) {
    gboolean has_one = strchr("*+?", *at) != NULL;
    if (*at == '{' || (is_plain && !has_one))
        return;
    for (const char *const *other = (const char *[]){"*", "+", "?", "", NULL}; *other; other++)
        if (has_one ? **other != *at : **other != '\0')
            vary(varying, at, has_one, *other);
    if (has_one && *at != '?')
        vary(varying, at + 1, at[1] == '?', at[1] == '?' ? "" : "?");
}

static void vary_anchors(const Varying *varying, const char *start, const char *end) {
    gboolean at_start = *start == '^';
    gboolean at_end = end[-1] == '$' && end[-2] != '\\';
    vary(varying, start, at_start, at_start ? "" : "^");
    vary(varying, end - at_end, at_end, at_end ? "" : "$");
    g_autofree char *both =
        g_strdup_printf("%s%.*s%s", at_start ? "" : "^", (int)(end - start - at_start - at_end),
                        start + at_start, at_end ? "" : "$");
    vary(varying, start, end - start, both);
}

GPtrArray *regex_variants(const char *written, char *const *literals) {
    Varying varying = {written, g_ptr_array_new_with_free_func(g_free)};
    const char *end = written + strlen(written) - 1;
    if (end - written < 2)
        return varying.variants;
    vary_anchors(&varying, written + 1, end);
    for (const char *at = written + 1, *next = NULL; at < end; at = next) {
        next = *at == '[' ? skip_class(at, end) : skip_character(at);
        if (*at == '[' || is_shorthand(at, next))
            widen_class(&varying, at, next, literals);
        if (*at == '(' && (at[1] != '?' || at[2] == ':'))
            vary(&varying, next, at[1] == '?' ? 2 : 0, at[1] == '?' ? "" : "?:");
        if (next <= end && !strchr("(|^$*+?{}", *at))
            vary_quantifier(&varying, next, g_ascii_isalnum(*at) || !strchr("[).\\", *at) || at[1] == 'u');
    }
    return varying.variants;
}
