#include "validate/distinguish.h"

#include "base/files.h"
#include "evidence/expectations.h"
#include "java/edit.h"
#include "project/copy.h"
#include "project/strings.h"
#include "suite/test.h"
#include "validate/plain.h"
#include "validate/test_variants.h"
#include "validate/tester_tests.h"

#include <string.h>

#define MOST_VARIANTS 300
#define PASSES "passes"

typedef struct {
    const Suite *suite;
    Compiler *compiler;
    Deadline deadline;
    const char *folder; /* has a folder of classes for each patch, named by its index */
    TestBook book;
    GPtrArray *sources; /* of the tests */
    GArray *variants;
    Trial *trials;       /* the tests as they are, and then each variant */
    GPtrArray *outcomes; /* by variant, with the first patch; NULL where two runs differ */
} Experiment;

static void experiment_clear(Experiment *experiment) {
    test_book_clear(&experiment->book);
    g_ptr_array_unref(experiment->outcomes);
    g_free(experiment->trials);
    g_array_unref(experiment->variants);
    g_ptr_array_unref(experiment->sources);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Experiment, experiment_clear)

static gboolean has_path(gconstpointer source, gconstpointer path) {
    return g_str_equal(((const Source *)source)->path, path);
}

static void add_variants(Experiment *experiment, const Test *test) {
    g_autoptr(Source) source = test_source(test);
    if (!source || test->writes || experiment->variants->len >= MOST_VARIANTS)
        return;
    guint index = experiment->sources->len;
    if (!g_ptr_array_find_with_equal_func(experiment->sources, source->path, has_path, &index))
        g_ptr_array_add(experiment->sources, g_steal_pointer(&source));
    test_variants_add(experiment->variants, test, experiment->sources->pdata[index]);
}

/* `strings` holds the path and the text of each file in turn. Gives an array of CompileError, or NULL. */
static GArray *compile(const Experiment *experiment, const Module *module, GStrv classpath,
                       const GPtrArray *strings, const char *output) {
    g_autofree SourceText *files = g_new(SourceText, strings->len / 2);
    for (gsize i = 0; i < strings->len / 2; i++)
        files[i] = (SourceText){strings->pdata[2 * i], strings->pdata[2 * i + 1]};
    return compiler_compile(experiment->compiler, 0,
                            &(JavacSetup){module->javac_options, .classpath = classpath}, files,
                            strings->len / 2, output, experiment->deadline, NULL);
}

/* Where a literal has to be a constant, its line is left as it is. */
static gboolean compile_variants(Experiment *experiment, const Module *module, const char *output) {
    g_auto(GStrv) classpath = g_strdupv(module->test_classpath);
    strings_take(&classpath, installed_file("runtime.jar", NULL));
    for (guint before = 0; experiment->variants->len > 0 && experiment->variants->len != before;) {
        before = experiment->variants->len;
        g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
        for (guint i = 0; i < experiment->sources->len; i++) {
            const Source *source = experiment->sources->pdata[i];
            g_ptr_array_add(strings, g_build_filename(experiment->folder, source->path, NULL));
            g_ptr_array_add(strings, test_variants_switch(experiment->variants, source));
        }
        g_autoptr(GArray) errors = compile(experiment, module, classpath, strings, output);
        if (!errors || errors->len == 0)
            return errors != NULL;
        for (guint i = 0; i < errors->len; i++) {
            const CompileError *found = &g_array_index(errors, CompileError, i);
            if (found->file < 0 || found->position < 0)
                continue;
            const char *text = strings->pdata[2 * found->file + 1];
            g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
            g_autoptr(Source) switched = source_from_bytes("", bytes, "UTF-8", NULL);
            if (switched)
                test_variants_drop(
                    experiment->variants, experiment->sources->pdata[found->file],
                    source_line_of(switched, source_offset_from_utf16(switched, found->position)));
        }
    }
    return FALSE;
}

static gboolean compile_patch(const Experiment *experiment, const GArray *edits, const char *output) {
    const Project *project = experiment->suite->project;
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        g_ptr_array_add(strings, g_build_filename(project->root, source->path, NULL));
        g_ptr_array_add(strings, edits_apply_to_text(edits, source));
    }
    const Module *module = project_module_of(project, ((const Source *)sources->pdata[0])->path);
    g_autoptr(GArray) errors =
        module ? compile(experiment, module, module->compile_classpath, strings, output) : NULL;
    return errors && errors->len == 0;
}

/* How the test ends, as the predicate of a sentence; NULL if that is not known. */
static char *run(Experiment *experiment, const TestVariant *variant, const Trial *trial) {
    const Test *test = variant->test;
    TestBook *book = &experiment->book;
    if (!test_book_measure(book, test, NULL) || book->records[test->index].mode != MODE_WARM)
        return NULL;
    g_autoptr(json_t) traces = warm_jvms_trace(book->jvms, trial, &test, 1, 0, NULL, NULL);
    const json_t *trace = json_array_get(traces, 0);
    if (g_strcmp0(json_get_string(trace, "result"), "passed") == 0)
        return g_strdup(PASSES);
    if (g_strcmp0(json_get_string(trace, "result"), "failed") != 0)
        return NULL;
    g_auto(GStrv) stack = json_to_strv(json_object_get(trace, "stack"));
    const char *frame = test_own_frame(test, stack);
    g_autofree char *end = failure_describe_end(json_get_string(trace, "failure"));
    return !frame || frame_line(frame) == source_line_of(variant->source, variant->start)
               ? g_steal_pointer(&end)
               : g_strdup_printf("%s at line %u", end, frame_line(frame));
}

