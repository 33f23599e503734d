#include "localize/compilable.h"

#include "base/error.h"
#include "patch/location.h"

#define CHANNEL 0

/* An array of CompileError. */
static GArray *compile_unpatched(const Location *location, const Project *project, Compiler *compiler,
                                 Deadline deadline, GError **error) {
    const Source *source = location->statement->unit->source;
    const Module *module = location->module;
    g_autofree char *path = g_build_filename(project->root, source->path, NULL);
    g_autofree char *output = g_build_filename(project->scratch, "unpatched", NULL);
    return compiler_compile(compiler, CHANNEL,
                            &(JavacSetup){module->javac_options, .classpath = module->compile_classpath},
                            &(SourceText){path, source->text}, 1, output, deadline, error);
}

static char *describe(const Source *source, const CompileError *first) {
    g_autofree char *line =
        first->file == 0 && first->position >= 0
            ? g_strdup_printf(" at line %u",
                              source_line_of(source, source_offset_from_utf16(source, first->position)))
            : g_strdup("");
    return g_strdup_printf("%s does not compile outside the build, even without a patch (%s%s)", source->path,
                           first->code, line);
}

static void remove_file(GPtrArray *locations, const Source *source) {
    for (guint i = locations->len; i-- > 0;)
        if (((const Location *)locations->pdata[i])->statement->unit->source == source)
            g_ptr_array_remove_index(locations, i);
}

gboolean locations_keep_compilable(GPtrArray *locations, const Project *project, Compiler *compiler,
                                   Deadline deadline, Observer *observer, GError **error) {
    g_autoptr(GHashTable) sound_modules = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < locations->len; i++) {
        const Location *location = locations->pdata[i];
        if (g_hash_table_contains(sound_modules, location->module))
            continue;
        g_autoptr(GError) failure = NULL;
        g_autoptr(GArray) errors = compile_unpatched(location, project, compiler, deadline, &failure);
        /* The search meets the same trouble, and knows what to say. */
        if (!errors)
            return TRUE;
        if (errors->len == 0) {
            g_hash_table_add(sound_modules, (gpointer)location->module);
            continue;
        }
        const Source *source = location->statement->unit->source;
        g_autofree char *complaint = describe(source, &g_array_index(errors, CompileError, 0));
        remove_file(locations, source);
        if (locations->len == 0)
            return fail(error, ERROR_PROJECT, "%s, so no edit can be tried. %s", complaint,
                        project->options->test_command
                            ? "Name the libraries that only its compiler gets with --classpath."
                            : "It may need a compiler plugin or an option that jelixir does not pass on.");
        observer_notice(observer, "%s, so no edit is tried there", complaint);
        i--;
    }
    return TRUE;
}
