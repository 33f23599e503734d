#include "project/project.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "jvm/journal.h"
#include "project/cache.h"
#include "project/command.h"
#include "project/copy.h"
#include "project/defects4j.h"
#include "project/gradle.h"
#include "project/javac.h"
#include "project/maven.h"
#include "project/mirror.h"
#include "project/module.h"
#include "project/observation.h"
#include "project/overrides.h"
#include "project/plain.h"
#include "project/repository.h"
#include "project/snapshot.h"
#include "project/strings.h"

#include <stdlib.h>

typedef gboolean (*Builder)(Build *build, GError **error);

static gboolean build_from_flags(Build *build, GError **error) {
    return plain_build(build, build->options, error) != NULL;
}

static const BuildTool *choose_tool(const ProjectOptions *options, const char *folder) {
    if (options->test_command)
        return &TEST_COMMAND;
    /* The class path is what only a build tool could tell. */
    if (options->classpath || path_exists(folder, DEFECTS4J_PROPERTIES))
        return NULL;
    return path_exists(folder, "pom.xml") ? &MAVEN : gradle_is_project(folder) ? &GRADLE : NULL;
}

static Builder choose_builder(const Project *project, GError **error) {
    const ProjectOptions *options = project->options;
    if (options->test_command && options->build_arguments) {
        fail(error, ERROR_USAGE, "--test-command says all about the build. Drop --build-arg.");
        return NULL;
    }
    if (project->tool)
        return observation_make;
    if (path_exists(project->folder, DEFECTS4J_PROPERTIES))
        return defects4j_build;
    if (options->sources || options->tests || options->classpath || plain_is_conventional(project->folder))
        return build_from_flags;
    fail(
        error, ERROR_USAGE,
        "%s has no pom.xml and no Gradle build. Run jelixir in the project's top folder, name its build with "
        "--test-command, or describe the project with --src, --tests and --classpath.",
        project->folder);
    return NULL;
}

static gboolean check_release(const char *release, const Jdk *jdk, GError **error) {
    if (release && javac_parse_level(release) == 0)
        return fail(error, ERROR_USAGE, "--release %s is no Java level. Give a number such as 17.", release);
    if (release && javac_parse_level(release) > jdk->version)
        return fail(error, ERROR_USAGE, "--release %s is newer than JDK %d. Set JAVA_HOME to a newer JDK.",
                    release, jdk->version);
    return TRUE;
}

static gboolean run_builder(Build *build, Builder builder, GError **error) {
    if (!builder(build, error))
        return FALSE;
    gboolean has_sources = FALSE;
    gboolean has_tests = FALSE;
    for (guint i = 0; i < build->project->modules->len; i++) {
        Module *module = build->project->modules->pdata[i];
        /* A build has passed them on, and so they were seen. */
        if (!build->project->tool)
            strings_extend(&module->jvm_arguments, build->options->jvm_arguments);
        has_sources |= !strings_empty(module->source_roots);
        has_tests |= !strings_empty(module->test_class_names) || !strings_empty(module->logs);
    }
    if (!has_sources)
        return fail(error, ERROR_PROJECT,
                    "the build compiles no Java sources in %s. Check --src, and run jelixir in the project's "
                    "top folder.",
                    build->project->folder);
    if (!has_tests)
        return fail(error, ERROR_PROJECT,
                    "the build runs no tests in %s. Add a test that shows the bug, and check that the build "
                    "does not skip it.",
                    build->project->folder);
    return TRUE;
}

static char *choose_root(const Project *project, const char *side) {
    GString *root = g_string_new(NULL);
    g_string_printf(root, "%s/%s", project->scratch, side);
    for (guint i = project->tool == &MAVEN ? maven_parent_count(project->folder) : 0; i > 0; i--)
        g_string_append(root, "/parent");
    return g_string_free(g_string_append(root, "/project"), FALSE);
}

static char *results_folder(const Build *build, const char *entry) {
    g_autofree char *stamp = snapshot_stamp(build);
    g_autofree char *folder = g_build_filename(entry, stamp, NULL);
    return g_mkdir_with_parents(folder, 0700) == 0 ? g_steal_pointer(&folder) : NULL;
}