static const TestVariant *variant_at(const Experiment *experiment, guint index) {
    return &g_array_index(experiment->variants, TestVariant, index);
}

static gboolean ends_as(Experiment *experiment, guint index, const Trial *trial, const char *outcome) {
    g_autofree char *again = run(experiment, variant_at(experiment, index), trial);
    return g_strcmp0(again, outcome) == 0;
}

/* A time or an object's identity may be all that differs. And a patch that is compiled by itself may not act
 * as it does in the build, as when it changes a constant: then the test fails as it is. */
static gboolean is_sure(Experiment *experiment, guint index, const char *outcome) {
    return outcome && ends_as(experiment, index, &experiment->trials[index + 1], outcome) &&
           ends_as(experiment, index, &experiment->trials[0], PASSES);
}

static void run_first_patch(Experiment *experiment) {
    Deadline share = deadline_share(experiment->deadline, 0.5);
    for (guint i = 0; i < experiment->variants->len && !deadline_passed(share); i++) {
        g_autofree char *outcome = run(experiment, variant_at(experiment, i), &experiment->trials[i + 1]);
        g_ptr_array_add(experiment->outcomes,
                        is_sure(experiment, i, outcome) ? g_steal_pointer(&outcome) : NULL);
    }
}

static char *describe(const TestVariant *variant, const char *with_first, const char *with_rival) {
    g_autofree char *code = test_variant_line(variant);
    return g_strdup_printf(
        "A test to add: %s with `%s` at line %u. With the patch it %s; with this edit it %s.",
        test_short_name(variant->test), code, source_line_of(variant->source, variant->start), with_first,
        with_rival);
}

static char *run_rival(Experiment *experiment) {
    for (guint i = 0; i < experiment->outcomes->len; i++) {
        const char *with_first = experiment->outcomes->pdata[i];
        g_autofree char *outcome =
            with_first ? run(experiment, variant_at(experiment, i), &experiment->trials[i + 1]) : NULL;
        if (outcome && !g_str_equal(outcome, with_first) && is_sure(experiment, i, outcome))
            return describe(variant_at(experiment, i), with_first, outcome);
    }
    return NULL;
}

static gboolean copy_classes(const char *from, const char *to) {
    g_auto(GStrv) files = folder_list(from, ".class");
    for (GStrv file = files; *file; file++) {
        g_autofree char *old = g_build_filename(from, *file, NULL);
        g_autofree char *copy = g_build_filename(to, *file, NULL);
        if (!copy_file(old, copy, NULL, NULL))
            return FALSE;
    }
    return TRUE;
}

static void run_patches(Experiment *experiment, const GPtrArray *patches, const char *tests,
                        GPtrArray *sentences) {
    guint count = experiment->variants->len + 1;
    experiment->trials = g_new(Trial, count);
    for (guint i = 0; i < count; i++)
        experiment->trials[i] = (Trial){(int)i, -1, .patience = 1};
    for (guint i = 0; i < patches->len; i++) {
        g_autofree char *overlay = g_strdup_printf("%s/%u", experiment->folder, i);
        if (!copy_classes(tests, overlay) || !compile_patch(experiment, patches->pdata[i], overlay))
            continue;
        warm_jvms_begin_batch(experiment->book.jvms, overlay, experiment->trials, count,
                              experiment->deadline);
        if (i == 0)
            run_first_patch(experiment);
        else
            sentences->pdata[i] = run_rival(experiment);
    }
}

GPtrArray *patches_distinguish(const Suite *suite, Compiler *compiler, const GPtrArray *patches,
                               const GPtrArray *tests, Deadline deadline) {
    GPtrArray *sentences = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(sentences, (int)patches->len);
    g_autofree char *folder = tests->len > 0 ? validation_folder_new(suite->project, NULL) : NULL;
    if (!folder)
        return sentences;
    g_auto(Experiment) experiment = {suite,
                                     compiler,
                                     deadline,
                                     folder,
                                     .sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free),
                                     .variants = test_variants_new(),
                                     .outcomes = g_ptr_array_new_with_free_func(g_free)};
    test_book_init(&experiment.book, suite);
    const Module *module = ((const Test *)tests->pdata[0])->module;
    for (guint i = 0; i < tests->len; i++)
        if (((const Test *)tests->pdata[i])->module == module)
            add_variants(&experiment, tests->pdata[i]);
    g_autofree char *classes = g_build_filename(folder, "tests", NULL);
    if (experiment.variants->len > 0 && warm_jvms_start(experiment.book.jvms, module, NULL) &&
        compile_variants(&experiment, module, classes))
        run_patches(&experiment, patches, classes, sentences);
    folder_remove(folder);
    return sentences;
}
