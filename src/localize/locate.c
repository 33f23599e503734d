#include "localize/locate.h"

#include "base/compare.h"
#include "base/error.h"
#include "suite/test.h"

#include <math.h>
#include <string.h>

typedef struct {
    const CoveredFile *file;
    guint line;
    double score;
} ScoredLine;

double ochiai_of_counts(guint failing, guint running, guint all_failing) {
    return failing ? failing / sqrt((double)all_failing * running) : 0;
}

double ochiai(const Suite *suite, const GArray *tests) {
    guint failing = 0;
    for (guint i = 0; i < tests->len; i++)
        failing += ((const Test *)g_ptr_array_index(suite->tests, g_array_index(tests, guint, i)))->outcome ==
                   TEST_FAILED;
    return ochiai_of_counts(failing, tests->len, suite->failing->len);
}

/* `most`, which may be NULL, or the tests of that line if they are more. */
static GArray *more_tests(GArray *most, const CoveredFile *file, guint line) {
    for (guint i = 0; file && i < file->lines->len; i++) {
        const CoveredLine *covered = &g_array_index(file->lines, CoveredLine, i);
        if (covered->line == line && (!most || covered->tests->len > most->len))
            most = covered->tests;
    }
    return most;
}

/* The most tests that run any line of the statement's own: it counts as run once it starts. */
static GArray *tests_running(const CoveredFile *file, const Node *statement) {
    const Source *source = statement->unit->source;
    g_autoptr(GPtrArray) nodes = node_own_nodes(statement);
    GArray *most = NULL;
    for (guint i = 0, last_line = 0; file && i < nodes->len; i++) {
        guint line = source_line_of(source, ((const Node *)g_ptr_array_index(nodes, i))->start);
        most = line == last_line ? most : more_tests(most, file, line);
        last_line = line;
    }
    if (most || statement->kind != NODE_IF || !node_is_constant(node_child(statement, ROLE_CONDITION)))
        return most ? g_array_ref(most) : NULL;
    /* javac decides such a condition, and leaves only the code that comes next. */
    for (const Node *next = statement + 1; !most && next < statement->parent->after; next++)
        most = more_tests(NULL, file, source_line_of(source, next->start));
    return most ? g_array_ref(most) : NULL;
}

/* It has no code of its own, but for the `return` that javac puts at the end of a method. The header stands
 * for the rest. */
Location *locate_empty_block(const Suite *suite, const CoveredFile *file, const Module *module,
                             const Node *block) {
    const Source *source = block->unit->source;
    GArray *tests = more_tests(NULL, file, source_line_of(source, block->end - 1));
    if (block->parent->kind != NODE_METHOD)
        tests = more_tests(tests, file, location_line_of(block->parent));
    Location location = {block, module, location_line_of(block), tests ? ochiai(suite, tests) : 0,
                         .tests = tests ? g_array_ref(tests) : NULL};
    return g_memdup2(&location, sizeof location);
}

void locations_insert(GPtrArray *locations, Location *location) {
    guint place = locations->len;
    while (place > 0 && ((const Location *)locations->pdata[place - 1])->score < location->score)
        place--;
    g_ptr_array_insert(locations, (gint)place, location);
}

guint location_line_of(const Node *statement) {
    const Node *header = statement->kind == NODE_DO ? node_child(statement, ROLE_CONDITION) : statement;
    if (statement->role == ROLE_MEMBER && node_child(statement, ROLE_TYPE))
        header = node_child(statement, ROLE_TYPE);
    return source_line_of(statement->unit->source, header->start);
}

/* Adds the statements on the line that are not in `seen`. Gives how many the line has. */
static guint add_locations(GPtrArray *locations, GHashTable *seen, const Unit *unit, const Module *module,
                           const CoveredFile *file, guint line) {
    g_autoptr(GPtrArray) statements = unit_locations_at(unit, line);
    for (guint i = 0; i < statements->len; i++) {
        const Node *statement = g_ptr_array_index(statements, i);
        if (!g_hash_table_add(seen, (gpointer)statement))
            continue;
        Location *location = g_new(Location, 1);
        *location = (Location){statement, module, location_line_of(statement),
                               .tests = tests_running(file, statement)};
        g_ptr_array_add(locations, location);
    }
    return statements->len;
}

static int worst_line_first(gconstpointer one, gconstpointer other) {
    double a = ((const ScoredLine *)one)->score;
    double b = ((const ScoredLine *)other)->score;
    return COMPARE(b, a);
}

