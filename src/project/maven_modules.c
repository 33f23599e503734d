#include "project/maven_modules.h"

#include "project/arguments.h"
#include "project/module.h"
#include "project/records.h"
#include "project/strings.h"
#include "project/surefire.h"

static gboolean has_goal(const json_t *record, const char *goal) {
    return g_strcmp0(json_get_string(record, "goal"), goal) == 0;
}

/* Not one of the extra executions that compile module-info.java or a multi-release jar's other classes. */
static gboolean compiles_most(const json_t *record, const char *roots_key) {
    const json_t *parameters = json_object_get(record, "parameters");
    g_auto(GStrv) includes = json_to_strv(json_object_get(parameters, "includes"));
    g_auto(GStrv) roots = json_to_strv(json_object_get(parameters, "compileSourceRoots"));
    const char *first_root = json_string_value(json_array_get(json_object_get(record, roots_key), 0));
    return first_root && strings_contain(roots, first_root) &&
           !record_is_true(parameters, "multiReleaseOutput") && !record_is_true(parameters, "skipMain") &&
           !(*includes && strstr(*includes, "module-info"));
}

/* The execution of `goal` that has the last word on most classes; or NULL. */
static const json_t *find_compile(const json_t *records, const char *goal, const char *roots_key) {
    const json_t *found = NULL;
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        if (has_goal(record, goal) && (!found || compiles_most(record, roots_key)))
            found = record;
    }
    return found;
}

/* testCompile has its own form of some parameters: testRelease for release. */
static json_t *parameter(const json_t *parameters, const char *name) {
    g_autofree char *test_name = g_strdup_printf("test%c%s", g_ascii_toupper(*name), name + 1);
    json_t *value = json_object_get(parameters, test_name);
    return value && !json_is_null(value) ? value : json_object_get(parameters, name);
}

static void add_named_arguments(GStrv *arguments, json_t *named) {
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(named, name, value) {
        const char *text = json_string_value(value);
        g_autofree char *flag = g_strconcat(*name == '-' ? "" : "-", name, NULL);
        if (g_str_has_prefix(flag, "-A") && text)
            strings_addf(arguments, "%s=%s", flag, text);
        else
            strings_extend(arguments, (char *[]){flag, (char *)text, NULL});
    }
}

static GStrv compiler_arguments(const json_t *parameters) {
    GStrv arguments = arguments_split(json_string_value(parameter(parameters, "compilerArgument")));
    add_named_arguments(&arguments, parameter(parameters, "compilerArguments"));
    record_add_strings(&arguments, parameters, "compilerArgs");
    if (record_is_true(parameters, "parameters"))
        strings_add(&arguments, "-parameters");
    if (record_is_true(parameters, "enablePreview"))
        strings_add(&arguments, "--enable-preview");
    if (json_get_string(parameters, "proc"))
        strings_addf(&arguments, "-proc:%s", json_get_string(parameters, "proc"));
    g_auto(GStrv) processors = json_to_strv(json_object_get(parameters, "annotationProcessors"));
    if (*processors) {
        strings_add(&arguments, "-processor");
        strings_take(&arguments, g_strjoinv(",", processors));
    }
    return arguments;
}

static gboolean add_javac_options(Build *build, GStrv *options, const json_t *record, char *const *classpath,
                                  GError **error) {
    const json_t *parameters = json_object_get(record, "parameters");
    g_auto(GStrv) arguments = compiler_arguments(parameters);
    g_auto(GStrv) processor_path = json_to_strv(json_object_get(record, "processorPath"));
    /* From JDK 23 on, javac runs the processors on the class path only when it is asked to. */
    gboolean searches = build->project->jdk->version < 23 || strings_contain(arguments, "-proc:full") ||
                        strings_contain(arguments, "-processor");
    if (!*processor_path && searches)
        strings_extend(&processor_path, classpath);
    CompilerSettings settings = {
        .release = json_string_value(parameter(parameters, "release")),
        .source = json_string_value(parameter(parameters, "source")),
        .target = json_string_value(parameter(parameters, "target")),
        .arguments = arguments,
        .processor_path = processor_path,
    };
    return arguments_add_javac(build, options, &settings, error);
}

