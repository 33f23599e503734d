#include "project/maven_modules.h"

#include "base/files.h"
#include "project/arguments.h"
#include "project/forks.h"
#include "project/module.h"
#include "project/observation.h"
#include "project/records.h"
#include "project/strings.h"

gboolean maven_record_runs_tests(const json_t *record) {
    return record_has_goal(record, "test") || record_has_goal(record, "integration-test");
}

/* Not one of the extra executions that compile module-info.java or a multi-release jar's other classes. */
static gboolean compiles_most(const json_t *record) {
    const json_t *parameters = json_object_get(record, "parameters");
    g_auto(GStrv) includes = json_to_strv(json_object_get(parameters, "includes"));
    g_auto(GStrv) roots = json_to_strv(json_object_get(parameters, "compileSourceRoots"));
    const char *first_root = json_string_value(json_array_get(json_object_get(record, "sourceRoots"), 0));
    return first_root && strings_contain(roots, first_root) &&
           !json_get_bool(parameters, "multiReleaseOutput") && !json_get_bool(parameters, "skipMain") &&
           !(*includes && strstr(*includes, "module-info"));
}

/* The execution that has the last word on most classes; or NULL. */
static const json_t *find_compile(const json_t *records) {
    const json_t *found = NULL;
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        if (record_has_goal(record, "compile") && (!found || compiles_most(record)))
            found = record;
    }
    return found;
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
    GStrv arguments = arguments_split(json_get_string(parameters, "compilerArgument"));
    add_named_arguments(&arguments, json_object_get(parameters, "compilerArguments"));
    record_add_strings(&arguments, parameters, "compilerArgs");
    if (json_get_bool(parameters, "parameters"))
        strings_add(&arguments, "-parameters");
    if (json_get_bool(parameters, "enablePreview"))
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

static gboolean add_javac_options(Build *build, const json_t *record, Module *module, GError **error) {
    const json_t *parameters = json_object_get(record, "parameters");
    g_auto(GStrv) arguments = compiler_arguments(parameters);
    g_auto(GStrv) processor_path = json_to_strv(json_object_get(record, "processorPath"));
    /* From JDK 23 on, javac runs the processors on the class path only when it is asked to. */
    gboolean searches = build->project->build_jdk->version < 23 || strings_contain(arguments, "-proc:full") ||
                        strings_contain(arguments, "-processor");
    /* The module's own processors are not yet compiled when its sources are. */
    if (!*processor_path && searches && *module->compile_classpath)
        strings_extend(&processor_path, module->compile_classpath + 1);
    const char *javac = json_get_string(record, "javac");
    g_autofree char *jdk =
        javac && g_path_is_absolute(javac) ? g_canonicalize_filename("../..", javac) : NULL;
    CompilerSettings settings = {
        .release = json_get_string(parameters, "release"),
        .source = json_get_string(parameters, "source"),
        .target = json_get_string(parameters, "target"),
        .arguments = arguments,
        .processor_path = processor_path,
        .jdk = jdk,
        .classes = module->classes,
    };
    return arguments_add_javac(build, &module->javac_options, &settings, error);
}

/* Maven tells a plugin only of the dependencies that it asks for, and JaCoCo's report asks for none. */
static const json_t *find_best_resolved(const json_t *records) {
    const json_t *found = NULL;
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        if (json_array_size(json_object_get(record, "compileClasspath")) >=
            json_array_size(json_object_get(found, "compileClasspath")))
            found = record;
    }
    return found;
}

/* `records` are those of one Maven project. */
static Module *add_sources(Build *build, const json_t *records, GError **error) {
    const json_t *last = json_array_get(records, json_array_size(records) - 1);
    const json_t *compile = find_compile(records);
    const char *encoding = json_get_string(json_object_get(compile, "parameters"), "encoding");
    Module *module = module_new(json_get_string(last, "name"));
    g_ptr_array_add(build->project->modules, module);
    module->classes = g_strdup(json_get_string(last, "classes"));
    module->test_classes = g_strdup(json_get_string(last, "testClasses"));
    module->encoding = g_strdup(encoding && *encoding ? encoding : json_get_string(last, "defaultEncoding"));
    record_set_roots(build, last, module);
    record_add_strings(&module->compile_classpath, find_best_resolved(records), "compileClasspath");
    return add_javac_options(build, compile, module, error) ? module : NULL;
}

static void tell_if_skipped(Build *build, const json_t *record) {
    const json_t *parameters = json_object_get(record, "parameters");
    g_auto(GStrv) classes = folder_list(json_get_string(record, "testClasses"), ".class");
    for (char **flag = (char *[]){"skip", "skipTests", "skipExec", "skipITs", NULL}; *flag && *classes;
         flag++)
        if (json_get_bool(parameters, *flag))
            observation_add_gap(build, "%s: the build skips %s (%s), so its tests did not run.",
                                json_get_string(record, "name"), json_get_string(record, "plugin"),
                                json_get_string(record, "executionId"));
}

static gboolean add_project(Build *build, const BuildRun *run, const json_t *records, GError **error) {
    Module *sources = add_sources(build, records, error);
    for (size_t i = 0; sources && i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        const char *execution = json_get_string(record, "execution");
        if (!maven_record_runs_tests(record))
            continue;
        if (!forks_exist(run, execution)) {
            tell_if_skipped(build, record);
            continue;
        }
        Module *module = sources;
        if (sources->execution) {
            module = module_new_execution(sources, json_get_string(record, "executionId"));
            module->test_classes = g_strdup(sources->test_classes);
            g_ptr_array_add(build->project->modules, module);
        }
        if (!forks_describe(build, run, execution, module, error))
            return FALSE;
    }
    return sources != NULL;
}

gboolean maven_modules_add(Build *build, const BuildRun *run, GError **error) {
    /* Jansson keeps the order of insertion, which is the reactor's. */
    g_autoptr(json_t) projects = json_object();
    for (size_t i = 0; i < json_array_size(run->records); i++) {
        json_t *record = json_array_get(run->records, i);
        const char *id = json_get_string(record, "id");
        if (record_has_goal(record, "untested"))
            observation_add_gap(build, "The tests of %s did not run, since they install the project.",
                                json_get_string(record, "plugin"));
        if (!id)
            continue;
        if (!json_object_get(projects, id))
            json_object_set_new(projects, id, json_array());
        json_array_append(json_object_get(projects, id), record);
    }
    for (void *at = json_object_iter(projects); at; at = json_object_iter_next(projects, at))
        if (!add_project(build, run, json_object_iter_value(at), error))
            return FALSE;
    return TRUE;
}
