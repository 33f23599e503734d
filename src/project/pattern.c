#include "project/pattern.h"

#include <string.h>

static void append_pattern(GString *regex, const char *pattern) {
    g_autofree char *text = g_utf8_make_valid(pattern, -1);
    for (const char *at = text; *at; at++) {
        if (*at == '*')
            g_string_append_c(regex, '.');
        else if (g_ascii_ispunct(*at))
            g_string_append_c(regex, '\\');
        g_string_append_c(regex, *at);
    }
    /* A method stands for its invocations, and a class for its methods and nested classes. */
    g_string_append(regex, strchr(text, '#') ? "(?:\\[.*)?" : "(?:[#$].*)?");
}

char *patterns_to_regex(char *const *patterns) {
    if (!patterns || !*patterns)
        return NULL;
    GString *regex = g_string_new("^(?:[^#]*\\.)?(?:");
    for (; *patterns; patterns++) {
        append_pattern(regex, *patterns);
        g_string_append(regex, patterns[1] ? "|" : ")$");
    }
    return g_string_free(regex, FALSE);
}

GRegex *patterns_compile(char *const *patterns) {
    g_autofree char *regex = patterns_to_regex(patterns);
    return regex ? g_regex_new(regex, G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT, NULL) : NULL;
}

gboolean patterns_match(const GRegex *patterns, const char *name) {
    return patterns && g_regex_match(patterns, name, G_REGEX_MATCH_DEFAULT, NULL);
}
