#include "project/build_run.h"

#include "base/compare.h"
#include "base/error.h"
#include "base/files.h"
#include "jvm/journal.h"
#include "project/agent.h"
#include "project/junit_xml.h"
#include "project/mirror.h"
#include "project/records.h"
#include "project/strings.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

void build_run_free(BuildRun *run) {
    if (!run)
        return;
    folder_remove(run->folder);
    g_free(run->folder);
    g_free(run->complaint);
    json_decref(run->left_out);
    json_decref(run->records);
    json_decref(run->forks);
    json_decref(run->reports);
    g_strfreev(run->red);
    g_free(run->unseen);
    g_free(run->fault);
    g_free(run);
}

gboolean build_run_is_broken(const BuildRun *run, const BuildTool *tool) {
    return run->complaint && !run->has_death && !(tool->stops_at_failure && run->has_failure);
}

GStrv build_run_agent_arguments(const Build *build, const BuildRun *run, GError **error) {
    return agent_arguments(build->project, run->folder, run->confirms, error);
}

char *build_run_write_request(const Build *build, const BuildRun *run, json_t *request, GError **error) {
    g_autoptr(json_t) owned = request;
    g_auto(GStrv) arguments = build_run_agent_arguments(build, run, error);
    if (!arguments)
        return NULL;
    g_autofree char *answer = g_build_filename(run->folder, "answer", NULL);
    json_object_update_new(request, json_pack("{ss so so so}", "answer", answer, "jvm_arguments",
                                              json_from_strv(arguments), "last_jvm_arguments",
                                              json_from_strv(build->options->jvm_arguments), "left_out",
                                              run->left_out ? json_incref(run->left_out) : json_object()));
    g_autofree char *path = g_build_filename(run->folder, "build-request.json", NULL);
    return json_write_file(path, request, error) ? g_steal_pointer(&path) : NULL;
}

/* The folders in which the agent has logged a JVM, oldest first. */
static GStrv list_logs(const BuildRun *run) {
    g_autoptr(GDir) folder = g_dir_open(run->folder, 0, NULL);
    GStrv logs = g_new0(char *, 1);
    for (const char *name; folder && (name = g_dir_read_name(folder));)
        if (g_str_has_prefix(name, "jvm-"))
            strings_take(&logs, g_build_filename(run->folder, name, NULL));
    qsort((void *)logs, g_strv_length(logs), sizeof *logs, compare_strings);
    return logs;
}

static void undo_writes(const Project *project, char *const *logs) {
    for (guint i = g_strv_length((GStrv)logs); i > 0; i--)
        journal_undo(logs[i - 1], project->scratch);
}

gboolean build_run_launch(const Build *build, BuildRun *run, const Tool *tool, char *const *homes,
                          GError **error) {
    const Project *project = build->project;
    g_autofree char *answer = g_build_filename(run->folder, "answer", NULL);
    g_auto(GStrv) earlier = list_logs(run);
    undo_writes(project, earlier);
    strings_add(&earlier, answer);
    for (char **path = earlier; *path; path++)
        folder_remove(*path);
    g_clear_pointer(&run->complaint, g_free);

    g_auto(GStrv) writable = project_writable(project);
    strings_extend(&writable, homes);
    g_autofree char *temporary = g_build_filename(run->folder, "tmp", NULL);
    Tool placed = *tool;
    placed.folder = project->build_root;
    placed.writable = run->confirms ? writable : NULL;
    placed.temporary = run->confirms ? temporary : NULL;
    gboolean has_ended = build_try(build, &placed, &run->complaint, error);
    g_autofree char *text = mirror_read(project, answer);
    json_decref(run->records);
    run->records = records_parse(text);
    return has_ended;
}

static gboolean launch_program(Build *build, BuildRun *run, const char *program, const Tool *tool,
                               char *const *homes, GError **error) {
    g_auto(GStrv) argv = NULL;
    strings_add(&argv, program);
    strings_extend(&argv, tool->argv);
    Tool named = *tool;
    named.argv = argv;
    return build_run_launch(build, run, &named, homes, error);
}

gboolean build_run_launch_wrapped(Build *build, BuildRun *run, const char *wrapper, const char *installed,
                                  const Tool *tool, char *const *homes, GError **error) {
    const Project *project = build->project;
    g_autofree char *script = g_build_filename(project->build_root, wrapper, NULL);
    g_autofree char *program = g_find_program_in_path(installed);
    if (!json_get_bool(project->observation, "wrapper_is_broken") && chmod(script, 0755) == 0) {
        g_autoptr(GError) cause = NULL;
        gboolean has_ended = launch_program(build, run, script, tool, homes, &cause);
        /* Our extension or script writes its first record as soon as the tool is up. */
        gboolean has_started = json_array_size(run->records) > 0 || (has_ended && !run->complaint);
        if (has_started || !program || run->confirms || (cause && cause->code == ERROR_DEADLINE)) {
            if (cause)
                g_propagate_error(error, g_steal_pointer(&cause));
            return has_ended;
        }
        build_notice(build, "The %s wrapper did not start; using %s.", project->tool->name, program);
        json_object_set_new(project->observation, "wrapper_is_broken", json_true());
    }
    if (!program)
        return fail(
            error, ERROR_SYSTEM,
            "the project has a %s build, but no %s, and there is no %s on PATH. Install %s, or describe "
            "the project with --src, --tests and --classpath.",
            project->tool->name, wrapper, installed, project->tool->name);
    return launch_program(build, run, program, tool, homes, error);
}

