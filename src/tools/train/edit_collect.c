#include "tools/train/edit_collect.h"

#include "corpus/reader.h"
#include "generate/generate.h"
#include "score/edit_chance.h"
#include "tools/train/edit_match.h"

#include <math.h>
#include <string.h>

/* About so many edits are drawn at the faulty statement, and at an innocent one. */
#define RIVALS 16
#define INNOCENT_EDITS 6

/* The present model's favourites teach the most. Drawing by a power of their chance below 1 lets others in.
 */
#define TEMPER 0.7

typedef struct {
    GPtrArray *table;
    const Selection *selection;
    const Models *models;
    Reader *reader;
    Observer *verbose; /* may be NULL */
} Collection;

static guint count_alternatives(const GPtrArray *candidates, const Candidate *candidate) {
    guint count = 0;
    for (guint i = 0; i < candidates->len; i++) {
        const Candidate *other = g_ptr_array_index(candidates, i);
        count += other->schema == candidate->schema && g_str_equal(other->form, candidate->form);
    }
    return count;
}

/* Draws each candidate on its own, with a chance of one over a whole number. `chosen` comes first, if any. */
static void draw(const GPtrArray *candidates, const double *chances, const Candidate *chosen, GRand *random,
                 GArray *rows) {
    if (candidates->len == 0)
        return;
    Candidate *const *all = (Candidate *const *)candidates->pdata;
    g_autoptr(Surroundings) surroundings = surroundings_new(all[0]->location->statement);
    double total = 0;
    for (guint i = 0; i < candidates->len; i++)
        total += pow(chances[i], TEMPER);
    for (guint i = 0; i < candidates->len; i++) {
        double expected = (chosen ? RIVALS : INNOCENT_EDITS) * pow(chances[i], TEMPER) / total;
        gint32 stands_for = (gint32)CLAMP(round(1 / expected), 1, G_MAXINT32);
        gboolean is_chosen = chosen && all[i] == chosen;
        if (!is_chosen && g_rand_int_range(random, 0, stands_for) != 0)
            continue;
        EditRow row = {candidate_form_name(all[i]), stands_for,
                       candidate_edit_features(all[i], surroundings)};
        row.edit_features.alternatives = count_alternatives(candidates, all[i]);
        edit_rows_add(rows, row);
        if (is_chosen) {
            row = g_array_index(rows, EditRow, rows->len - 1);
            g_array_prepend_val(g_array_set_size(rows, rows->len - 1), row);
        }
    }
}

/* Another statement of the same method, or else the same class; NULL if there is none. */
static const Node *pick_innocent(const Node *faulty, GRand *random) {
    g_autoptr(GPtrArray) others = g_ptr_array_new();
    for (const Node *around = node_member(faulty); around && others->len == 0; around = around->parent)
        FOR_EACH_WITHIN(node, around)
            if (node != faulty && node_is_location(node))
                g_ptr_array_add(others, (gpointer)node);
    return others->len ? g_ptr_array_index(others, g_rand_int_range(random, 0, (gint32)others->len)) : NULL;
}

static void add_example(Collection *collection, const PastFix *fix, Generator *generator,
                        GPtrArray *candidates, const Candidate *chosen) {
    EditExample *example =
        edit_table_add(collection->table, fix->project, fix->name, candidate_form_name(chosen));
    for (guint i = 0; i < candidates->len; i++) {
        const char *form = candidate_form_name(g_ptr_array_index(candidates, i));
        if (!g_ptr_array_find(example->offered, form, NULL))
            g_ptr_array_add(example->offered, (gpointer)form);
    }
    g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(fix->name));
    g_autofree double *chances = edit_chances(candidates, collection->models);
    draw(candidates, chances, chosen, random, example->faulty);
    guint place = 0;
    g_ptr_array_find(candidates, chosen, &place);
    guint rank = 1;
    for (guint i = 0; i < candidates->len; i++)
        rank += chances[i] > chances[place];
    g_autofree char *code = candidate_code(chosen);
    observer_notice(collection->verbose, "%s is %s, now ranked %u of %u: %s", fix->name, example->chosen,
                    rank, candidates->len, code);
    Location innocent = {.statement = pick_innocent(chosen->location->statement, random)};
    g_autoptr(GPtrArray) others = innocent.statement ? generator_propose(generator, &innocent, NULL) : NULL;
    g_autofree double *other_chances = others ? edit_chances(others, collection->models) : NULL;
    if (others)
        draw(others, other_chances, NULL, random, example->innocent);
}

static gboolean adds_unknown_text(const Change *change) {
    if (change->before.end == change->before.first + 1 && change->after.end == change->after.first + 1)
        return FALSE; /* it may be an edit of the old string */
    gboolean is_throw = FALSE;
    for (guint i = change->after.first; i < change->after.end && !is_throw; i++) {
        Token token = side_token(&change->after, i);
        g_autofree char *text = g_strndup(change->after.text + token.start, token.end - token.start);
        is_throw = g_str_equal(text, "throw");
        if (token.kind == TOKEN_STRING && !strstr(change->before.text, text))
            return TRUE;
    }
    return FALSE;
}

static gboolean collect_fix(const PastFix *fix, gpointer data, const char **skipped, GError **error) {
    Collection *collection = data;
    const Revision *revision = fix->change->revision;
    if (adds_unknown_text(fix->change)) {
        *skipped = "it writes a new string";
        return TRUE;
    }
    const Unit *unit = reader_read(collection->reader, fix->folder, revision->path, revision->before, error);
    Location location = {.statement = unit ? side_location(&fix->change->before, unit) : NULL};
    if (!location.statement) {
        *skipped = "it is not at a statement";
        return unit != NULL;
    }
    g_autoptr(Generator) generator = generator_new(collection->selection, NULL, NULL);
    g_autoptr(GPtrArray) candidates = generator_propose(generator, &location, NULL);
    if (!reader_check(collection->reader, error))
        return FALSE;
    const Candidate *chosen = fix_among(candidates, fix->change, location.statement);
    if (chosen)
        add_example(collection, fix, generator, candidates, chosen);
    else
        *skipped = "no schema makes it";
    return TRUE;
}

GPtrArray *collect_edit_table(const FixSources *sources, const Selection *selection, const Models *models,
                              json_t *skipped, Observer *observer, GError **error) {
    g_autoptr(Reader) reader = reader_new(error);
    if (!reader)
        return NULL;
    g_autoptr(GPtrArray) table = edit_table_new();
    Collection collection = {table, selection, models, reader, sources->verbose ? observer : NULL};
    return past_fixes_visit(sources, collect_fix, &collection, skipped, observer, error)
               ? g_steal_pointer(&table)
               : NULL;
}
