#include "suite/test_jvm.h"

#include "base/error.h"
#include "base/files.h"
#include "jvm/argument_file.h"
#include "jvm/journal.h"
#include "project/classpath.h"
#include "project/pattern.h"
#include "project/strings.h"
#include "suite/time_limit.h"

#include <errno.h>
#include <string.h>

/* With two testing JVMs and a compiling one, a repair stays within 4 GB. */
#define DEFAULT_HEAP "-Xmx1g"

/* Step counters and switches make frames larger. This is four times the usual size. */
#define WARM_STACK "-Xss4m"

#define FIRST_WITH_ARGUMENT_FILES 9

/* These look for the project's classes through their own loader, so a warm JVM loads them anew with each
 * batch. */
static char *const RELOADED_PACKAGES[] = {"io.cucumber.junit.platform.engine", NULL};

static gboolean has_argument(const Module *module, const char *regex) {
    for (GStrv argument = module->jvm_arguments; *argument; argument++)
        if (g_regex_match_simple(regex, *argument, G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT))
            return TRUE;
    return FALSE;
}

static void add_joined(GStrvBuilder *argv, const char *flag, const char *value) {
    g_autofree char *argument = g_strconcat(flag, value, NULL);
    g_strv_builder_add(argv, argument);
}

gboolean test_jvm_waits_for_jit(const Suite *suite) {
    if (suite->options->jobs < g_get_num_processors())
        return FALSE;
    for (guint i = 0; i < suite->failing->len; i++)
        if (test_may_have_time_limit(suite->failing->pdata[i]))
            return FALSE;
    return TRUE;
}

static gboolean fails_by_overflow(const Suite *suite) {
    for (guint i = 0; i < suite->failing->len; i++) {
        const Test *test = suite->failing->pdata[i];
        if (test->failure && strstr(test->failure, "StackOverflowError"))
            return TRUE;
    }
    return FALSE;
}

/* The module's own arguments come after these, so they win. */
static void add_tuning(GStrvBuilder *argv, const TestJvmSpec *spec) {
    g_strv_builder_add_many(argv, "-XX:-UsePerfData", "-Xshare:auto", NULL);
    if (!has_argument(spec->module, "^-(Xm[xs]|XX:Max(RAM|HeapSize))"))
        g_strv_builder_add(argv, DEFAULT_HEAP);
    if (!has_argument(spec->module, "^-XX:\\+Use\\w+GC$"))
        g_strv_builder_add(argv, "-XX:+UseSerialGC");
    if (spec->kind == TEST_JVM_PLAIN)
        return;
    /* Probes and switches make methods large. An exception keeps its message however often it is thrown. */
    g_strv_builder_add_many(argv, "-XX:-DontCompileHugeMethods", "-XX:-OmitStackTraceInFastThrow", NULL);
    if (spec->kind != TEST_JVM_WARM)
        return;
    /* Classes last one batch, which is too short for the optimising compiler to pay. */
    g_strv_builder_add_many(argv, "-XX:TieredStopAtLevel=1", "-XX:+UnlockDiagnosticVMOptions",
                            "-XX:-BytecodeVerificationRemote", "-XX:MetaspaceSize=96m", "-Xmn32m",
                            "-XX:ReservedCodeCacheSize=128m", NULL);
    if (test_jvm_waits_for_jit(spec->suite))
        g_strv_builder_add(argv, "-XX:-BackgroundCompilation");
    if (!fails_by_overflow(spec->suite))
        g_strv_builder_add(argv, WARM_STACK);
}

/* In a file where the JDK reads one, for a class path can be longer than one argument may be. */
static gboolean add_classpath(GStrvBuilder *argv, const TestJvmSpec *spec, const Jdk *jdk, const char *folder,
                              GError **error) {
    g_autofree char *entries = g_strjoinv(":", spec->module->test_classpath);
    g_autofree char *all = spec->overlay ? g_strjoin(":", spec->overlay, entries, NULL) : g_strdup(entries);
    if (jdk->version < FIRST_WITH_ARGUMENT_FILES) {
        g_strv_builder_add_many(argv, "-cp", all, NULL);
        return TRUE;
    }
    g_autoptr(GString) text = g_string_new("-cp\n");
    argument_file_add(text, all);
    g_autofree char *path = g_build_filename(folder, "classpath", NULL);
    add_joined(argv, "@", path);
    return file_write(path, text->str, text->len, error);
}

static GStrv command_line(const TestJvmSpec *spec, const char *folder, GError **error) {
    g_autofree char *runtime = installed_file("runtime.jar", error);
    g_autofree char *worker = runtime ? installed_file("worker.jar", error) : NULL;
    g_autoptr(Jdk) jdk = jdk_at(spec->module->test_jdk);
    if (worker && !jdk)
        fail(error, ERROR_SYSTEM,
             "the tests ran on the Java in %s, which is not there now. Run with --no-cache.",
             spec->module->test_jdk);
    if (!worker || !jdk)
        return NULL;
    g_autoptr(GStrvBuilder) argv = g_strv_builder_new();
    g_autofree char *temporary = g_build_filename(folder, "tmp", NULL);
    g_mkdir_with_parents(temporary, 0700);
    g_strv_builder_add(argv, jdk->java);
    add_tuning(argv, spec);
    add_joined(argv, "-Djava.io.tmpdir=", temporary);
    add_joined(argv, "-Xbootclasspath/a:", runtime);
    add_joined(argv, "-javaagent:", runtime);
    if (spec->candidate) {
        g_autofree char *id = g_strdup_printf("%d", spec->candidate);
        add_joined(argv, "-Djelixir.candidate=", id);
        g_autofree char *site = g_strdup_printf("%d", spec->site);
        add_joined(argv, "-Djelixir.site=", site);
    }
    const char *mocking = classpath_find_mocking_agent(spec->module->test_classpath);
    if (mocking)
        add_joined(argv, "-javaagent:", mocking);
    g_strv_builder_addv(argv, (const char **)spec->module->jvm_arguments);
    if (!add_classpath(argv, spec, jdk, folder, error))
        return NULL;
    g_strv_builder_add_many(
        argv, "jelixir.runtime.Boot", worker,
        spec->kind == TEST_JVM_WARM ? "jelixir.tester.TesterWorker" : "jelixir.suite.SuiteWorker", NULL);
    return g_strv_builder_end(argv);
}

