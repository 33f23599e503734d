#include "project/strings.h"

void strings_take(GStrv *strings, char *string) {
    guint length = *strings ? g_strv_length(*strings) : 0;
    *strings = g_renew(char *, *strings, length + 2);
    (*strings)[length] = string;
    (*strings)[length + 1] = NULL;
}

void strings_add(GStrv *strings, const char *string) {
    strings_take(strings, g_strdup(string));
}

void strings_prepend(GStrv *strings, const char *string) {
    GStrv longer = NULL;
    strings_add(&longer, string);
    strings_extend(&longer, *strings);
    strings_replace(strings, longer);
}

void strings_addf(GStrv *strings, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    strings_take(strings, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void strings_extend(GStrv *strings, char *const *more) {
    for (; more && *more; more++)
        strings_add(strings, *more);
}

void strings_replace(GStrv *strings, GStrv value) {
    g_strfreev(*strings);
    *strings = value ? value : g_new0(char *, 1);
}

gboolean strings_contain(char *const *strings, const char *string) {
    return strings && g_strv_contains((const char *const *)strings, string);
}

gboolean strings_empty(char *const *strings) {
    return !strings || !*strings;
}

gboolean string_starts_with_any(const char *string, const char *const *prefixes) {
    for (; *prefixes; prefixes++)
        if (g_str_has_prefix(string, *prefixes))
            return TRUE;
    return FALSE;
}

const char *path_below(const char *folder, const char *path) {
    if (!g_str_has_prefix(path, folder))
        return NULL;
    const char *rest = path + strlen(folder);
    if (*rest == '/')
        return rest + 1;
    return *rest == '\0' || g_str_has_suffix(folder, "/") ? rest : NULL;
}

gboolean path_exists(const char *folder, const char *name) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}
