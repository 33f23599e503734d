#include "search/undo_trial.h"

#include "base/error.h"
#include "base/files.h"
#include "evidence/linked_names.h"
#include "project/strings.h"
#include "validate/confirm.h"

#include <string.h>

#define CHANNEL 1

static void source_text_clear(gpointer file) {
    g_free((char *)((SourceText *)file)->path);
    g_free((char *)((SourceText *)file)->text);
}

static GArray *source_texts_new(void) {
    GArray *files = g_array_new(FALSE, FALSE, sizeof(SourceText));
    g_array_set_clear_func(files, source_text_clear);
    return files;
}

/* Changed files that are not undone are among them, since they may call what is. A new file is left as it is
 * compiled: no old code needs it. */
static GArray *changed_texts(const UndoInput *bench, const Module *module, const GArray *edits) {
    GArray *files = source_texts_new();
    for (guint i = 0; i < bench->change->files->len; i++) {
        const ChangedSource *file = bench->change->files->pdata[i];
        if (file->module != module || changed_source_is_new(file))
            continue;
        const Source *source = edits ? file->now : file->committed;
        SourceText text = {g_build_filename(bench->suite->project->root, source->path, NULL),
                           edits ? edits_apply_to_text(edits, source) : g_strdup(source->text)};
        g_array_append_val(files, text);
    }
    return files;
}

static GArray *texts_naming(const UndoInput *bench, const Module *module, char *const *roots, GStrv names) {
    GArray *files = source_texts_new();
    for (; *names && *roots; roots++) {
        g_auto(GStrv) paths = folder_list(*roots, ".java");
        for (GStrv path = paths; *path; path++) {
            g_autofree char *absolute = g_build_filename(*roots, *path, NULL);
            g_autoptr(Source) source = source_read(*roots, *path, module->encoding, NULL);
            GStrv name = names;
            while (source && *name && !strstr(source->text, *name))
                name++;
            const char *in_project = path_below(bench->suite->project->root, absolute);
            if (source && *name && !(in_project && recent_change_find(bench->change, in_project)))
                g_array_append_val(files, ((SourceText){g_steal_pointer(&absolute), g_strdup(source->text)}));
        }
    }
    return files;
}

/* Gives an array of CompileError. */
static GArray *compile(const UndoInput *bench, const Module *module, char *const *libraries,
                       const GArray *files, const char *overlay, GError **error) {
    if (files->len == 0)
        return g_array_new(FALSE, FALSE, sizeof(CompileError));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, overlay);
    g_strv_builder_addv(builder, (const char **)libraries);
    g_auto(GStrv) classpath = g_strv_builder_end(builder);
    return compiler_compile(bench->compiler, CHANNEL,
                            &(JavacSetup){module->javac_options, classpath, NULL, NULL},
                            (const SourceText *)files->data, files->len, overlay, bench->deadline, error);
}

static gboolean blames(const GArray *errors, guint file) {
    for (guint i = 0; i < errors->len; i++)
        if (g_array_index(errors, CompileError, i).file == (int)file)
            return TRUE;
    return FALSE;
}

/* Takes `files`. One that no longer compiles, such as a test of a new method, keeps the classes that it has.
 */
static gboolean compile_users(const UndoInput *bench, const Module *module, char *const *libraries,
                              GArray *files, const char *overlay, GError **error) {
    g_autoptr(GArray) left = files;
    for (guint before = 0; left->len != before;) {
        before = left->len;
        g_autoptr(GArray) errors = compile(bench, module, libraries, left, overlay, error);
        if (!errors)
            return FALSE;
        for (guint i = before; i-- > 0;)
            if (blames(errors, i))
                g_array_remove_index(left, i);
    }
    return TRUE;
}

