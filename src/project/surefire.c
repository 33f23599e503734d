#include "project/surefire.h"

#include "project/arguments.h"
#include "project/classpath.h"
#include "project/properties.h"
#include "project/records.h"
#include "project/strings.h"
#include "project/test_filter.h"
#include "project/testng_suite.h"

static gboolean parameter_is(const json_t *parameters, const char *key, const char *value) {
    return g_strcmp0(json_get_string(parameters, key), value) == 0;
}

static GStrv read_patterns(const json_t *parameters, const char *list_key, const char *file_key) {
    GStrv patterns = json_to_strv(json_object_get(parameters, list_key));
    const char *file = json_get_string(parameters, file_key);
    g_autofree char *text = NULL;
    g_auto(GStrv) lines =
        file && g_file_get_contents(file, &text, NULL, NULL) ? g_strsplit(text, "\n", -1) : NULL;
    for (char **line = lines; line && *line; line++)
        if (*g_strstrip(*line) && **line != '#')
            strings_add(&patterns, *line);
    return patterns;
}

static void select_tests(const json_t *parameters, Module *module) {
    if (record_is_true(parameters, "skip") || record_is_true(parameters, "skipTests") ||
        record_is_true(parameters, "skipExec"))
        return;
    const char *test = json_get_string(parameters, "test");
    gboolean is_named = test && *test;
    g_auto(GStrv) suites = json_to_strv(json_object_get(parameters, "suiteXmlFiles"));
    if (!is_named && *suites) {
        strings_replace(&module->test_class_names, testng_suite_classes(suites, module->test_classes));
        return;
    }
    g_auto(GStrv) includes =
        is_named ? g_strsplit(test, ",", -1) : read_patterns(parameters, "includes", "includesFile");
    g_auto(GStrv) excludes =
        is_named ? g_new0(char *, 1) : read_patterns(parameters, "excludes", "excludesFile");
    strings_replace(&module->test_class_names, test_filter_select(module->test_classes, includes, excludes));
    strings_replace(&module->left_out, test_filter_left_out(includes, excludes));
}

static void reverse(GStrv names) {
    for (guint i = 0, j = g_strv_length(names); i + 1 < j; i++, j--) {
        char *first = names[i];
        names[i] = names[j - 1];
        names[j - 1] = first;
    }
}

static gboolean is_excluded(const json_t *parameters, const json_t *dependency) {
    const char *scope = json_get_string(dependency, "scope");
    const char *excluded = json_get_string(parameters, "classpathDependencyScopeExclude");
    /* A scope stands for all the scopes on its class path. */
    const char *const MEMBERS[][2] = {{"compile", "compile provided system"},
                                      {"runtime", "compile runtime"},
                                      {"test", "compile provided system runtime test"}};
    for (gsize i = 0; i < G_N_ELEMENTS(MEMBERS); i++)
        if (g_strcmp0(excluded, MEMBERS[i][0]) == 0 && strstr(MEMBERS[i][1], scope))
            return TRUE;
    g_auto(GStrv) patterns = json_to_strv(json_object_get(parameters, "classpathDependencyExcludes"));
    g_autofree char *id = g_strconcat(json_get_string(dependency, "id"), ":", NULL);
    for (char **pattern = patterns; *pattern; pattern++) {
        g_autofree char *prefix = g_strconcat(*pattern, ":*", NULL);
        if (g_pattern_match_simple(prefix, id))
            return TRUE;
    }
    return FALSE;
}

static void add_classpath(const json_t *record, const json_t *parameters, Module *module) {
    const char *classes = json_get_string(parameters, "classesDirectory");
    strings_add(&module->test_classpath, module->test_classes);
    strings_add(&module->test_classpath, classes ? classes : module->classes);
    const json_t *dependencies = json_object_get(record, "dependencies");
    for (size_t i = 0; i < json_array_size(dependencies); i++)
        if (!is_excluded(parameters, json_array_get(dependencies, i)))
            classpath_add(&module->test_classpath, json_get_string(json_array_get(dependencies, i), "file"));

    g_auto(GStrv) additional = json_to_strv(json_object_get(parameters, "additionalClasspathElements"));
    g_autofree char *joined = g_strjoinv(",", additional);
    g_auto(GStrv) entries = g_strsplit(joined, ",", -1);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *path = g_canonicalize_filename(g_strstrip(*entry), module->working_folder);
        classpath_add(&module->test_classpath, path);
    }
}

