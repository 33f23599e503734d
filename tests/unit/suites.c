#include "suites.h"

#include "base/files.h"
#include "base/process.h"
#include "check.h"

static void ignore(Observer *self G_GNUC_UNUSED, const char *text G_GNUC_UNUSED) {
}

static void collect(Observer *self, const char *text) {
    g_string_append_printf(((Notices *)self)->text, "%s\n", text);
}

static Sample *open_with(const char *name, ProjectOptions options, const char *build_argument) {
    g_autoptr(GError) error = NULL;
    Sample *sample = g_new0(Sample, 1);
    sample->notices = (Notices){{ignore, ignore, collect}, g_string_new(NULL)};
    sample->build_arguments[0] = (char *)build_argument;
    sample->project_options = options;
    sample->project_options.folder = g_build_filename(TESTS_DIR, "suites", name, NULL);
    sample->project_options.build_arguments = build_argument ? sample->build_arguments : NULL;
    sample->options.excluded = options.excluded_tests;
    /* GLib reads this once, so all the samples of a program share one cache. */
    sample->scratch = scratch_new(NULL);
    g_setenv("XDG_CACHE_HOME", sample->scratch, TRUE);
    sample->project = project_open(&sample->project_options, DEADLINE_NEVER, NULL, &error);
    g_assert_no_error(error);
    return sample;
}

Sample *sample_open(const char *name, const char *build_argument, GStrv excluded) {
    return open_with(name, (ProjectOptions){.excluded_tests = excluded}, build_argument);
}

Sample *sample_open_plain(const char *name, const Sample *model) {
    static char *small_heap[] = {"-Xmx64m", NULL};
    g_autoptr(GString) jars = g_string_new(NULL);
    for (GStrv entry = ((const Module *)model->project->modules->pdata[0])->test_classpath; *entry; entry++)
        if (g_str_has_suffix(*entry, ".jar"))
            g_string_append_printf(jars, "%s:", *entry);
    return open_with(name, (ProjectOptions){.classpath = g_strdup(jars->str), .jvm_arguments = small_heap},
                     NULL);
}

void sample_free(Sample *sample) {
    suite_free(sample->suite);
    project_free(sample->project);
    g_free(sample->project_options.folder);
    g_free(sample->project_options.classpath);
    g_string_free(sample->notices.text, TRUE);
    scratch_remove(sample->scratch);
    g_free(sample->scratch);
    g_free(sample);
}

gboolean sample_run(Sample *sample, GError **error) {
    suite_free(sample->suite);
    g_string_truncate(sample->notices.text, 0);
    sample->suite =
        suite_run(sample->project, &sample->options, DEADLINE_NEVER, &sample->notices.observer, error);
    return sample->suite != NULL;
}

char *sample_overlay(const Sample *sample, const char *name) {
    const Project *project = sample->project;
    const Module *module = project->modules->pdata[0];
    g_autofree char *sources = g_build_filename(project->folder, "overlays", name, NULL);
    g_auto(GStrv) files = folder_list(sources, ".java");
    g_autofree char *runtime = installed_file("runtime.jar", NULL);
    g_autofree char *classpath = g_strconcat(module->classes, ":", runtime, NULL);
    char *classes = g_build_filename(project->scratch, "overlays", name, NULL);
    g_autoptr(GStrvBuilder) command = g_strv_builder_new();
    g_strv_builder_add_many(command, project->jdk->javac, "-J-XX:TieredStopAtLevel=1", "-cp", classpath, "-d",
                            classes, NULL);
    g_strv_builder_addv(command, (const char **)files);
    g_auto(GStrv) argv = g_strv_builder_end(command);
    g_autoptr(ProcessOutput) output =
        process_run(&(ProcessSpec){.argv = argv, .folder = sources}, DEADLINE_NEVER, NULL);
    if (output->status != 0)
        fail_msg("%s", output->err->str);
    return classes;
}

const Test *sample_test(const Sample *sample, const char *name) {
    for (guint i = 0; i < sample->suite->tests->len; i++) {
        const Test *test = sample->suite->tests->pdata[i];
        if (g_str_equal(test->name, name))
            return test;
    }
    fail_msg("there is no test %s", name);
    return NULL;
}

void assert_tests(const Sample *sample, TestOutcome outcome, const char *expected) {
    GSList *names = NULL;
    for (guint i = 0; i < sample->suite->tests->len; i++) {
        const Test *test = sample->suite->tests->pdata[i];
        if (test->outcome == outcome)
            names = g_slist_insert_sorted(names, strchr(test->name, '.') + 1, (GCompareFunc)strcmp);
    }
    g_autoptr(GString) text = g_string_new(NULL);
    for (const GSList *name = names; name; name = name->next)
        g_string_append_printf(text, "%s%s", (char *)name->data, name->next ? " " : "");
    g_slist_free(names);
    assert_string_equal(text->str, expected);
}

const Test *sample_check(const Sample *sample, const char *overlay) {
    g_autoptr(GError) error = NULL;
    const Test *killing_test = NULL;
    suite_check(sample->suite, overlay, NULL, DEADLINE_NEVER, &killing_test, &error);
    g_assert_no_error(error);
    return killing_test;
}
