#include "project/test_filter.h"

#include "base/files.h"
#include "project/strings.h"

#include <string.h>

static char *const DEFAULT_INCLUDES[] = {"Test*", "*Test", "*Tests", "*TestCase", NULL};
static char *const DEFAULT_EXCLUDES[] = {"*$*", NULL};

static void append_glob(GString *regex, const char *glob) {
    for (const char *c = glob; *c; c++) {
        if (g_str_has_prefix(c, "**/")) {
            g_string_append(regex, "(.*/)?");
            c += 2;
        } else if (g_str_has_prefix(c, "**")) {
            g_string_append(regex, c == glob || c[-1] == '/' ? ".*" : "[^/]*");
            c++;
        } else if (*c == '*' || *c == '?') {
            g_string_append(regex, *c == '*' ? "[^/]*" : "[^/]");
        } else if (*c == '.') {
            g_string_append_c(regex, '/');
        } else {
            g_string_append_printf(regex, g_ascii_ispunct(*c) ? "\\%c" : "%c", *c);
        }
    }
}

/* A regular expression for the paths of the class files that `pattern` names. */
static char *pattern_to_regex(char *pattern) {
    char *extension = strrchr(pattern, '.');
    if (extension && strings_contain((char *[]){".java", ".class", ".*", NULL}, extension))
        *extension = '\0';
    GString *regex = g_string_new("^(.*/)?");
    append_glob(regex, *pattern ? g_strdelimit(pattern, "\\", '/') : "*");
    g_string_append(regex, g_str_has_suffix(pattern, "/") ? ".*$" : "\\.class$");
    return g_string_free(regex, FALSE);
}

static void compile_patterns(char *const *patterns, GPtrArray *plain, GPtrArray *negated) {
    for (; *patterns; patterns++) {
        g_auto(GStrv) parts = g_strsplit(*patterns, ",", -1);
        for (char **part = parts; *part; part++) {
            gboolean negative = *g_strstrip(*part) == '!';
            if (**part == '\0')
                continue;
            g_autofree char *text = pattern_to_regex(g_strchug(*part + negative));
            GRegex *regex = g_regex_new(text, G_REGEX_RAW, 0, NULL);
            if (regex)
                g_ptr_array_add(negative ? negated : plain, regex);
        }
    }
}

static gboolean matches_any(const GPtrArray *regexes, const char *path) {
    for (guint i = 0; i < regexes->len; i++)
        if (g_regex_match(regexes->pdata[i], path, 0, NULL))
            return TRUE;
    return FALSE;
}

GStrv test_filter_select(const char *folder, char *const *includes, char *const *excludes) {
    g_autoptr(GPtrArray) wanted = g_ptr_array_new_with_free_func((GDestroyNotify)g_regex_unref);
    g_autoptr(GPtrArray) unwanted = g_ptr_array_new_with_free_func((GDestroyNotify)g_regex_unref);
    compile_patterns(strings_empty(includes) ? DEFAULT_INCLUDES : includes, wanted, unwanted);
    compile_patterns(strings_empty(excludes) ? DEFAULT_EXCLUDES : excludes, unwanted, unwanted);

    g_auto(GStrv) files = folder_list(folder, ".class");
    GPtrArray *names = g_ptr_array_new();
    for (char **file = files; *file; file++) {
        gboolean is_class = !g_str_has_suffix(*file, "-info.class");
        if (is_class && (wanted->len == 0 || matches_any(wanted, *file)) && !matches_any(unwanted, *file))
            g_ptr_array_add(names, class_name_of_file(*file));
    }
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

static gboolean is_called_like_a_test(const char *name) {
    for (char *const *pattern = DEFAULT_INCLUDES; *pattern; pattern++)
        if (g_pattern_match_simple(*pattern, name))
            return TRUE;
    return FALSE;
}

GStrv test_filter_includes(char *const *named) {
    GStrv includes = g_strdupv((GStrv)DEFAULT_INCLUDES);
    for (; named && *named; named++) {
        g_autofree char *outer = g_strndup(*named, strcspn(*named, "#$"));
        const char *name = strrchr(outer, '.') ? strrchr(outer, '.') + 1 : outer;
        if (*name && !strpbrk(name, "*?,!") && !is_called_like_a_test(name) &&
            !strings_contain(includes, name))
            strings_add(&includes, name);
    }
    return includes;
}

gboolean test_filter_is_test_source(const char *path) {
    g_autofree char *file = g_path_get_basename(path);
    g_autofree char *name = class_name_of_file(file);
    return is_called_like_a_test(name);
}

char *class_name_of_file(const char *path) {
    const char *extension = strrchr(path, '.');
    return g_strdelimit(extension ? g_strndup(path, extension - path) : g_strdup(path), "/", '.');
}