gboolean build_run_drop_checker(Build *build, const BuildRun *run, char *const *checkers, const char *after) {
    if (!run->complaint || run->confirms)
        return FALSE;
    json_t *observation = build->project->observation;
    g_auto(GStrv) dropped = json_to_strv(json_object_get(observation, "failing_checkers"));
    for (; *checkers; checkers++) {
        g_autofree char *mention = g_strconcat(":", *checkers, after, NULL);
        if (!strstr(run->complaint, mention) || strings_contain(dropped, *checkers))
            continue;
        strings_add(&dropped, *checkers);
        json_object_set_new(observation, "failing_checkers", json_from_strv(dropped));
        build_notice(build, "%s fails without any patch, so the build goes on without it.", *checkers);
        return TRUE;
    }
    return FALSE;
}

void build_run_add_reports(BuildRun *run, const char *folder, const char *execution) {
    if (!folder)
        return;
    if (!json_object_get(run->reports, folder))
        json_object_set_new(run->reports, folder, json_array());
    json_array_append_new(json_object_get(run->reports, folder), json_string(execution));
}

/* Quotes within a string are escaped, so these searches find only members. */
static void add_fork(const Project *project, BuildRun *run, const char *log) {
    g_autofree char *facts_path = g_build_filename(log, "jvm", NULL);
    g_autofree char *events_path = g_build_filename(log, "events", NULL);
    g_autofree char *facts = mirror_read(project, facts_path);
    g_autofree char *events = mirror_read(project, events_path);
    json_t *fork = json_loads(facts, 0, NULL);
    const char *fault = strstr(events, "{\"fault\":");
    if (fault && !run->fault) {
        g_autoptr(json_t) event = json_loads(fault, JSON_DISABLE_EOF_CHECK, NULL);
        run->fault = g_strdup(json_get_string(event, "fault"));
    }
    if (!fork)
        return;
    const char *last_start = g_strrstr(events, "\"start\":true");
    gboolean has_died = strstr(events, "\"died\":true") || (last_start && !strstr(last_start, "\"end\":"));
    gboolean has_failure = has_died || strstr(events, "\"end\":\"failed\"");
    run->has_death |= has_died;
    run->has_failure |= has_failure;
    run->has_endless_test |= strstr(events, "\"endless\":true") != NULL;
    json_object_update_new(fork, json_pack("{ss sb}", "log", log, "has_failure", has_failure));
    json_array_append_new(run->forks, fork);
}

static gboolean saw_failure(const BuildRun *run, const json_t *executions) {
    g_auto(GStrv) names = json_to_strv(executions);
    for (size_t i = 0; i < json_array_size(run->forks); i++) {
        const json_t *fork = json_array_get(run->forks, i);
        if (json_get_bool(fork, "has_failure") && strings_contain(names, json_get_string(fork, "execution")))
            return TRUE;
    }
    return FALSE;
}

/* The build's own account of its tests is a check on ours. */
static void read_reports(const Project *project, BuildRun *run) {
    const char *folder = NULL;
    json_t *executions = NULL;
    json_object_foreach(run->reports, folder, executions) {
        const char *relative = path_below(project->root, folder);
        g_autofree char *real = relative ? g_build_filename(project->build_root, relative, NULL) : NULL;
        g_auto(GStrv) red = real ? junit_xml_take_failures(real) : NULL;
        if (!strings_empty(red) && !run->unseen && !saw_failure(run, executions))
            run->unseen = g_strdup(*red);
        strings_extend(&run->red, red);
    }
}

BuildRun *build_run_new(Build *build, gboolean confirms, json_t *left_out, GError **error) {
    const Project *project = build->project;
    g_autofree char *folder = g_build_filename(project->scratch, "run-XXXXXX", NULL);
    if (!g_mkdtemp(folder)) {
        file_fail_to_write(folder, errno, error);
        return NULL;
    }
    g_autoptr(BuildRun) run = g_new0(BuildRun, 1);
    *run = (BuildRun){.folder = g_steal_pointer(&folder),
                      .confirms = confirms,
                      .left_out = json_incref(left_out),
                      .forks = json_array(),
                      .reports = json_object(),
                      .red = g_new0(char *, 1)};
    g_autoptr(GError) cause = NULL;
    if (!agent_prepare(build, run->folder, confirms, error))
        return NULL;
    gboolean has_ended = project->tool->run(build, run, &cause);
    g_auto(GStrv) logs = list_logs(run);
    for (char **log = logs; *log; log++)
        add_fork(project, run, *log);
    /* The reports may lie in a folder that a test has made. */
    read_reports(project, run);
    undo_writes(project, logs);
    /* A patched test may never end. The caller knows whose deadline it was. */
    if (!has_ended && !(confirms && cause->code == ERROR_DEADLINE && run->has_death)) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return NULL;
    }
    if (run->fault) {
        fail(error, ERROR_PROJECT,
             "jelixir cannot follow this version of the test framework:\n%s"
             "Describe the project with --src, --tests and --classpath.",
             run->fault);
        return NULL;
    }
    return g_steal_pointer(&run);
}
