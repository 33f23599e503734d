#include "generate/old_version/counterparts.h"

#include "base/compare.h"
#include "evidence/changed_code.h"
#include "generate/old_version/aliases.h"
#include "generate/old_version/likeness.h"

/* A pair's merit is its likeness plus these. Two statements of one kind in one hunk reach the least. */
#define SAME_HUNK 0.3
#define SAME_KIND 0.1
#define SAME_MEMBER 0.1
#define LEAST_MERIT 0.45
/* Below this one statement has rather replaced the other. */
#define SAME_LIKENESS 0.6

/* Every pair is compared, and every file is typed. */
#define MOST_CHANGED_STATEMENTS 1500
#define MOST_OTHER_FILES 4

struct Counterparts {
    const RecentChange *change;
    const Unit *unit;
    GPtrArray *analyses;
    GHashTable *same;    /* Node -> Node, both ways */
    GHashTable *origins; /* a new Node -> an old one */
    GArray *aliases;
    GArray *loose; /* of Loose: the old statements */
};

/* A statement on a changed line. */
typedef struct {
    const Node *node;
    GArray *bag;
    const Gap *hunk; /* NULL in another file */
    gboolean is_taken;
} Loose;

typedef struct {
    Loose *old, *now;
    double likeness, merit;
} Pairing;

static void loose_clear(gpointer loose) {
    g_array_unref(((Loose *)loose)->bag);
}

static gboolean is_matched_kind(const Node *node) {
    return node_is_location(node) || (node_is_statement(node) && node->kind != NODE_BLOCK);
}

/* NULL if javac makes no tree of it. */
static const Unit *old_unit(Counterparts *counterparts, const ChangedSource *file) {
    const Source *old = file->versions.old.source;
    g_autoptr(GBytes) bytes = g_bytes_new(old->text, old->length);
    Source *copy = old->length > 0 ? source_from_bytes(old->path, bytes, "UTF-8", NULL) : NULL;
    Analysis *analysis = copy ? analysis_open_beside(counterparts->unit->analysis, copy, NULL) : NULL;
    if (analysis)
        g_ptr_array_add(counterparts->analyses, analysis);
    return analysis ? analysis_unit(analysis, 0, NULL) : NULL;
}

static const Gap *hunk_around(const GArray *hunks, const Node *node, gboolean is_new) {
    guint first = unit_token_at(node->unit, node->start);
    guint end = unit_token_at(node->unit, node->end);
    for (guint i = 0; hunks && i < hunks->len; i++) {
        const Gap *gap = &g_array_index(hunks, Gap, i);
        if (is_new ? gap->new_end > first && gap->new_first < end
                   : gap->old_end > first && gap->old_first < end)
            return gap;
    }
    return NULL;
}

static void add_loose(const Counterparts *counterparts, GArray *pool, const Node *node, const GArray *hunks) {
    if (pool->len == MOST_CHANGED_STATEMENTS)
        return;
    gboolean is_new = node->unit == counterparts->unit;
    Loose loose = {node, bag_new(), hunk_around(hunks, node, is_new), FALSE};
    g_autoptr(GArray) tokens = statement_tokens(node);
    for (guint i = 0; i < tokens->len; i++)
        bag_add(loose.bag, aliases_old_name(counterparts->aliases, node_member(node),
                                            node->unit->lexemes[g_array_index(tokens, guint, i)]));
    g_array_append_val(pool, loose);
}

static void pair(Counterparts *counterparts, const Node *old, const Node *now) {
    g_hash_table_insert(counterparts->same, (gpointer)old, (gpointer)now);
    g_hash_table_insert(counterparts->same, (gpointer)now, (gpointer)old);
    g_hash_table_insert(counterparts->origins, (gpointer)now, (gpointer)old);
}

/* Where an old token of an unchanged line is now. */
static guint token_now(const Versions *versions, guint old) {
    guint now = old;
    for (guint i = 0; i < versions->lines->len && g_array_index(versions->lines, Gap, i).old_end <= old; i++)
        now = old - g_array_index(versions->lines, Gap, i).old_end +
              g_array_index(versions->lines, Gap, i).new_end;
    return now;
}

static void pair_unchanged(Counterparts *counterparts, const Versions *versions, const Unit *old) {
    const Unit *unit = counterparts->unit;
    g_autoptr(GHashTable) by_token = g_hash_table_new(NULL, NULL);
    FOR_EACH_WITHIN(node, unit->root)
        if (is_matched_kind(node) && !statement_is_changed(versions, node, FALSE))
            g_hash_table_insert(by_token, GUINT_TO_POINTER(unit_token_at(unit, node->start)), (gpointer)node);
    FOR_EACH_WITHIN(node, old->root) {
        const Node *now =
            is_matched_kind(node) && !statement_is_changed(versions, node, TRUE)
                ? g_hash_table_lookup(by_token,
                                      GUINT_TO_POINTER(token_now(versions, unit_token_at(old, node->start))))
                : NULL;
        if (now)
            pair(counterparts, node, now);
    }
}

static void add_unpaired(const Counterparts *counterparts, GArray *pool, const Unit *unit,
                         const GArray *hunks) {
    FOR_EACH_WITHIN(node, unit->root)
        if (is_matched_kind(node) && !counterpart_of(counterparts, node))
            add_loose(counterparts, pool, node, hunks);
}

