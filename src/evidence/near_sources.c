#include "evidence/near_sources.h"

#include "base/compare.h"
#include "base/files.h"
#include "project/module.h"

#include <string.h>

static gboolean goes_before(const Location *one, const Location *other) {
    return one->score != other->score
               ? one->score > other->score
               : strcmp(one->statement->unit->source->path, other->statement->unit->source->path) < 0;
}

NearSources near_sources_of(const GPtrArray *locations) {
    const Location *origin = NULL;
    for (guint i = 0; i < locations->len; i++)
        if (!origin || goes_before(locations->pdata[i], origin))
            origin = locations->pdata[i];
    if (!origin || !origin->module)
        return (NearSources){0};
    return (NearSources){origin->statement->unit, origin->module->source_roots, origin->module};
}

static guint common_length(const char *one, const char *other) {
    guint length = 0;
    while (one[length] && one[length] == other[length])
        length++;
    return length;
}

static int nearest_first(gconstpointer one, gconstpointer other, gpointer package) {
    const char *a = *(const char *const *)one;
    const char *b = *(const char *const *)other;
    int nearness = COMPARE(common_length(b, package), common_length(a, package));
    return nearness ? nearness : strcmp(a, b);
}

void near_sources_visit(const NearSources *sources, gsize most_bytes, TextVisitor visitor, gpointer data) {
    if (!sources->unit)
        return;
    const char *own = sources->unit->package;
    g_autofree char *package = g_strdelimit(g_strconcat(own ? own : "", "/", NULL), ".", '/');
    gsize total = 0;
    for (char *const *root = sources->roots; root && *root && total < most_bytes; root++) {
        g_auto(GStrv) paths = folder_list(*root, ".java");
        g_qsort_with_data(paths, (gint)g_strv_length(paths), sizeof *paths, nearest_first, package);
        for (GStrv path = paths; *path && total < most_bytes; path++) {
            g_autofree char *whole = g_build_filename(*root, *path, NULL);
            g_autoptr(Source) source = !sources->module || module_has_source(sources->module, whole)
                                           ? source_read(*root, *path, sources->unit->source->encoding, NULL)
                                           : NULL;
            if (!source)
                continue;
            visitor(data, source->text);
            total += source->length;
        }
    }
}
