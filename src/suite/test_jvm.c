#include "suite/test_jvm.h"

#include "base/error.h"
#include "base/files.h"
#include "jvm/argument_file.h"
#include "suite/pattern.h"

#include <errno.h>
#include <string.h>

/* With two testing JVMs and a compiling one, a repair stays within 4 GB. */
#define DEFAULT_HEAP "-Xmx1g"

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

/* Every framework's annotations, rules and assertions for a limit leave one of these words in the class. */
static gboolean may_have_time_limit(const Test *test) {
    if (!test->module->test_classes)
        return FALSE;
    g_autofree char *name = g_strdelimit(g_strndup(test->name, strcspn(test->name, "#")), ".", '/');
    g_autofree char *path = g_strconcat(test->module->test_classes, "/", name, ".class", NULL);
    g_autofree char *bytes = NULL;
    gsize size = 0;
    return g_file_get_contents(path, &bytes, &size, NULL) &&
           (memmem(bytes, size, "imeout", strlen("imeout")) ||
            memmem(bytes, size, "imeOut", strlen("imeOut")));
}

gboolean test_jvm_waits_for_jit(const Suite *suite) {
    if (suite->options->jobs < g_get_num_processors())
        return FALSE;
    for (guint i = 0; i < suite->failing->len; i++)
        if (may_have_time_limit(suite->failing->pdata[i]))
            return FALSE;
    return TRUE;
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
}

/* Mockito would attach this agent itself, through a socket in /tmp, where the JVM may not write. */
static void add_mocking_agent(GStrvBuilder *argv, const Module *module) {
    for (GStrv entry = module->test_classpath; *entry; entry++)
        if (strstr(*entry, "/byte-buddy-agent") && g_file_test(*entry, G_FILE_TEST_IS_REGULAR))
            add_joined(argv, "-javaagent:", *entry);
}

/* In a file, for a class path can be longer than one argument may be. */
static char *write_classpath(const TestJvmSpec *spec, const char *folder, GError **error) {
    g_autofree char *entries = g_strjoinv(":", spec->module->test_classpath);
    g_autofree char *all = spec->overlay ? g_strjoin(":", spec->overlay, entries, NULL) : g_strdup(entries);
    g_autoptr(GString) text = g_string_new("-cp\n");
    argument_file_add(text, all);
    g_autofree char *path = g_build_filename(folder, "classpath", NULL);
    return file_write(path, text->str, text->len, error) ? g_steal_pointer(&path) : NULL;
}

static GStrv command_line(const TestJvmSpec *spec, const char *folder, GError **error) {
    g_autofree char *runtime = installed_file("runtime.jar", error);
    g_autofree char *worker = runtime ? installed_file("worker.jar", error) : NULL;
    g_autofree char *classpath = worker ? write_classpath(spec, folder, error) : NULL;
    if (!classpath)
        return NULL;
    g_autoptr(GStrvBuilder) argv = g_strv_builder_new();
    g_strv_builder_add(argv, spec->suite->project->jdk->java);
    add_tuning(argv, spec);
    add_joined(argv, "-Djava.io.tmpdir=", folder);
    add_joined(argv, "-Xbootclasspath/a:", runtime);
    if (spec->kind != TEST_JVM_PLAIN)
        add_joined(argv, "-javaagent:", runtime);
    if (spec->candidate) {
        g_autofree char *id = g_strdup_printf("%d", spec->candidate);
        add_joined(argv, "-Djelixir.candidate=", id);
    }
    add_mocking_agent(argv, spec->module);
    g_strv_builder_addv(argv, (const char **)spec->module->jvm_arguments);
    add_joined(argv, "@", classpath);
    g_strv_builder_add_many(
        argv, "jelixir.runtime.Boot", worker,
        spec->kind == TEST_JVM_WARM ? "jelixir.tester.TesterWorker" : "jelixir.suite.SuiteWorker", NULL);
    return g_strv_builder_end(argv);
}

static gboolean send_setup(const TestJvm *jvm, const Suite *suite, GError **error) {
    json_t *folders = json_array();
    for (guint i = 0; i < suite->project->modules->len; i++) {
        const Module *module = suite->project->modules->pdata[i];
        const char *own[] = {module->classes, module->test_classes};
        for (guint j = 0; j < G_N_ELEMENTS(own); j++)
            json_array_append_new(folders, json_string(own[j] ? own[j] : ""));
    }
    g_autofree char *by_user = patterns_to_regex(suite->options->excluded);
    g_autofree char *by_build = g_strjoinv("|", jvm->module->left_out);
    g_autofree char *excluded = *by_build ? g_strjoin("|", by_build, by_user, NULL) : g_strdup(by_user);
    g_autoptr(json_t) setup = json_pack("{so so so ss? ss}", "folders", folders, "groups",
                                        json_from_strv(jvm->module->included_groups), "excluded_groups",
                                        json_from_strv(jvm->module->excluded_groups), "excluded", excluded,
                                        "temporary", jvm->folder);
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
    g_auto(GStrv) argv = command_line(spec, jvm->folder, error);
    if (!argv)
        return NULL;
    g_autoptr(GStrvBuilder) folders = g_strv_builder_new();
    g_strv_builder_add(folders, suite->project->scratch);
    if (suite->options->writable)
        g_strv_builder_addv(folders, (const char **)suite->options->writable);
    g_auto(GStrv) writable = g_strv_builder_end(folders);
    ProcessSpec process = {argv, spec->module->working_folder, spec->module->environment, writable};
    jvm->jvm = jvm_start(&process, 1, error);
    if (!jvm->jvm)
        return NULL;
    g_autoptr(GError) cause = NULL;
    if (!send_setup(jvm, suite, &cause)) {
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

void test_jvm_free(TestJvm *jvm) {
    if (!jvm)
        return;
    jvm_free(jvm->jvm);
    folder_remove(jvm->folder);
    g_free(jvm->folder);
    g_free(jvm);
}
