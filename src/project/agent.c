#include "project/agent.h"

#include "base/files.h"
#include "base/json.h"
#include "project/classpath.h"
#include "project/copy.h"
#include "project/pattern.h"
#include "project/strings.h"

/* To stop a test that is only slow would turn a green build red, so these grow with the time there is. */
#define LEAST_STUCK_SECONDS 10
#define MOST_STUCK_SECONDS 300
#define STUCK_SHARE 0.1
#define QUIET_FACTOR 6
#define STUCK_AGAIN_SECONDS 1
#define GRACE_SECONDS 5

double agent_patience(Deadline deadline) {
    double share = deadline == DEADLINE_NEVER ? 0 : -seconds_since(deadline) * STUCK_SHARE;
    return CLAMP(share, LEAST_STUCK_SECONDS, MOST_STUCK_SECONDS);
}

static json_t *source_folders(const char *root) {
    g_auto(GStrv) files = folder_list(root, ".java");
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    json_t *folders = json_array();
    for (char **file = files; *file; file++) {
        g_autofree char *folder = g_path_get_dirname(*file);
        if (g_hash_table_add(seen, g_strdup(folder)))
            json_array_append_new(folders, json_string(folder));
    }
    return folders;
}

static gboolean write_writable(const Project *project, const char *folder, GError **error) {
    g_auto(GStrv) paths = project_writable(project);
    g_autoptr(GString) text = g_string_new(NULL);
    for (char **path = paths; *path; path++)
        g_string_append_len(text, *path, (gssize)strlen(*path) + 1);
    g_autofree char *file = g_build_filename(folder, "writable", NULL);
    return file_write(file, text->str, text->len, error);
}

gboolean agent_prepare(const Build *build, const char *folder, gboolean confirms, GError **error) {
    const Project *project = build->project;
    for (char **name = (char *[]){"runtime.jar", "worker.jar", NULL}; *name; name++) {
        g_autofree char *from = installed_file(*name, error);
        g_autofree char *to = g_build_filename(folder, *name, NULL);
        if (!from || !copy_file(from, to, NULL, error))
            return FALSE;
    }
    g_autofree char *temporary = g_build_filename(folder, "tmp", NULL);
    g_mkdir_with_parents(temporary, 0700);
    double stuck = agent_patience(build->deadline);
    g_autofree char *excluded = patterns_to_regex(build->options->excluded_tests);
    g_autoptr(json_t) request =
        json_pack("{ss so so ss* sb sf sf si si si}", "root", project->build_root, "journal",
                  project_journal_settings(project), "source_folders", source_folders(project->root),
                  "excluded", excluded, "coverage", !confirms, "stuck", stuck, "quiet", QUIET_FACTOR * stuck,
                  "stuck_again", STUCK_AGAIN_SECONDS, "haste", 0, "grace", GRACE_SECONDS);
    g_autofree char *path = g_build_filename(folder, "request.json", NULL);
    return json_write_file(path, request, error) && write_writable(project, folder, error);
}

GStrv agent_arguments(const Project *project, const char *folder, gboolean confirms, GError **error) {
    g_autofree char *confine = confirms ? installed_program("libconfine.so", error) : NULL;
    if (confirms && !confine)
        return NULL;
    GStrv arguments = NULL;
    if (confine)
        strings_addf(&arguments, "-agentpath:%s=%s/writable", confine, folder);
    strings_addf(&arguments, "-Xbootclasspath/a:%s/runtime.jar", folder);
    strings_addf(&arguments, "-javaagent:%s/runtime.jar=@EXECUTION@:%s", folder, folder);
    strings_addf(&arguments, "-Djava.io.tmpdir=%s/tmp", folder);
    const char *mocking = NULL;
    for (guint i = 0; confirms && !mocking && i < project->modules->len; i++)
        mocking = classpath_find_mocking_agent(((const Module *)project->modules->pdata[i])->test_classpath);
    if (mocking)
        strings_addf(&arguments, "-javaagent:%s", mocking);
    return arguments;
}
