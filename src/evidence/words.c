#include "evidence/words.h"

#include <string.h>

/* A word starts at the S of "localeSet" and at the P of "XMLParser". */
static gboolean starts_hump(gunichar previous, gunichar current, gunichar next) {
    return g_unichar_isupper(current) && (!g_unichar_isupper(previous) || g_unichar_islower(next));
}

static void add_word(GPtrArray *words, const char *start, const char *end) {
    if (start)
        g_ptr_array_add(words, g_utf8_strdown(start, end - start));
}

GStrv words_split(const char *text, gssize length) {
    GPtrArray *words = g_ptr_array_new();
    const char *end = text + (length < 0 ? strlen(text) : (gsize)length);
    const char *start = NULL;
    gunichar previous = 0;
    for (const char *at = text; at < end; at = g_utf8_next_char(at)) {
        const char *after = g_utf8_next_char(at);
        gunichar current = g_utf8_get_char(at);
        if (!g_unichar_isalnum(current) && !(start && g_unichar_ismark(current))) {
            add_word(words, start, at);
            start = NULL;
        } else if (!start || starts_hump(previous, current, after < end ? g_utf8_get_char(after) : 0)) {
            add_word(words, start, at);
            start = at;
        }
        previous = current;
    }
    add_word(words, start, end);
    g_ptr_array_add(words, NULL);
    return (GStrv)g_ptr_array_free(words, FALSE);
}

GStrv string_signs(const char *literal, guint length) {
    g_autoptr(GStrvBuilder) signs = g_strv_builder_new();
    for (const char *at = literal + 1; *literal == '"' && at + 1 < literal + length;
         at += *at == '\\' ? 2 : 1) {
        if (*at == '\\' ? !strchr("bfnrt\"\\", at[1]) : !g_ascii_ispunct(*at))
            continue;
        g_autofree char *sign = g_strdup_printf("'%s%.*s'", *at == '\'' ? "\\" : "", *at == '\\' ? 2 : 1, at);
        g_strv_builder_add(signs, sign);
    }
    return g_strv_builder_end(signs);
}
