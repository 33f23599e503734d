#include "snippet.h"

#include "base/files.h"

#include <string.h>

int lab_open(void **state) {
    g_autoptr(GError) error = NULL;
    Lab *lab = g_new0(Lab, 1);
    lab->scratch = scratch_new(&error);
    g_assert_no_error(error);
    lab->jdk = jdk_find(&error);
    g_assert_no_error(error);
    lab->compiler = compiler_new(lab->jdk, 1, &error);
    g_assert_no_error(error);
    *state = lab;
    return 0;
}

int lab_close(void **state) {
    Lab *lab = *state;
    compiler_free(lab->compiler);
    jdk_free(lab->jdk);
    scratch_remove(lab->scratch);
    g_free(lab->scratch);
    g_free(lab);
    return 0;
}

static void find_locations(Snippet *snippet) {
    snippet->locations = g_ptr_array_new_with_free_func((GDestroyNotify)location_free);
    FOR_EACH_WITHIN(node, snippet->unit->root) {
        Location location = {.statement = node,
                             .module = &snippet->module,
                             .score = 1,
                             .line = source_line_of(snippet->unit->source, node->start)};
        if (node_is_location(node))
            g_ptr_array_add(snippet->locations, g_memdup2(&location, sizeof location));
    }
}

Snippet *snippet_new(const Lab *lab, const char *name, const char *text, int release) {
    g_autoptr(GError) error = NULL;
    Snippet *snippet = g_new0(Snippet, 1);
    g_autofree char *options = g_strdup_printf("-proc:none --release %d", release);
    snippet->lab = lab;
    snippet->module.javac_options = g_strsplit(options, " ", 0);
    snippet->module.compile_classpath = g_new0(char *, 1);
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    g_ptr_array_add(sources, source_from_bytes(name, bytes, "UTF-8", &error));
    g_assert_no_error(error);
    JavacSetup setup = {.options = snippet->module.javac_options};
    snippet->analysis = analysis_open(lab->compiler, &setup, lab->scratch, sources, &error);
    g_assert_no_error(error);
    snippet->unit = analysis_unit(snippet->analysis, 0, &error);
    g_assert_no_error(error);
    find_locations(snippet);
    return snippet;
}

void snippet_free(Snippet *snippet) {
    g_ptr_array_unref(snippet->locations);
    analysis_free(snippet->analysis);
    g_strfreev(snippet->module.javac_options);
    g_strfreev(snippet->module.compile_classpath);
    g_free(snippet);
}

const Location *snippet_location(const Snippet *snippet, const char *start) {
    const Location *found = NULL;
    for (guint i = 0; i < snippet->locations->len; i++) {
        const Location *location = g_ptr_array_index(snippet->locations, i);
        if (!g_str_has_prefix(snippet->unit->source->text + location->statement->start, start))
            continue;
        if (found)
            g_error("%s has several statements `%s`", snippet->unit->source->path, start);
        found = location;
    }
    if (!found)
        g_error("%s has no statement `%s`", snippet->unit->source->path, start);
    return found;
}

Candidate *snippet_candidate(const Snippet *snippet, const char *start, const char *old, const char *text) {
    const Location *location = snippet_location(snippet, start);
    const Node *node = location->statement;
    while (old && !node_text_is(node, old))
        g_assert_true(++node < location->statement->after);
    Edit edit = {snippet->unit->source, node->start, node->end, g_strdup(text)};
    return candidate_new(location, &(Rewrite){REWRITE_REPLACE, node, edit}, 1);
}
