#include "project/observation.h"

#include "base/error.h"
#include "base/files.h"
#include "project/agent.h"
#include "project/copy.h"
#include "project/mirror.h"
#include "project/overrides.h"
#include "project/strings.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* Ant takes a source for changed only if it is more than a second newer than its class. */
#define SECONDS_AHEAD 2

G_LOCK_DEFINE_STATIC(build_root);

static char *observation_path(const Project *project) {
    return g_build_filename(project->root, BUILD_OUTPUT, "observed", "build.json", NULL);
}

void observation_load(Project *project) {
    g_autofree char *path = observation_path(project);
    json_object_update_new(project->observation, json_load_file(path, 0, NULL));
    const char *home = json_get_string(project->observation, "compiling_jdk");
    Jdk *jdk = home ? jdk_at(home) : NULL;
    if (jdk) {
        jdk_free(project->jdk);
        project->jdk = jdk;
    }
}

void observation_add_gap(Build *build, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    build_notice(build, "%s", text);
    json_object_set_new(build->project->observation, "has_gaps", json_true());
}

double observation_seconds(const Project *project) {
    return json_number_value(json_object_get(project->observation, "seconds"));
}

static gboolean judge_first_run(Build *build, const BuildRun *run, GError **error) {
    const BuildTool *tool = build->project->tool;
    if (build_run_is_broken(run, tool))
        return fail(error, ERROR_PROJECT, "%s", run->complaint);
    if (run->unseen)
        return fail(
            error, ERROR_PROJECT,
            "%s reports that %s fails, but that is no test of JUnit or TestNG in a JVM that the build "
            "started, so jelixir cannot run it. Show the bug in such a test.",
            tool->name, run->unseen);
    if (run->has_death)
        observation_add_gap(build, "A test ended its JVM, so the tests after it did not run.");
    if (run->has_endless_test)
        build_notice(
            build,
            "A test that started no new line for %.0f s was stopped as endless. If it is only slow, give "
            "a longer --timeout.",
            agent_patience(build->deadline));
    build->is_provisional = run->has_endless_test;
    return TRUE;
}

gboolean observation_make(Build *build, GError **error) {
    Project *project = build->project;
    if (!mirror_to_build(project, error))
        return FALSE;
    observer_phase(build->observer, "Building and testing with %s", project->tool->name);
    gint64 start = g_get_monotonic_time();
    g_autoptr(BuildRun) run = build_run_new(build, FALSE, NULL, error);
    if (!run || !judge_first_run(build, run, error))
        return FALSE;
    json_object_update_new(project->observation,
                           json_pack("{sf so sb}", "seconds", seconds_since(start), "red",
                                     json_from_strv(run->red), "is_cut_short", run->complaint != NULL));
    g_autofree char *path = observation_path(project);
    if (!mirror_from_build(project, error) || !project->tool->describe(build, run, error))
        return FALSE;
    json_object_set_new(project->observation, "compiling_jdk", json_string(project->jdk->home));
    return overrides_apply(build, error) && json_write_file(path, project->observation, error);
}

/* `content` is NULL to put the file back as it is in our copy. */
static gboolean replace_source(const Project *project, const char *relative, GBytes *content,
                               GError **error) {
    g_autofree char *ours = g_build_filename(project->root, relative, NULL);
    g_autofree char *path = g_build_filename(project->build_root, relative, NULL);
    if (!content && !g_file_test(ours, G_FILE_TEST_EXISTS))
        return unlink(path) == 0 || !g_file_test(path, G_FILE_TEST_EXISTS);
    if (content ? !file_write(path, g_bytes_get_data(content, NULL), g_bytes_get_size(content), error)
                : !copy_file(ours, path, NULL, error))
        return FALSE;
    struct timespec ahead;
    clock_gettime(CLOCK_REALTIME, &ahead);
    ahead.tv_sec += SECONDS_AHEAD;
    utimensat(AT_FDCWD, path, (struct timespec[]){ahead, ahead}, 0);
    return TRUE;
}

static gboolean replace_sources(const Project *project, GHashTable *files, gboolean restores,
                                GError **error) {
    GHashTableIter entries;
    gpointer relative = NULL;
    gpointer content = NULL;
    if (!files)
        return TRUE;
    g_hash_table_iter_init(&entries, files);
    while (g_hash_table_iter_next(&entries, &relative, &content))
        if (!replace_source(project, relative, restores ? NULL : content, error))
            return FALSE;
    return TRUE;
}

BuildRun *observation_repeat(const Project *project, GHashTable *files, json_t *left_out, double seconds,
                             Deadline deadline, GError **error) {
    Build build = {.options = project->options, .project = (Project *)project};
    g_autoptr(BuildRun) run = NULL;
    G_LOCK(build_root);
    build.deadline = MIN(deadline, deadline_in(seconds));
    /* After a cached build there is no such copy yet. */
    if ((g_file_test(project->build_root, G_FILE_TEST_IS_DIR) || mirror_to_build(project, error)) &&
        replace_sources(project, files, FALSE, error))
        run = build_run_new(&build, TRUE, left_out, error);
    if (run && run->has_death && deadline_passed(deadline)) {
        g_clear_pointer(&run, build_run_free);
        fail(error, ERROR_DEADLINE, "the time ran out in the build. Give a longer --timeout.");
    }
    if (!replace_sources(project, files, TRUE, run ? error : NULL))
        g_clear_pointer(&run, build_run_free);
    G_UNLOCK(build_root);
    g_strfreev(build.inputs);
    g_strfreev(build.notices);
    return g_steal_pointer(&run);
}
