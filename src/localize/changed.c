#include "localize/changed.h"

#include "evidence/changed_code.h"
#include "suite/test.h"

/* Beyond the cause, a large change is no better a guide than the spectrum. */
#define MOST_BEYOND_CAUSE 300

static gboolean has_cause(const RecentChange *change, const ChangedSource *file) {
    for (guint i = 0; i < change->hunks->len; i++)
        if (g_array_index(change->hunks, Hunk, i).is_cause &&
            g_array_index(change->hunks, Hunk, i).file == file)
            return TRUE;
    return FALSE;
}

/* The changed lines, and the one on either side of each run. */
static void add_places(GArray *places, const ChangedSource *file) {
    const Version *now = &file->versions.now;
    for (guint i = 0; i < file->versions.lines->len; i++) {
        const Gap *gap = &g_array_index(file->versions.lines, Gap, i);
        for (guint k = MAX(gap->new_first, 1) - 1, last = 0; k <= gap->new_end && k < now->tokens->len; k++) {
            guint line = source_line_of(file->now, version_token(now, k).start);
            if (line != last)
                g_array_append_val(places, ((Place){file->now->path, line, 0}));
            last = line;
        }
    }
}

/* A constant is as suspicious as the statements that name it. */
static double score_of_constant(const GPtrArray *locations, const char *name) {
    for (guint i = 0; i < locations->len; i++) {
        const Location *user = locations->pdata[i];
        g_autoptr(GArray) tokens = statement_tokens(user->statement);
        for (guint k = 0; k < tokens->len; k++)
            if (user->statement->unit->lexemes[g_array_index(tokens, guint, k)] == name)
                return user->score;
    }
    return 0;
}

/* A class is initialised in whichever test first needs it, and that need not be a failing one. */
static double score_of_initialiser(const GPtrArray *locations, const Node *statement) {
    for (guint i = 0; node_initialises_class(statement) && i < locations->len; i++)
        if (((const Location *)locations->pdata[i])->statement->unit == statement->unit)
            return ((const Location *)locations->pdata[i])->score;
    return 0;
}

static double score_of(const Suite *suite, const GPtrArray *locations, const Location *location) {
    const Node *statement = location->statement;
    if (location->tests)
        return ochiai(suite, location->tests);
    return location_is_constant(location) ? score_of_constant(locations, statement->symbol->name)
                                          : score_of_initialiser(locations, statement);
}

static gboolean add_empty_blocks(Workspace *workspace, const Suite *suite, const RecentChange *change,
                                 GPtrArray *locations, GError **error) {
    for (guint i = 0; i < change->files->len; i++) {
        const ChangedSource *file = change->files->pdata[i];
        const CoveredFile *covered = suite_find_file(suite, file->now->path);
        if (!covered || file->versions.lines->len == 0)
            continue;
        const Unit *unit = workspace_unit(workspace, file->now->path, error);
        if (!unit)
            return FALSE;
        FOR_EACH_WITHIN(node, unit->root) {
            if (!node_is_empty_block(node) || !statement_is_at_change(change, node))
                continue;
            Location *location = locate_empty_block(suite, covered, file->module, node);
            if (location->score > 0)
                locations_insert(locations, location);
            else
                location_free(location);
        }
    }
    return TRUE;
}

gboolean locate_changed(Workspace *workspace, const Suite *suite, const RecentChange *change,
                        GPtrArray *locations, GError **error) {
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
    for (guint i = 0; i < change->files->len; i++) {
        const ChangedSource *file = change->files->pdata[i];
        if (suite_find_file(suite, file->now->path) || has_cause(change, file))
            add_places(places, file);
    }
    g_autoptr(GPtrArray) found = locate_places(workspace, suite->project, suite, places, FALSE, error);
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < locations->len; i++)
        g_hash_table_add(known, (gpointer)((const Location *)locations->pdata[i])->statement);
    for (guint i = 0, beyond = 0; found && i < found->len; i++) {
        Location *location = found->pdata[i];
        if (g_hash_table_contains(known, location->statement) ||
            !statement_is_at_change(change, location->statement))
            continue;
        location->score = score_of(suite, locations, location);
        if (location->score > 0 &&
            (statement_is_at_cause(change, location->statement) || beyond++ < MOST_BEYOND_CAUSE))
            locations_insert(locations, location_copy(location));
    }
    return found && add_empty_blocks(workspace, suite, change, locations, error);
}
