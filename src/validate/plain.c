#include "validate/plain.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/process.h"
#include "jvm/argument_file.h"

#include <errno.h>
#include <string.h>

#define JAVAC_REFUSED 1

char *validation_folder_new(const Project *project, GError **error) {
    g_autofree char *folder = g_build_filename(project->scratch, "candidates-XXXXXX", NULL);
    if (!g_mkdtemp(folder)) {
        fail(error, ERROR_SYSTEM, "cannot make a folder in %s: %s. Free some room, or set TMPDIR",
             project->scratch, g_strerror(errno));
        return NULL;
    }
    return g_steal_pointer(&folder);
}

/* The last that the patch touches, since that one's class path has those that it depends on. */
static const Module *module_of(const Project *project, const PlainPatch *patch) {
    guint last = 0;
    for (guint i = 0; i < patch->edits->len; i++) {
        guint index = 0;
        g_ptr_array_find(project->modules,
                         project_module_of(project, g_array_index(patch->edits, Edit, i).source->path),
                         &index);
        last = MAX(last, index);
    }
    return project->modules->pdata[last];
}

static gboolean is_patched(const PlainPatch *patch, const char *root, const char *path) {
    for (guint i = 0; i < patch->edits->len; i++) {
        g_autofree char *own =
            g_build_filename(root, g_array_index(patch->edits, Edit, i).source->path, NULL);
        if (g_str_equal(own, path))
            return TRUE;
    }
    return FALSE;
}

static gboolean mentions(const char *path, char *const *names) {
    g_autoptr(GBytes) bytes = file_read(path, "source", LIMIT_SOURCE_BYTES, NULL);
    for (; bytes && *names; names++)
        if (strstr(g_bytes_get_data(bytes, NULL), *names))
            return TRUE;
    return FALSE;
}

static void add_mentioning(GString *arguments, const Project *project, const PlainPatch *patch,
                           char *const *roots) {
    for (; patch->names && *roots; roots++) {
        g_auto(GStrv) paths = folder_list(*roots, ".java");
        for (char **relative = paths; *relative; relative++) {
            g_autofree char *path = g_build_filename(*roots, *relative, NULL);
            if (!g_str_has_suffix(path, "module-info.java") && !is_patched(patch, project->root, path) &&
                mentions(path, patch->names))
                argument_file_add(arguments, path);
        }
    }
}

static gboolean add_patched_files(GString *arguments, const GArray *edits, const char *folder,
                                  GError **error) {
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = g_ptr_array_index(sources, i);
        g_autoptr(GBytes) bytes = edits_apply_to_bytes(edits, source);
        g_autofree char *path = g_build_filename(folder, "sources", source->path, NULL);
        if (!file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error))
            return FALSE;
        argument_file_add(arguments, path);
    }
    return TRUE;
}

/* In a file, since a class path may be longer than one argument can be. */
static char *write_arguments(const Project *project, const PlainPatch *patch, const char *folder,
                             GError **error) {
    const Module *module = module_of(project, patch);
    g_autoptr(GString) arguments = g_string_new("-cp\n");
    g_autofree char *classpath = g_strjoinv(":", module->compile_classpath);
    g_autofree char *of_tests = g_strjoinv(":", module->test_classpath);
    g_autofree char *both = g_strjoin(":", classpath, of_tests, NULL);
    argument_file_add(arguments, patch->names ? both : classpath);
    if (!add_patched_files(arguments, patch->edits, folder, error))
        return NULL;
    add_mentioning(arguments, project, patch, module->source_roots);
    add_mentioning(arguments, project, patch, module->test_roots);
    g_autofree char *path = g_build_filename(folder, "arguments", NULL);
    return file_write(path, arguments->str, arguments->len, error) ? g_strconcat("@", path, NULL) : NULL;
}

static ProcessOutput *run_javac(const Project *project, const PlainPatch *patch, const char *folder,
                                const char *classes, Deadline deadline, GError **error) {
    g_autofree char *arguments = write_arguments(project, patch, folder, error);
    if (!arguments)
        return NULL;
    const Module *module = module_of(project, patch);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, project->jdk->javac, "-J" QUICK_JIT, "-J" DEEP_STACK,
                            "-J-XX:+UseSerialGC", NULL);
    g_strv_builder_addv(builder, (const char **)module->javac_options);
    g_strv_builder_add_many(builder, "-implicit:none", "-sourcepath", "", "-encoding", module->encoding, "-d",
                            classes, arguments, NULL);
    g_auto(GStrv) argv = g_strv_builder_end(builder);
    return process_run(&(ProcessSpec){.argv = argv, .folder = project->root}, deadline, error);
}

static gboolean judge_in(const Suite *suite, const PlainPatch *patch, GHashTable *entries,
                         Judgement *judgement, char **complaint, const char *folder, Deadline deadline,
                         GError **error) {
    g_autofree char *classes = g_build_filename(folder, "classes", NULL);
    g_autoptr(ProcessOutput) javac = run_javac(suite->project, patch, folder, classes, deadline, error);
    if (!javac)
        return FALSE;
    if (javac->status == JAVAC_REFUSED && !strstr(javac->err->str, "error while writing")) {
        g_debug("javac refused a candidate: %s", javac->err->str);
        judgement->verdict = VERDICT_DOES_NOT_COMPILE;
        if (complaint) {
            g_autofree char *prefix = g_strconcat(folder, "/sources/", NULL);
            g_autofree char *root = g_strconcat(suite->project->root, "/", NULL);
            g_string_replace(javac->err, prefix, "", 0);
            g_string_replace(javac->err, root, "", 0);
            *complaint = g_strdup(javac->err->str);
        }
        return TRUE;
    }
    if (javac->status != 0)
        return fail(error, ERROR_SYSTEM,
                    "javac ended with status %d. Check the free memory and disk space. It said:\n%s",
                    javac->status, javac->err->str);
    if (!suite_check(suite, classes, entries, deadline, &judgement->killing_test, error))
        return FALSE;
    if (!judgement->killing_test)
        judgement->verdict = VERDICT_PLAUSIBLE;
    else
        judgement->verdict =
            judgement->killing_test->outcome == TEST_FAILED ? VERDICT_STILL_FAILS : VERDICT_BREAKS_TEST;
    return TRUE;
}

gboolean plain_judge_among(const Suite *suite, const PlainPatch *patch, GHashTable *entries,
                           Judgement *judgement, char **complaint, Deadline deadline, GError **error) {
    g_autofree char *folder = validation_folder_new(suite->project, error);
    if (!folder)
        return FALSE;
    g_autoptr(GError) failure = NULL;
    judgement->verdict = VERDICT_NONE;
    gint64 start = g_get_monotonic_time();
    judge_in(suite, patch, entries, judgement, complaint, folder, deadline, &failure);
    g_debug("the plain validator gave %s in %.3f s", verdict_name(judgement->verdict), seconds_since(start));
    folder_remove(folder);
    if (!failure || g_error_matches(failure, JELIXIR_ERROR, ERROR_DEADLINE))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

gboolean plain_judge(const Suite *suite, Judgement *judgement, Deadline deadline, GError **error) {
    g_autoptr(GArray) edits = candidate_final_edits(judgement->candidate);
    char *names[] = {(char *)candidate_changed_constant(judgement->candidate), NULL};
    PlainPatch patch = {edits, *names ? names : NULL};
    return plain_judge_among(suite, &patch, NULL, judgement, NULL, deadline, error);
}