/* A property that is not set was to come from a plugin that did not run, such as JaCoCo. */
static gboolean expand_property(const GMatchInfo *match, GString *result, gpointer properties) {
    g_autofree char *name = g_match_info_fetch(match, 1);
    const char *value = json_get_string(properties, name);
    g_string_append(result, value ? value : "");
    return FALSE;
}

static void add_argument_line(const json_t *record, const char *line, Module *module) {
    g_autoptr(GRegex) reference = g_regex_new("[@$]\\{([^}]*)\\}", 0, 0, NULL);
    json_t *properties = json_object_get(record, "properties");
    g_autofree char *once =
        g_regex_replace_eval(reference, line, -1, 0, 0, expand_property, properties, NULL);
    g_autofree char *expanded = g_regex_replace_literal(reference, once, -1, 0, "", 0, NULL);
    g_auto(GStrv) arguments = arguments_split(expanded);
    arguments_add_jvm(&module->jvm_arguments, arguments);
}

static void add_system_properties(const json_t *session, const json_t *record, const json_t *parameters,
                                  Module *module) {
    g_autoptr(json_t) properties = json_object();
    const char *junit = json_get_string(json_object_get(parameters, "properties"), "configurationParameters");
    properties_parse(properties, junit ? junit : "");
    json_object_update(properties, json_object_get(parameters, "systemProperties"));
    properties_read(properties, json_get_string(parameters, "systemPropertiesFile"));
    json_object_update(properties, json_object_get(parameters, "systemPropertyVariables"));
    json_object_update(properties, json_object_get(session, "userProperties"));
    json_object_set(properties, "basedir", json_object_get(record, "folder"));
    json_object_set(properties, "localRepository", json_object_get(session, "repository"));
    /* Surefire sets properties in a running JVM, too late for these; and the last is ours. */
    const char *ignored[] = {"java.library.path", "file.encoding", "jdk.map.althashing.threshold",
                             "line.separator",    "user.dir",      "maven.ext.class.path",
                             "jelixir.request"};
    for (gsize i = 0; i < G_N_ELEMENTS(ignored); i++)
        json_object_del(properties, ignored[i]);
    properties_add_to(&module->jvm_arguments, "-D", properties);
}

static void add_groups(GStrv *groups, const char *list) {
    g_auto(GStrv) parts = g_strsplit(list ? list : "", ",", -1);
    for (char **part = parts; *part; part++)
        if (*g_strstrip(*part))
            strings_add(groups, *part);
}

void surefire_describe(Build *build, const json_t *session, const json_t *record, Module *module) {
    const json_t *parameters = json_object_get(record, "parameters");
    const char *folder = json_get_string(parameters, "workingDirectory");
    g_free(module->working_folder);
    module->working_folder = g_strdup(folder ? folder : json_get_string(record, "folder"));
    if (path_below(build->project->root, module->working_folder))
        g_mkdir_with_parents(module->working_folder, 0755);
    g_free(module->test_classes);
    module->test_classes = g_strdup(json_get_string(parameters, "testClassesDirectory"));

    select_tests(parameters, module);
    const char *jvm = json_get_string(parameters, "jvm");
    if ((jvm && *jvm) || json_object_size(json_object_get(parameters, "jdkToolchain")) > 0)
        build_notice(build, "%s: Surefire names a JVM of its own, but the tests run on that of JAVA_HOME.",
                     module->name);
    if (parameter_is(parameters, "runOrder", "reversealphabetical"))
        reverse(module->test_class_names);
    if (json_array_size(json_object_get(parameters, "dependenciesToScan")) > 0)
        build_notice(build, "%s: the tests that Surefire finds in dependencies are not run.", module->name);
    add_classpath(record, parameters, module);
    add_groups(&module->included_groups, json_get_string(parameters, "groups"));
    add_groups(&module->excluded_groups, json_get_string(parameters, "excludedGroups"));

    if (record_is_true(parameters, "enableAssertions"))
        strings_add(&module->jvm_arguments, "-ea");
    const char *line = json_get_string(parameters, "argLine");
    add_argument_line(record, line ? line : "", module);
    add_system_properties(session, record, parameters, module);
    properties_add_to(&module->environment, "", json_object_get(parameters, "environmentVariables"));
    module->jvm_per_class = json_is_false(json_object_get(parameters, "reuseForks")) ||
                            parameter_is(parameters, "forkMode", "always") ||
                            parameter_is(parameters, "forkMode", "pertest");
}