/* Of two statements in one file, the later tends to run nearer to the failure. */
static int worst_location_first(gconstpointer one, gconstpointer other) {
    const Location *a = *(const Location *const *)one;
    const Location *b = *(const Location *const *)other;
    if (a->score != b->score)
        return a->score < b->score ? 1 : -1;
    int by_file = strcmp(a->statement->unit->source->path, b->statement->unit->source->path);
    return by_file ? by_file : COMPARE(b->statement, a->statement);
}

static GArray *score_lines(const Suite *suite) {
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(ScoredLine));
    for (guint i = 0; i < suite->files->len; i++) {
        const CoveredFile *file = g_ptr_array_index(suite->files, i);
        for (guint k = 0; k < file->lines->len; k++) {
            const CoveredLine *covered = &g_array_index(file->lines, CoveredLine, k);
            ScoredLine line = {file, covered->line, ochiai(suite, covered->tests)};
            g_array_append_val(lines, line);
        }
    }
    g_array_sort(lines, worst_line_first);
    return lines;
}

/* Opens the files of the next lines together. Some lines hold no statement, so it looks further than `limit`.
 */
static gboolean open_ahead(Workspace *workspace, const GArray *lines, guint from, guint count,
                           GError **error) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    g_autoptr(GHashTable) files = g_hash_table_new(NULL, NULL);
    for (guint i = from; i < lines->len && i - from < count; i++) {
        const CoveredFile *file = g_array_index(lines, ScoredLine, i).file;
        if (g_hash_table_add(files, (gpointer)file))
            g_ptr_array_add(paths, file->path);
    }
    return workspace_open(workspace, paths, error);
}

GPtrArray *locate_by_spectrum(Workspace *workspace, const Suite *suite, guint limit, GError **error) {
    g_autoptr(GArray) lines = score_lines(suite);
    g_autoptr(GPtrArray) locations = g_ptr_array_new_with_free_func((GDestroyNotify)location_free);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    guint stride = 2 * MIN(limit, lines->len);
    for (guint i = 0; i < lines->len && locations->len < limit; i++) {
        const ScoredLine *line = &g_array_index(lines, ScoredLine, i);
        if (i % stride == 0 && !open_ahead(workspace, lines, i, stride, error))
            return NULL;
        const Unit *unit = workspace_unit(workspace, line->file->path, error);
        if (!unit)
            return NULL;
        guint first = locations->len;
        add_locations(locations, seen, unit, line->file->module, line->file, line->line);
        /* A later line of a statement may be run by fewer tests than its start, and so look worse. */
        for (guint k = locations->len; k-- > first;) {
            Location *location = g_ptr_array_index(locations, k);
            location->score = ochiai(suite, location->tests);
            if (location->score < line->score) {
                g_hash_table_remove(seen, location->statement);
                g_ptr_array_remove_index(locations, k);
            }
        }
    }
    g_ptr_array_sort(locations, worst_location_first);
    g_ptr_array_set_size(locations, (gint)MIN(locations->len, limit));
    return g_steal_pointer(&locations);
}

GPtrArray *locate_places(Workspace *workspace, const Project *project, const Suite *suite,
                         const GArray *places, gboolean strict, GError **error) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    for (guint i = 0; i < places->len; i++)
        if (!g_ptr_array_find_with_equal_func(paths, g_array_index(places, Place, i).path, g_str_equal, NULL))
            g_ptr_array_add(paths, g_array_index(places, Place, i).path);
    if (!workspace_open(workspace, paths, error))
        return NULL;
    g_autoptr(GPtrArray) locations = g_ptr_array_new_with_free_func((GDestroyNotify)location_free);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < places->len; i++) {
        const Place *place = &g_array_index(places, Place, i);
        const Unit *unit = workspace_unit(workspace, place->path, error);
        if (!unit)
            return NULL;
        guint first = locations->len;
        if (!add_locations(locations, seen, unit, project_module_of(project, place->path),
                           suite ? suite_find_file(suite, place->path) : NULL, place->line) &&
            strict) {
            fail(error, ERROR_USAGE, "%s:%u has no statement. `jelixir locate` lists lines that do",
                 place->path, place->line);
            return NULL;
        }
        for (guint k = first; k < locations->len; k++)
            ((Location *)g_ptr_array_index(locations, k))->score = place->score;
    }
    return g_steal_pointer(&locations);
}