/* `records` are those of one Maven project; `surefire` is one of them, or NULL if it has no tests. */
static Module *add_module(Build *build, const json_t *session, const json_t *records, const json_t *surefire,
                          GError **error) {
    const json_t *last = json_array_get(records, json_array_size(records) - 1);
    const json_t *compile = find_compile(records, "compile", "sourceRoots");
    const json_t *test_compile = find_compile(records, "testCompile", "testRoots");
    const char *encoding = json_get_string(json_object_get(compile, "parameters"), "encoding");
    Module *module = module_new(json_get_string(last, "name"));
    g_ptr_array_add(build->project->modules, module);
    module->classes = g_strdup(json_get_string(last, "classes"));
    module->test_classes = g_strdup(json_get_string(last, "testClasses"));
    module->working_folder = g_strdup(json_get_string(last, "folder"));
    module->encoding = g_strdup(encoding && *encoding ? encoding : json_get_string(last, "defaultEncoding"));
    record_set_roots(build, last, module);
    record_add_strings(&module->compile_classpath, last, "compileClasspath");
    if (surefire)
        surefire_describe(build, session, surefire, module);
    /* The module's own processors are not yet compiled when its sources are. */
    gboolean described =
        add_javac_options(build, &module->javac_options, compile, module->compile_classpath + 1, error) &&
        add_javac_options(build, &module->test_javac_options, test_compile,
                          module->test_classpath + (surefire != NULL), error);
    return described ? module : NULL;
}

static gboolean have_same_groups(const Module *a, const Module *b) {
    return g_strv_equal((const char **)a->included_groups, (const char **)b->included_groups) &&
           g_strv_equal((const char **)a->excluded_groups, (const char **)b->excluded_groups);
}

/* A further Surefire execution is a module without sources, for the classes that no earlier one ran. */
static void make_further_execution(GPtrArray *modules, guint first, const json_t *surefire) {
    Module *module = modules->pdata[modules->len - 1];
    g_autofree char *name = module->name;
    module->name = g_strdup_printf("%s@%s", name, json_get_string(surefire, "execution"));
    strings_replace(&module->source_roots, NULL);
    GStrv left = NULL;
    for (char **test = module->test_class_names; *test; test++) {
        gboolean ran = FALSE;
        for (guint i = first; i + 1 < modules->len; i++) {
            const Module *earlier = modules->pdata[i];
            ran |= have_same_groups(earlier, module) && strings_contain(earlier->test_class_names, *test);
        }
        if (!ran)
            strings_add(&left, *test);
    }
    strings_replace(&module->test_class_names, left);
    if (!left)
        g_ptr_array_remove_index(modules, modules->len - 1);
}

static gboolean add_project(Build *build, const json_t *session, const json_t *records, GError **error) {
    GPtrArray *modules = build->project->modules;
    guint first = modules->len;
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        if (!has_goal(record, "test"))
            continue;
        if (!add_module(build, session, records, record, error))
            return FALSE;
        if (modules->len > first + 1)
            make_further_execution(modules, first, record);
    }
    return modules->len > first || add_module(build, session, records, NULL, error);
}

gboolean maven_modules_add(Build *build, const json_t *records, GError **error) {
    /* Jansson keeps the order of insertion, which is the reactor's. */
    g_autoptr(json_t) projects = json_object();
    for (size_t i = 1; i < json_array_size(records); i++) {
        json_t *record = json_array_get(records, i);
        const char *id = json_get_string(record, "id");
        if (!json_object_get(projects, id))
            json_object_set_new(projects, id, json_array());
        json_array_append(json_object_get(projects, id), record);
    }
    for (void *at = json_object_iter(projects); at; at = json_object_iter_next(projects, at))
        if (!add_project(build, json_array_get(records, 0), json_object_iter_value(at), error))
            return FALSE;
    return TRUE;
}