static gboolean compile_all(const UndoInput *bench, const GArray *edits, const char *overlay,
                            gboolean *compiles, GError **error) {
    const GPtrArray *modules = bench->suite->project->modules;
    g_auto(GStrv) names = linked_names(bench->change);
    *compiles = TRUE;
    for (guint i = 0; i < modules->len && *compiles; i++) {
        const Module *module = modules->pdata[i];
        g_autoptr(GArray) changed = changed_texts(bench, module, edits);
        g_autoptr(GArray) errors = compile(bench, module, module->compile_classpath, changed, overlay, error);
        if (!errors)
            return FALSE;
        *compiles = errors->len == 0;
        if (*compiles &&
            (!compile_users(bench, module, module->compile_classpath,
                            texts_naming(bench, module, module->source_roots, names), overlay, error) ||
             !compile_users(bench, module, module->test_classpath,
                            texts_naming(bench, module, module->test_roots, names), overlay, error)))
            return FALSE;
    }
    return TRUE;
}

/* For tests that only the build can run. A failing test is named before any that the edits break. */
static gboolean ask_build(const UndoInput *bench, const Suite *suite, const GArray *edits, const Test **red,
                          GError **error) {
    g_autoptr(GArray) all = edits ? NULL : recent_change_undo_all(bench->change);
    Judgement judgement = {0};
    if (!confirm_patch(suite, &(PlainPatch){edits ? edits : all, NULL}, &judgement, NULL, bench->deadline,
                       error))
        return FALSE;
    if (judgement.verdict == VERDICT_NONE)
        return fail(error, ERROR_DEADLINE, "the time ran out. Give a longer --timeout");
    *red = judgement.verdict == VERDICT_STILL_FAILS        ? judgement.killing_test
           : judgement.verdict == VERDICT_DOES_NOT_COMPILE ? suite->failing->pdata[0]
                                                           : NULL;
    return TRUE;
}

static gboolean need_build(const GPtrArray *tests) {
    for (guint i = 0; i < tests->len; i++)
        if (((const Test *)tests->pdata[i])->context == CONTEXT_BUILD)
            return TRUE;
    return FALSE;
}

/* Gives the first of the tests that fails, or NULL. */
static gboolean first_red(const UndoInput *bench, GPtrArray *tests, const GArray *edits, const char *overlay,
                          const Test **red, GError **error) {
    Suite narrowed = *bench->suite;
    narrowed.failing = tests;
    if (need_build(tests))
        return ask_build(bench, &narrowed, edits, red, error);
    g_autoptr(GHashTable) no_others = g_hash_table_new(g_str_hash, g_str_equal);
    return suite_check(&narrowed, overlay, no_others, bench->deadline, red, error);
}

static gboolean run_tests(const UndoInput *bench, const GArray *edits, const char *overlay,
                          const GPtrArray *tests, gboolean needs_all, UndoOutcome *outcome, GError **error) {
    g_autoptr(GPtrArray) left = g_ptr_array_copy((GPtrArray *)tests, NULL, NULL);
    if (!needs_all && !need_build(tests)) {
        Suite narrowed = *bench->suite;
        narrowed.failing = left;
        return suite_check_each(&narrowed, overlay, bench->deadline, outcome->passing,
                                &outcome->alters_failure, error);
    }
    while (left->len > 0) {
        const Test *red = NULL;
        if (!first_red(bench, left, edits, overlay, &red, error))
            return FALSE;
        guint place = 0;
        if (!red || !g_ptr_array_find(left, red, &place))
            place = red ? 0 : left->len;
        for (guint i = 0; i < place; i++)
            g_ptr_array_add(outcome->passing, left->pdata[i]);
        g_ptr_array_remove_range(left, 0, needs_all ? left->len : MIN(place + 1, left->len));
    }
    return TRUE;
}

void undo_outcome_clear(UndoOutcome *outcome) {
    g_clear_pointer(&outcome->passing, g_ptr_array_unref);
}

gboolean undo_trial(const UndoInput *bench, const GArray *edits, const GPtrArray *tests, gboolean needs_all,
                    UndoOutcome *outcome, GError **error) {
    *outcome = (UndoOutcome){.passing = g_ptr_array_new()};
    g_autofree char *overlay = validation_folder_new(bench->suite->project, error);
    if (!overlay)
        return FALSE;
    gboolean has_run =
        compile_all(bench, edits, overlay, &outcome->compiles, error) &&
        (!outcome->compiles || run_tests(bench, edits, overlay, tests, needs_all, outcome, error));
    folder_remove(overlay);
    return has_run;
}