/* Code that has moved here came from a file that is gone, or that names this class. */
static void add_of_other_files(Counterparts *counterparts, const ChangedSource *own, GArray *pool) {
    const GPtrArray *files = counterparts->change->files;
    for (guint i = 0, typed = 0; i < files->len && typed < MOST_OTHER_FILES; i++) {
        const ChangedSource *file = files->pdata[i];
        const Version *now = &file->versions.now;
        if (file == own || (!changed_source_is_gone(file) &&
                            !version_has(now, 0, now->tokens->len, changed_source_class(own))))
            continue;
        const Unit *old = old_unit(counterparts, file);
        if (!old)
            continue;
        typed++;
        FOR_EACH_WITHIN(node, old->root)
            if (is_matched_kind(node) && statement_is_changed(&file->versions, node, TRUE))
                add_loose(counterparts, pool, node, NULL);
    }
}

static gboolean are_in_namesakes(const Node *old, const Node *now) {
    const Symbol *old_member = node_member(old)->symbol;
    const Symbol *new_member = node_member(now)->symbol;
    return old_member && new_member && old_member->name == new_member->name;
}

static Pairing pairing_of(Loose *old, Loose *now) {
    double likeness = bag_likeness(old->bag, now->bag);
    return (Pairing){old, now, likeness,
                     likeness + SAME_HUNK * (old->hunk && old->hunk == now->hunk) +
                         SAME_KIND * (old->node->kind == now->node->kind) +
                         SAME_MEMBER * are_in_namesakes(old->node, now->node)};
}

static int best_first(gconstpointer one, gconstpointer other) {
    return COMPARE(((const Pairing *)other)->merit, ((const Pairing *)one)->merit);
}

static void pair_changed(Counterparts *counterparts, GArray *old, GArray *now) {
    g_autoptr(GArray) pairings = g_array_new(FALSE, FALSE, sizeof(Pairing));
    for (guint i = 0; i < now->len; i++)
        for (guint k = 0; k < old->len; k++) {
            Pairing pairing = pairing_of(&g_array_index(old, Loose, k), &g_array_index(now, Loose, i));
            if (pairing.merit >= LEAST_MERIT)
                g_array_append_val(pairings, pairing);
        }
    g_array_sort(pairings, best_first);
    for (guint i = 0; i < pairings->len; i++) {
        const Pairing *best = &g_array_index(pairings, Pairing, i);
        gboolean is_free = !best->old->is_taken && !best->now->is_taken;
        if (is_free || !counterpart_origin(counterparts, best->now->node))
            g_hash_table_insert(counterparts->origins, (gpointer)best->now->node, (gpointer)best->old->node);
        if (!is_free)
            continue;
        best->old->is_taken = best->now->is_taken = TRUE;
        aliases_add_declared(counterparts->aliases, best->old->node, best->now->node);
        if (best->likeness >= SAME_LIKENESS)
            pair(counterparts, best->old->node, best->now->node);
    }
}

static GArray *pool_new(void) {
    GArray *pool = g_array_new(FALSE, FALSE, sizeof(Loose));
    g_array_set_clear_func(pool, loose_clear);
    return pool;
}

Counterparts *counterparts_new(const RecentChange *change, const Unit *unit) {
    Counterparts *counterparts = g_new(Counterparts, 1);
    *counterparts = (Counterparts){change,
                                   unit,
                                   g_ptr_array_new_with_free_func((GDestroyNotify)analysis_free),
                                   g_hash_table_new(NULL, NULL),
                                   g_hash_table_new(NULL, NULL),
                                   aliases_new(change, unit),
                                   pool_new()};
    const ChangedSource *file = recent_change_find(change, unit->source->path);
    GArray *old_pool = counterparts->loose;
    g_autoptr(GArray) new_pool = pool_new();
    const Unit *old = old_unit(counterparts, file);
    if (old) {
        pair_unchanged(counterparts, &file->versions, old);
        add_unpaired(counterparts, old_pool, old, file->versions.hunks);
    }
    add_unpaired(counterparts, new_pool, unit, file->versions.hunks);
    gboolean has_new_member = FALSE;
    for (guint i = 0; i < new_pool->len && !has_new_member; i++)
        has_new_member = statement_is_in_new_member(change, g_array_index(new_pool, Loose, i).node);
    if (has_new_member)
        add_of_other_files(counterparts, file, old_pool);
    pair_changed(counterparts, old_pool, new_pool);
    return counterparts;
}

void counterparts_free(Counterparts *counterparts) {
    g_ptr_array_unref(counterparts->analyses);
    g_hash_table_unref(counterparts->same);
    g_hash_table_unref(counterparts->origins);
    g_array_unref(counterparts->aliases);
    g_array_unref(counterparts->loose);
    g_free(counterparts);
}

const Node *counterpart_of(const Counterparts *counterparts, const Node *statement) {
    return g_hash_table_lookup(counterparts->same, statement);
}

const Node *counterpart_origin(const Counterparts *counterparts, const Node *statement) {
    return g_hash_table_lookup(counterparts->origins, statement);
}

GPtrArray *counterparts_lost_near(const Counterparts *counterparts, const Node *place) {
    const ChangedSource *file = recent_change_find(counterparts->change, place->unit->source->path);
    const Gap *hunk = hunk_around(file->versions.hunks, place, TRUE);
    GPtrArray *lost = g_ptr_array_new();
    for (guint i = 0; hunk && i < counterparts->loose->len; i++) {
        const Loose *old = &g_array_index(counterparts->loose, Loose, i);
        if (old->node->kind == NODE_EXPRESSION_STATEMENT && !counterpart_of(counterparts, old->node) &&
            (old->hunk == hunk || are_in_namesakes(old->node, place)))
            g_ptr_array_add(lost, (gpointer)old->node);
    }
    return lost;
}

char *counterparts_translate(const Counterparts *counterparts, const Node *place, const char *text) {
    return aliases_translate(counterparts->aliases, node_member(place), text);
}