static gboolean holds_sources(const Project *project, const char *folder) {
    for (guint i = 0; i < project->modules->len; i++)
        if (g_strcmp0(((const Module *)project->modules->pdata[i])->classes, folder) == 0)
            return TRUE;
    return FALSE;
}

/* Those on the class path come first, in its order. The others may be there as jars. */
static json_t *class_folders(const Project *project, const Module *module) {
    g_auto(GStrv) all = g_new0(char *, 1);
    for (guint i = 0; i < project->modules->len; i++) {
        const Module *other = project->modules->pdata[i];
        strings_extend(&all, (char *[]){other->classes, NULL});
        strings_extend(&all, (char *[]){other->test_classes, NULL});
        strings_extend(&all, other->other_classes);
    }
    g_auto(GStrv) ordered = g_new0(char *, 1);
    for (char **entry = module->test_classpath; *entry; entry++)
        if (strings_contain(all, *entry))
            classpath_add(&ordered, *entry);
    for (char **folder = all; *folder; folder++)
        classpath_add(&ordered, *folder);
    json_t *folders = json_array();
    for (char **folder = ordered; *folder; folder++)
        if (path_below(project->root, *folder) && g_file_test(*folder, G_FILE_TEST_IS_DIR))
            json_array_append_new(folders, json_pack("{ss ss sb}", "path", *folder, "place",
                                                     path_below(project->root, *folder), "tests",
                                                     !holds_sources(project, *folder)));
    return folders;
}

static gboolean send_setup(const TestJvm *jvm, const TestJvmSpec *spec, GError **error) {
    const Project *project = spec->suite->project;
    g_autofree char *excluded = patterns_to_regex(spec->suite->options->excluded);
    gboolean keeps_journal = spec->kind != TEST_JVM_PLAIN || spec->suite->has_writers;
    g_autoptr(json_t) setup =
        json_pack("{so ss? ss sb so* ss*}", "folders", class_folders(project, jvm->module), "excluded",
                  excluded, "folder", jvm->folder, "coverage", spec->kind == TEST_JVM_COVERAGE, "journal",
                  keeps_journal ? project_journal_settings(project) : NULL, "overlay", spec->overlay);
    json_object_set_new(setup, "reloaded", json_from_strv(RELOADED_PACKAGES));
    return jvm_send(jvm->jvm, 0, setup, error);
}

static gboolean fail_to_boot(const Module *module, GError *cause, GError **error) {
    if (cause->code != ERROR_JVM_DIED) {
        g_propagate_error(error, g_error_copy(cause));
        return FALSE;
    }
    return fail(error, ERROR_PROJECT,
                "the tests of %s cannot be started: %s\nCheck the JVM arguments of the "
                "build and of --jvm-arg.",
                module->name, cause->message);
}

TestJvm *test_jvm_start(const TestJvmSpec *spec, GError **error) {
    const Suite *suite = spec->suite;
    g_autofree char *folder = g_build_filename(suite->project->scratch, "jvm-XXXXXX", NULL);
    if (!g_mkdtemp(folder)) {
        file_fail_to_write(folder, errno, error);
        return NULL;
    }
    g_autoptr(TestJvm) jvm = g_new0(TestJvm, 1);
    jvm->folder = g_steal_pointer(&folder);
    jvm->module = spec->module;
    jvm->project = suite->project;
    g_auto(GStrv) argv = command_line(spec, jvm->folder, error);
    if (!argv)
        return NULL;
    g_auto(GStrv) writable = project_writable(suite->project);
    ProcessSpec process = {argv, spec->module->working_folder, spec->module->environment,
                           spec->is_unconfined && !spec->overlay ? NULL : writable};
    jvm->jvm = jvm_start(&process, 1, error);
    if (!jvm->jvm)
        return NULL;
    g_autoptr(GError) cause = NULL;
    if (!send_setup(jvm, spec, &cause)) {
        fail_to_boot(spec->module, cause, error);
        return NULL;
    }
    return g_steal_pointer(&jvm);
}

gboolean test_jvm_await(TestJvm *jvm, Deadline deadline, GError **error) {
    if (jvm->ready)
        return TRUE;
    g_autoptr(GError) cause = NULL;
    g_autoptr(json_t) greeting = jvm_receive(jvm->jvm, 0, deadline, &cause);
    jvm->ready = greeting != NULL;
    return jvm->ready || fail_to_boot(jvm->module, cause, error);
}

void test_jvm_undo_writes(TestJvm *jvm) {
    jvm_kill(jvm->jvm);
    journal_undo(jvm->folder, jvm->project->scratch);
}

void test_jvm_free(TestJvm *jvm) {
    if (!jvm)
        return;
    jvm_free(jvm->jvm);
    journal_undo(jvm->folder, jvm->project->scratch);
    folder_remove(jvm->folder);
    g_free(jvm->folder);
    g_free(jvm);
}
