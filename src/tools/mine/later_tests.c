#include "tools/mine/later_tests.h"

#include "corpus/revision.h"
#include "java/compiler.h"

#include <string.h>

/* The paths and texts of the test files at that revision, in turn. */
static GPtrArray *read_tests(const TestedCommit *commit, const char *revision, const Project *project) {
    GPtrArray *strings = g_ptr_array_new_with_free_func(g_free);
    for (GStrv path = commit->tests; *path; path++) {
        g_autofree char *text = git_text(commit->repository, revision, *path);
        if (!*text)
            continue;
        g_ptr_array_add(strings, g_build_filename(project->root, *path, NULL));
        g_ptr_array_add(strings, java_text_decode(text));
    }
    return strings;
}

static gsize size_at(const TestedCommit *commit, const char *revision, const Project *project) {
    g_autoptr(GPtrArray) strings = read_tests(commit, revision, project);
    gsize size = 0;
    for (guint i = 1; i < strings->len; i += 2)
        size += strlen(strings->pdata[i]);
    return size;
}

static gboolean try_compile(Compiler *compiler, const TestedCommit *commit, const char *revision,
                            const Reproduction *reproduction, gboolean *compiles, GError **error) {
    g_autoptr(GPtrArray) strings = read_tests(commit, revision, reproduction->project);
    guint count = strings->len / 2;
    *compiles = FALSE;
    if (count == 0)
        return TRUE;
    g_autofree SourceText *files = g_new(SourceText, count);
    for (gsize i = 0; i < count; i++)
        files[i] = (SourceText){strings->pdata[2 * i], strings->pdata[2 * i + 1]};
    g_autofree char *output = g_build_filename(reproduction->project->scratch, "later", NULL);
    const Module *module = reproduction->module;
    g_autoptr(GArray) errors = compiler_compile(
        compiler, 0, &(JavacSetup){module->javac_options, .classpath = module->test_classpath}, files, count,
        output, DEADLINE_NEVER, error);
    *compiles = errors && errors->len == 0;
    return errors != NULL;
}

/* Tests come to use what the code gains, so there is mostly one point from which they no longer compile. */
gboolean later_tests_find(const TestedCommit *commit, const Reproduction *reproduction, char **later,
                          GError **error) {
    *later = NULL;
    g_auto(GStrv) revisions = tested_commit_later(commit, error);
    if (!revisions || !*revisions)
        return revisions != NULL;
    g_autoptr(Compiler) compiler = compiler_new(reproduction->project->jdk, 1, error);
    if (!compiler)
        return FALSE;
    guint good = 0;
    for (guint end = g_strv_length(revisions); good < end;) {
        guint middle = (good + end) / 2;
        gboolean compiles = FALSE;
        if (!try_compile(compiler, commit, revisions[middle], reproduction, &compiles, error))
            return FALSE;
        if (compiles)
            good = middle + 1;
        else
            end = middle;
    }
    if (good > 0 && size_at(commit, revisions[good - 1], reproduction->project) >
                        size_at(commit, commit->id, reproduction->project))
        *later = g_strdup(revisions[good - 1]);
    return TRUE;
}
