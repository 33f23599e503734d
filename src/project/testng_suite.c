#include "project/testng_suite.h"

#include "project/strings.h"
#include "project/test_filter.h"

#include <libxml/parser.h>

typedef struct {
    const char *classes;
    GStrv names;
    GStrv files; /* to read, with those that they include */
} Suites;

static void add_once(GStrv *strings, const char *string) {
    if (!strings_contain(*strings, string))
        strings_add(strings, string);
}

static void add_package(Suites *suites, const char *package) {
    gboolean deep = g_str_has_suffix(package, ".*");
    g_autofree char *prefix = g_strndup(package, strlen(package) - (deep ? 2 : 0));
    g_autofree char *pattern = g_strconcat(prefix, deep ? "/**/*" : "/*", NULL);
    g_auto(GStrv) found = test_filter_select(suites->classes, (char *[]){pattern, NULL}, NULL);
    for (char **name = found; *name; name++)
        if (g_str_has_prefix(*name, prefix))
            add_once(&suites->names, *name);
}

static void read_elements(Suites *suites, const char *folder, xmlNode *node) {
    for (; node; node = xmlNextElementSibling(node)) {
        const char *element = (const char *)node->name;
        gboolean is_file = g_str_equal(element, "suite-file");
        char *value = (char *)xmlGetProp(node, BAD_CAST(is_file ? "path" : "name"));
        g_autofree char *file = value && is_file ? g_canonicalize_filename(value, folder) : NULL;
        if (file)
            add_once(&suites->files, file);
        else if (value && g_str_equal(element, "class"))
            add_once(&suites->names, value);
        else if (value && g_str_equal(element, "package"))
            add_package(suites, value);
        xmlFree(value);
        read_elements(suites, folder, xmlFirstElementChild(node));
    }
}

GStrv testng_suite_classes(char *const *files, const char *classes) {
    Suites suites = {classes, g_new0(char *, 1), g_strdupv((GStrv)files)};
    for (guint i = 0; suites.files[i]; i++) {
        g_autofree char *folder = g_path_get_dirname(suites.files[i]);
        xmlDoc *document =
            xmlReadFile(suites.files[i], NULL, XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
        read_elements(&suites, folder, xmlDocGetRootElement(document));
        xmlFreeDoc(document);
    }
    g_strfreev(suites.files);
    return suites.names;
}
