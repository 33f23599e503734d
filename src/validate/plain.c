#include "validate/plain.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/process.h"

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

static const Symbol *changed_constant(const Candidate *candidate) {
    const Symbol *field = node_member(candidate->rewrites[0].node)->symbol;
    return field && (field->flags & FLAG_CONSTANT) && !(field->flags & FLAG_PRIVATE) ? field : NULL;
}

gboolean candidate_changes_constant(const Candidate *candidate) {
    return changed_constant(candidate) != NULL;
}

static void add_mentioning(GStrvBuilder *files, char *const *roots, const char *name, const char *except) {
    for (; *roots; roots++) {
        g_auto(GStrv) paths = folder_list(*roots, ".java");
        for (char **relative = paths; *relative; relative++) {
            g_autofree char *path = g_build_filename(*roots, *relative, NULL);
            g_autoptr(GBytes) bytes = file_read(path, "source", LIMIT_SOURCE_BYTES, NULL);
            if (bytes && !g_str_equal(path, except) && strstr(g_bytes_get_data(bytes, NULL), name))
                g_strv_builder_add(files, path);
        }
    }
}

static gboolean add_patched_files(GStrvBuilder *argv, const Candidate *candidate, const char *folder,
                                  GError **error) {
    g_autoptr(GArray) edits = candidate_edits(candidate);
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = g_ptr_array_index(sources, i);
        g_autoptr(GBytes) bytes = edits_apply_to_bytes(edits, source);
        g_autofree char *path = g_build_filename(folder, "sources", source->path, NULL);
        if (!file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error))
            return FALSE;
        g_strv_builder_add(argv, path);
    }
    return TRUE;
}

/* In a file, since a class path may be longer than one argument can be. */
static char *write_classpath(char *const *classpath, const char *folder, GError **error) {
    g_autofree char *joined = g_strjoinv(":", (char **)classpath);
    g_autoptr(GString) quoted = g_string_new(joined);
    g_string_replace(quoted, "\\", "\\\\", 0);
    g_string_replace(quoted, "\"", "\\\"", 0);
    g_string_append_c(g_string_prepend(quoted, "-cp \""), '"');
    g_autofree char *path = g_build_filename(folder, "classpath", NULL);
    return file_write(path, quoted->str, quoted->len, error) ? g_strconcat("@", path, NULL) : NULL;
}

static ProcessOutput *run_javac(const Project *project, const Candidate *candidate, const char *folder,
                                const char *classes, Deadline deadline, GError **error) {
    const Module *module = candidate->location->module;
    const Symbol *constant = changed_constant(candidate);
    g_autofree char *classpath =
        write_classpath(constant ? module->test_classpath : module->compile_classpath, folder, error);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    /* One file is done before the optimising JIT or a parallel collector could pay for itself. */
    g_strv_builder_add_many(builder, project->jdk->javac, "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC",
                            NULL);
    g_strv_builder_addv(builder, (const char **)module->javac_options);
    g_strv_builder_add_many(builder, "-implicit:none", "-sourcepath", "", "-encoding", module->encoding, "-d",
                            classes, classpath, NULL);
    if (!classpath || !add_patched_files(builder, candidate, folder, error))
        return NULL;
    if (constant) {
        g_autofree char *patched =
            g_build_filename(project->root, candidate->rewrites[0].edit.source->path, NULL);
        add_mentioning(builder, module->source_roots, constant->name, patched);
        add_mentioning(builder, module->test_roots, constant->name, patched);
    }
    g_auto(GStrv) argv = g_strv_builder_end(builder);
    return process_run(&(ProcessSpec){.argv = argv, .folder = project->root}, deadline, error);
}

static gboolean judge_in(const Suite *suite, Judgement *judgement, const char *folder, Deadline deadline,
                         GError **error) {
    g_autofree char *classes = g_build_filename(folder, "classes", NULL);
    g_autoptr(ProcessOutput) javac =
        run_javac(suite->project, judgement->candidate, folder, classes, deadline, error);
    if (!javac)
        return FALSE;
    if (javac->status == JAVAC_REFUSED && !strstr(javac->err->str, "error while writing")) {
        g_debug("javac refused a candidate: %s", javac->err->str);
        judgement->verdict = VERDICT_DOES_NOT_COMPILE;
        return TRUE;
    }
    if (javac->status != 0)
        return fail(error, ERROR_SYSTEM,
                    "javac ended with status %d. Check the free memory and disk space. It said:\n%s",
                    javac->status, javac->err->str);
    if (!suite_check(suite, classes, deadline, &judgement->culprit, error))
        return FALSE;
    if (!judgement->culprit)
        judgement->verdict = VERDICT_PLAUSIBLE;
    else
        judgement->verdict =
            judgement->culprit->outcome == TEST_FAILED ? VERDICT_STILL_FAILS : VERDICT_BREAKS_TEST;
    return TRUE;
}

gboolean plain_judge(const Suite *suite, Judgement *judgement, Deadline deadline, GError **error) {
    g_autofree char *folder = validation_folder_new(suite->project, error);
    if (!folder)
        return FALSE;
    g_autoptr(GError) failure = NULL;
    judgement->verdict = VERDICT_NONE;
    judge_in(suite, judgement, folder, deadline, &failure);
    folder_remove(folder);
    if (!failure || g_error_matches(failure, JELIXIR_ERROR, ERROR_DEADLINE))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}
