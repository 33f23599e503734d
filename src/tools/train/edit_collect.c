#include "tools/train/edit_collect.h"

#include "corpus/reader.h"
#include "generate/generate.h"
#include "score/edit_chance.h"
#include "tools/train/edit_match.h"

#include <math.h>
#include <string.h>

/* About so many edits are drawn at the faulty statement, and at an innocent one. */
#define RIVALS 14
#define INNOCENT_EDITS 6

/* The present model's favourites teach the most. Drawing by a power of their chance below 1 lets others in.
 */
#define TEMPER 0.6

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
                 ProjectNgrams *project, GArray *rows) {
    if (candidates->len == 0)
        return;
    Candidate *const *all = (Candidate *const *)candidates->pdata;
    g_autoptr(Surroundings) surroundings = surroundings_new(all[0]->location->statement, project);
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
    const Unit *unit = chosen->location->statement->unit;
    g_autofree char *own = source_root_of(unit->source->path, unit->source->text);
    g_autofree char *root = g_strconcat(fix->folder, own, NULL);
    char *roots[] = {root, NULL};
    g_autoptr(ProjectNgrams) project = project_ngrams_new((NearSources){unit, roots, NULL}, NULL);
    g_autofree double *chances = edit_chances(candidates, collection->models, project);
    draw(candidates, chances, chosen, random, project, example->faulty);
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
    g_autofree double *other_chances = others ? edit_chances(others, collection->models, project) : NULL;
    if (others)
        draw(others, other_chances, NULL, random, project, example->innocent);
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

/* A new statement stands after one as much as before the next, and of two that swap places either has moved.
 * A repair may come to such an edit from both sides, so each teaches half of the time. */
static const Node *other_side(const Change *change, const Node *statement) {
    const Side *before = &change->before;
    if (statement->start != side_token(before, before->first).start)
        return NULL;
    const Node *other = before->first == before->end ? node_previous(statement) : node_next(statement);
    gboolean is_beside = other && (other < statement || other->start < side_token(before, before->end).start);
    return is_beside && node_is_location(other) ? other : NULL;
}

/* Gives whether a schema makes the fix at that statement. */
static gboolean learn_at(Collection *collection, const PastFix *fix, const Node *statement) {
    Location location = {.statement = statement};
    g_autoptr(Generator) generator = generator_new(collection->selection, NULL, NULL);
    g_autoptr(GPtrArray) candidates = statement ? generator_propose(generator, &location, NULL) : NULL;
    const Candidate *chosen = candidates ? fix_among(candidates, fix->change, statement) : NULL;
    if (chosen)
        add_example(collection, fix, generator, candidates, chosen);
    return chosen != NULL;
}

static gboolean collect_fix(const PastFix *fix, gpointer data, const char **skipped, GError **error) {
    Collection *collection = data;
    const Revision *revision = fix->change->revision;
    if (adds_unknown_text(fix->change)) {
        *skipped = "it writes a new string";
        return TRUE;
    }
    const Unit *unit = reader_read(collection->reader, fix->folder, revision->path, revision->before, error);
    const Node *statement = unit ? side_location(&fix->change->before, unit) : NULL;
    if (!statement) {
        *skipped = "it is not at a statement";
        return unit != NULL;
    }
    const Node *sides[] = {statement, other_side(fix->change, statement)};
    guint first = g_str_hash(fix->name) % 2;
    if (!learn_at(collection, fix, sides[first]) && !learn_at(collection, fix, sides[1 - first]))
        *skipped = "no schema makes it";
    return reader_check(collection->reader, error);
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