static gboolean build_or_restore(Build *build, Builder builder, GError **error) {
    Project *project = build->project;
    observer_phase(build->observer, "Copying the project");
    g_autoptr(Copy) copy = copy_make(project, build->deadline, error);
    if (!copy)
        return FALSE;
    g_autoptr(GChecksum) content = g_checksum_new(G_CHECKSUM_SHA1);
    g_checksum_update(content, (const guchar *)copy_digest(copy), -1);
    if ((project->tool &&
         !repository_mirror(project->folder, project->root, project->scratch, content, error)) ||
        (project->tool == &MAVEN && !maven_copy_parents(build, error)))
        return FALSE;
    g_autofree char *entry =
        build->options->without_cache ? NULL : cache_open_entry(build, g_checksum_get_string(content));
    g_autofree char *snapshot = entry ? g_build_filename(entry, "build", NULL) : NULL;
    g_auto(GStrv) first_inputs = g_strdupv(build->inputs);
    if (entry && snapshot_restore(build, snapshot)) {
        observation_load(project);
    } else {
        strings_replace(&build->inputs, g_steal_pointer(&first_inputs));
        if (entry)
            cache_prune(entry, LIMIT_CACHE_ENTRIES, LIMIT_CACHE_BYTES);
        if (!run_builder(build, builder, error))
            return FALSE;
        g_auto(GStrv) changes = copy_changes(copy);
        overrides_mark_rewritten(build, changes);
        if (build->is_provisional)
            return TRUE;
        if (entry)
            snapshot_save(build, changes, snapshot);
    }
    project->cache = entry ? results_folder(build, entry) : NULL;
    return TRUE;
}

Project *project_open(const ProjectOptions *options, Deadline deadline, Observer *observer, GError **error) {
    g_autoptr(Project) project = g_new0(Project, 1);
    project->options = options;
    project->observation = json_object();
    project->modules = g_ptr_array_new_with_free_func((GDestroyNotify)module_free);
    const char *folder = options->folder ? options->folder : ".";
    project->folder = realpath(folder, NULL);
    if (!project->folder || !g_file_test(project->folder, G_FILE_TEST_IS_DIR)) {
        fail(error, ERROR_USAGE, "%s: there is no such folder. Name the project's top folder.", folder);
        return NULL;
    }
    project->tool = choose_tool(options, project->folder);
    Builder builder = choose_builder(project, error);
    if (!builder)
        return NULL;
    project->build_jdk = jdk_find(error);
    project->jdk = project->build_jdk ? jdk_find_for_compiler(project->build_jdk, error) : NULL;
    if (!project->jdk || !check_release(options->release, project->build_jdk, error))
        return NULL;
    project->scratch = scratch_new(error);
    if (!project->scratch)
        return NULL;
    project->root = choose_root(project, MIRROR_OURS);
    project->build_root = choose_root(project, MIRROR_BUILDS);

    Build build = {
        options, project, deadline, observer, .inputs = g_new0(char *, 1), .notices = g_new0(char *, 1)};
    gboolean built = build_or_restore(&build, builder, error);
    g_strfreev(build.inputs);
    g_strfreev(build.notices);
    return built ? g_steal_pointer(&project) : NULL;
}

void project_free(Project *project) {
    if (!project)
        return;
    if (project->scratch)
        scratch_remove(project->scratch);
    g_clear_pointer(&project->jdk, jdk_free);
    g_clear_pointer(&project->build_jdk, jdk_free);
    json_decref(project->observation);
    g_free(project->build_root);
    g_ptr_array_unref(project->modules);
    g_free(project->folder);
    g_free(project->root);
    g_free(project->scratch);
    g_free(project->cache);
    g_free(project);
}

const Module *project_module_of(const Project *project, const char *path) {
    g_autofree char *absolute = g_canonicalize_filename(path, project->root);
    for (guint i = 0; i < project->modules->len; i++)
        if (module_has_source(project->modules->pdata[i], absolute))
            return project->modules->pdata[i];
    return NULL;
}

json_t *project_journal_settings(const Project *project) {
    g_auto(GStrv) writable = project_writable(project);
    return journal_settings(project->scratch, project->folder, writable);
}

GStrv project_writable(const Project *project) {
    GStrv paths = NULL;
    strings_add(&paths, project->scratch);
    for (char **path = project->options->writable; path && *path; path++)
        strings_take(&paths, g_canonicalize_filename(*path, NULL));
    return paths;
}
