/* jelixir doctor: whether this machine has what a repair needs. */
#include "cli/command.h"

#include "base/error.h"
#include "base/files.h"
#include "base/process.h"
#include "base/sandbox.h"
#include "base/terminal.h"
#include "jvm/jdk.h"
#include "report/result.h"

enum {
    PROBE_SECONDS = 60
};

/* Says what it found, for g_free, or sets the error. */
typedef char *Probe(GError **error);

static ProcessOutput *run_to_success(char **argv, GError **error) {
    g_autoptr(ProcessOutput) output =
        process_run(&(ProcessSpec){.argv = argv}, deadline_in(PROBE_SECONDS), error);
    if (!output || output->status == 0)
        return g_steal_pointer(&output);
    g_autofree char *said = g_strstrip(g_strconcat(output->out->str, output->err->str, NULL));
    fail(error, ERROR_SYSTEM, "%s %s ended with status %d: %s", argv[0], argv[1], output->status, said);
    return NULL;
}

static char *probe_installation(GError **error) {
    g_autofree char *guard = installed_program("guard", error);
    g_autofree char *agent = guard ? installed_program("libconfine.so", error) : NULL;
    g_autofree char *runtime = agent ? installed_file("runtime.jar", error) : NULL;
    g_autofree char *worker = runtime ? installed_file("worker.jar", error) : NULL;
    g_autofree char *folder = worker ? g_path_get_dirname(worker) : NULL;
    return folder ? g_strdup_printf("version %s, with its files in %s", JELIXIR_VERSION, folder) : NULL;
}

static char *probe_jdk(GError **error) {
    g_autoptr(Jdk) jdk = jdk_find(error);
    g_autoptr(ProcessOutput) output =
        jdk ? run_to_success((char *[]){jdk->javac, "-version", NULL}, error) : NULL;
    g_autoptr(Jdk) compiler = output ? jdk_find_for_compiler(jdk, error) : NULL;
    if (compiler && compiler->version != jdk->version)
        return g_strdup_printf("version %d in %s; code is read with version %d in %s", jdk->version,
                               jdk->home, compiler->version, compiler->home);
    return compiler ? g_strdup_printf("version %d in %s", jdk->version, jdk->home) : NULL;
}

static char *probe_build_tool(char *program, const char *wrapper, GError **error) {
    g_autofree char *path = g_find_program_in_path(program);
    if (!path) {
        fail(error, ERROR_SYSTEM, "%s is not on PATH. Install it for projects that use it and have no %s.",
             program, wrapper);
        return NULL;
    }
    g_autoptr(ProcessOutput) output = run_to_success((char *[]){path, "--version", NULL}, error);
    if (!output)
        return NULL;
    g_autoptr(GRegex) version = g_regex_new("(?:Maven|Gradle) (\\d[\\w.-]*)", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *number =
        g_regex_match(version, output->out->str, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
    return g_strdup_printf("version %s at %s", number ? number : "unknown", path);
}

static char *probe_maven(GError **error) {
    return probe_build_tool("mvn", "mvnw", error);
}

static char *probe_gradle(GError **error) {
    return probe_build_tool("gradle", "gradlew", error);
}

static char *probe_scratch(GError **error) {
    g_autofree char *scratch = scratch_new(error);
    scratch_remove(scratch);
    return scratch ? g_strdup_printf("projects are copied to %s", g_get_tmp_dir()) : NULL;
}

static char *probe_sandbox(GError **error) {
    if (!sandbox_is_available()) {
        fail(error, ERROR_SYSTEM,
             "this kernel has no Landlock, so candidates may write wherever you may. Use Linux 5.13 or later "
             "with Landlock enabled, or a container.");
        return NULL;
    }
    g_autofree char *scratch = scratch_new(error);
    if (!scratch)
        return NULL;
    char *argv[] = {"/bin/sh", "-c", "! true > forbidden", NULL};
    ProcessSpec confined = {.argv = argv, .folder = scratch, .writable = (char *[]){NULL}};
    g_autoptr(ProcessOutput) output = process_run(&confined, deadline_in(PROBE_SECONDS), error);
    scratch_remove(scratch);
    if (!output)
        return NULL;
    if (output->status != 0)
        fail(error, ERROR_SYSTEM, "Landlock let a forbidden write through. Run jelixir in a container.");
    else if (!sandbox_allows_moves())
        fail(error, ERROR_SYSTEM, SANDBOX_REFUSES_MOVES);
    else
        return g_strdup("Landlock keeps tests from writing outside the scratch copy");
    return NULL;
}

static const struct {
    const char *name;
    Probe *probe;
    gboolean is_required;
} checks[] = {
    {"jelixir", probe_installation, TRUE}, {"JDK", probe_jdk, TRUE},
    {"Maven", probe_maven, FALSE},         {"Gradle", probe_gradle, FALSE},
    {"scratch", probe_scratch, TRUE},      {"sandbox", probe_sandbox, FALSE},
};

int command_doctor(int argc, char **argv) {
    static const Usage usage = {
        .summary =
            "Check the JDK, the build tools and the sandbox. The exit code is 2 if no repair could run.",
        .examples = "  jelixir doctor\n",
    };
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) operands = command_parse(argc, argv, &usage, NULL, &error);
    if (!operands)
        return command_fail(error);
    const Palette *palette = terminal_palette(stdout);
    int status = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(checks); i++) {
        g_autoptr(GError) problem = NULL;
        g_autofree char *finding = checks[i].probe(&problem);
        g_autofree char *text = text_neutralise(finding ? finding : problem->message);
        if (finding)
            printf("%sok     ", palette->green);
        else if (checks[i].is_required)
            printf("%serror  ", palette->red);
        else
            printf("%swarning", palette->yellow);
        printf("%s  %-8s %s\n", palette->reset, checks[i].name, text);
        if (!finding && checks[i].is_required)
            status = OUTCOME_ERROR;
    }
    return status;
}
