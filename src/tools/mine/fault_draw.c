#include "tools/mine/fault_draw.h"

#include "base/compare.h"
#include "base/files.h"
#include "features/origin.h"
#include "java/difference.h"
#include "localize/locate.h"
#include "tools/train/edit_table.h"

#include <math.h>

/* Most lines hold no statement. */
#define LINES_FOR_EACH 6

typedef enum {
    DIRECTION_ADDS,
    DIRECTION_REPLACES,
    DIRECTION_REMOVES,
    DIRECTION_COUNT,
} Direction; /* read backwards, each is the reverse */

struct FaultDraw {
    Method method;
    const Suite *suite;
    Workspace *workspace;
    GRand *random;
    double fixes[DIRECTION_COUNT];
    GArray *lines;        /* of Place, whose paths are the suite's */
    GPtrArray *locations; /* an array of Location for each call */
    GHashTable *drawn;    /* digests */
};

static Direction direction_of(EditAction action, gboolean adds_nothing) {
    return action != ACTION_REPLACES ? DIRECTION_ADDS : adds_nothing ? DIRECTION_REMOVES : DIRECTION_REPLACES;
}

static gboolean count_fixes(FaultDraw *draw, GError **error) {
    g_autofree char *path = installed_file("edits.table", error);
    g_autoptr(GPtrArray) table = path ? edit_table_read(path, error) : NULL;
    for (guint i = 0; table && i < table->len; i++) {
        const EditFeatures *fix =
            &g_array_index(((const EditExample *)table->pdata[i])->faulty, EditRow, 0).edit_features;
        draw->fixes[direction_of(fix->action, !*fix->added)]++;
    }
    return table != NULL;
}

static gboolean list_lines(FaultDraw *draw, GError **error) {
    const Project *project = draw->suite->project;
    guint count = 0;
    g_autofree char **paths = (char **)g_hash_table_get_keys_as_array(draw->suite->users, &count);
    qsort((void *)paths, count, sizeof *paths, compare_strings);
    for (guint i = 0; i < count; i++) {
        const Module *module = project_module_of(project, paths[i]);
        g_autoptr(Source) source =
            module ? source_read(project->root, paths[i], module->encoding, error) : NULL;
        if (module && !source)
            return FALSE;
        for (guint line = 1; source && line <= source->line_starts->len; line++)
            g_array_append_val(draw->lines, ((Place){paths[i], line, 1}));
    }
    return TRUE;
}

FaultDraw *fault_draw_new(const Method *method, const Suite *suite, Workspace *workspace, GError **error) {
    g_autoptr(FaultDraw) draw = g_new(FaultDraw, 1);
    *draw = (FaultDraw){*method,
                        suite,
                        workspace,
                        g_rand_new_with_seed(method->seed),
                        .lines = g_array_new(FALSE, FALSE, sizeof(Place)),
                        .locations = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref),
                        .drawn = g_hash_table_new(NULL, NULL)};
    draw->method.reach = REACH_ALL;
    return count_fixes(draw, error) && list_lines(draw, error) ? g_steal_pointer(&draw) : NULL;
}

void fault_draw_free(FaultDraw *draw) {
    g_rand_free(draw->random);
    g_array_unref(draw->lines);
    g_ptr_array_unref(draw->locations);
    g_hash_table_unref(draw->drawn);
    g_free(draw);
}

static double odds_of(const FaultDraw *draw, const Candidate *candidate) {
    if (candidate->rewrite_count > 1 ||
        g_hash_table_contains(draw->drawn, GSIZE_TO_POINTER(candidate->digest)))
        return 0;
    Difference difference;
    difference_read(candidate->location->statement->unit, &candidate->rewrites[0].edit, &difference);
    Direction direction = direction_of(difference.action, difference.added.count == 0);
    return exp(features_get(&candidate->features, &ORIGIN_FEATURES[ORIGIN_EDIT_MODEL])) *
           draw->fixes[DIRECTION_COUNT - 1 - direction] / MAX(draw->fixes[direction], 1);
}

/* Moves one of the candidates to `faults`, if any will do. */
static void draw_one(FaultDraw *draw, GPtrArray *candidates, GPtrArray *faults) {
    double total = 0;
    guint chosen = 0;
    for (guint i = 0; i < candidates->len; i++) {
        double odds = odds_of(draw, candidates->pdata[i]);
        total += odds;
        if (g_rand_double(draw->random) * total < odds)
            chosen = i;
    }
    if (total == 0)
        return;
    Candidate *fault = g_ptr_array_steal_index(candidates, chosen);
    g_hash_table_add(draw->drawn, GSIZE_TO_POINTER(fault->digest));
    g_ptr_array_add(faults, fault);
}

GPtrArray *fault_draw_next(FaultDraw *draw, guint count, GError **error) {
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
    for (guint i = 0; draw->lines->len > 0 && i < LINES_FOR_EACH * count; i++)
        g_array_append_val(
            places,
            g_array_index(draw->lines, Place, g_rand_int_range(draw->random, 0, (gint32)draw->lines->len)));
    GPtrArray *locations = locate_places(draw->workspace, draw->suite->project, NULL, places, FALSE, error);
    if (!locations)
        return NULL;
    g_ptr_array_add(draw->locations, locations);
    g_ptr_array_set_size(locations, (gint)MIN(locations->len, count));
    g_autoptr(GPtrArray) faults = candidates_new();
    g_autoptr(SearchSpace) space = search_space_new(&draw->method, draw->suite, locations, NULL, NULL);
    g_autoptr(Sources) sources = sources_open(&space->sources);
    for (guint i = 0; i < locations->len; i++) {
        g_autoptr(GPtrArray) candidates = sources_propose(sources, locations->pdata[i], error);
        if (!candidates)
            return NULL;
        draw_one(draw, candidates, faults);
    }
    return g_steal_pointer(&faults);
}
