#include "project/test_filter.h"

#include "base/files.h"
#include "project/strings.h"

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
    if (g_str_has_prefix(pattern, "%regex[") && g_str_has_suffix(pattern, "]")) {
        const char *body = pattern + strlen("%regex[");
        return g_strdup_printf("^(%.*s)$", (int)MIN(strlen(body) - 1, strcspn(body, "#")), body);
    }
    pattern[strcspn(pattern, "#")] = '\0';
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
            /* To leave out one method is not to leave out its class. */
            if (**part == '\0' || ((negative || plain == negated) && strchr(*part, '#')))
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

/* The tests that one pattern names. Its methods are joined by "+", and stand for all their invocations. */
static void append_tests(GString *regex, const char *pattern) {
    g_autofree char *text = g_strdup(pattern);
    gboolean is_regex = g_str_has_prefix(text, "%regex[") && g_str_has_suffix(text, "]");
    const char *hash = strchr(pattern, '#');
    g_autofree char *methods =
        hash ? g_strndup(hash + 1, strlen(hash + 1) - is_regex) : g_strdup(is_regex ? ".*" : "*");
    g_autofree char *of_file = pattern_to_regex(text);
    /* The same for a class's name in place of its file's path. */
    g_autoptr(GString) classes = g_string_new_len(of_file + 1, (gssize)strlen(of_file) - 2);
    g_string_replace(classes, "\\.class", "", 0);
    g_string_replace(classes, ".class", "", 0);
    g_string_replace(classes, "\\/", "/", 0);
    g_string_replace(classes, "/", "\\.", 0);
    g_string_append_printf(regex, "%s(?:%s)(?:\\$[^#]*)?#(?:", regex->len ? "|" : "",
                           classes->len > strlen("()") ? classes->str : ".*");
    for (const char *c = methods; *c; c++) {
        if (!is_regex && strchr("*?+", *c))
            g_string_append(regex, *c == '*' ? ".*" : *c == '?' ? "." : "|");
        else
            g_string_append_printf(regex, !is_regex && g_ascii_ispunct(*c) ? "\\%c" : "%c", *c);
    }
    g_string_append(regex, ")(?:\\[.*)?");
}

GStrv test_filter_left_out(char *const *includes, char *const *excludes) {
    g_autoptr(GString) wanted = g_string_new(NULL);
    g_autoptr(GString) unwanted = g_string_new(NULL);
    gboolean wants_methods = FALSE;
    for (int excluding = 0; excluding <= 1; excluding++) {
        g_autofree char *list = g_strjoinv(",", (GStrv)(excluding ? excludes : includes));
        g_auto(GStrv) parts = g_strsplit(list, ",", -1);
        for (char **part = parts; *part; part++) {
            gboolean negative = *g_strstrip(*part) == '!';
            gboolean has_method = strchr(*part, '#') != NULL;
            if (**part && (has_method || !(negative || excluding)))
                append_tests(negative || excluding ? unwanted : wanted, g_strchug(*part + negative));
            wants_methods |= has_method && !negative && !excluding;
        }
    }
    GStrv regexes = g_new0(char *, 1);
    if (wants_methods)
        strings_addf(&regexes, "(?!(?:%s)$).*#.*", wanted->str);
    if (unwanted->len > 0)
        strings_add(&regexes, unwanted->str);
    return regexes;
}

gboolean test_filter_is_test_source(const char *path) {
    g_autofree char *file = g_path_get_basename(path);
    g_autofree char *name = class_name_of_file(file);
    for (char *const *pattern = DEFAULT_INCLUDES; *pattern; pattern++)
        if (g_pattern_match_simple(*pattern, name))
            return TRUE;
    return FALSE;
}

char *class_name_of_file(const char *path) {
    const char *extension = strrchr(path, '.');
    return g_strdelimit(extension ? g_strndup(path, extension - path) : g_strdup(path), "/", '.');
}
