#include "generate/old_version/counterparts.h"

#include "base/compare.h"
#include "evidence/changed_code.h"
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

/* In one member, what was `old` is now called `now`. */
typedef struct {
    const Node *member;
    char *old;
    const char *now;
} Alias;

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

static void alias_clear(gpointer alias) {
    g_free(((Alias *)alias)->old);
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

static void add_arguments(Counterparts *counterparts, const Node *method, const Node *call) {
    const Node *parameter = node_child(method, ROLE_PARAMETER);
    for (const Node *argument = node_child(call, ROLE_ARGUMENT); argument && parameter;
         argument = node_next(argument), parameter = node_next(parameter))
        if (parameter->symbol && argument->kind != NODE_LITERAL)
            g_array_append_val(counterparts->aliases,
                               ((Alias){method, node_text(argument), parameter->symbol->name}));
}

/* The parameters of an extracted method stand for what its callers pass. */
static void alias_parameters(Counterparts *counterparts) {
    const Node *root = counterparts->unit->root;
    FOR_EACH_WITHIN(method, root) {
        if (method->kind != NODE_METHOD || !method->symbol ||
            !statement_is_in_new_member(counterparts->change, method))
            continue;
        FOR_EACH_WITHIN(call, root)
            if (call->kind == NODE_CALL && call->symbol && call->symbol->name == method->symbol->name &&
                !node_contains(method, call))
                add_arguments(counterparts, method, call);
    }
}

static const char *before_extraction(const Counterparts *counterparts, const Node *member, const char *name) {
    for (guint i = 0; i < counterparts->aliases->len; i++) {
        const Alias *alias = &g_array_index(counterparts->aliases, Alias, i);
        if (alias->member == member && alias->now == name)
            return alias->old;
    }
    return name;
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
        bag_add(loose.bag, before_extraction(counterparts, node_member(node),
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

static const Symbol *declared_by(const Node *statement) {
    const Node *declaration =
        statement->kind == NODE_FOR || statement->kind == NODE_FOR_EACH ? statement + 1 : statement;
    return declaration->kind == NODE_VARIABLE ? declaration->symbol : NULL;
}

static void alias_declared(Counterparts *counterparts, const Node *old, const Node *now) {
    const Symbol *before = declared_by(old);
    const Symbol *after = declared_by(now);
    const Node *member = node_member(now);
    if (!before || !after)
        return;
    FOR_EACH_WITHIN(node, member)
        if (node->symbol && node->symbol->name == before->name && symbol_is_variable(node->symbol))
            return;
    g_array_append_val(counterparts->aliases, ((Alias){member, g_strdup(before->name), after->name}));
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
        alias_declared(counterparts, best->old->node, best->now->node);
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
                                   g_array_new(FALSE, FALSE, sizeof(Alias)),
                                   pool_new()};
    g_array_set_clear_func(counterparts->aliases, alias_clear);
    const ChangedSource *file = recent_change_find(change, unit->source->path);
    GArray *old_pool = counterparts->loose;
    g_autoptr(GArray) new_pool = pool_new();
    alias_parameters(counterparts);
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

/* Where the tokens of `phrase` end if they stand at `start`; otherwise 0. */
static guint phrase_end(const char *text, guint start, const char *phrase) {
    Token token = {.end = start};
    for (Token wanted = {0}; token_next(phrase, wanted.end, &wanted);)
        if (!token_next(text, token.end, &token) || token_hash(text, &token) != token_hash(phrase, &wanted))
            return 0;
    return text[token.end] == '(' ? 0 : token.end;
}

char *counterparts_translate(const Counterparts *counterparts, const Node *place, const char *text) {
    GString *out = g_string_new(NULL);
    guint copied = 0;
    for (Token token = {0}; token_next(text, token.end, &token);) {
        gboolean is_qualified = token.start > 0 && text[token.start - 1] == '.';
        for (guint i = 0; i < counterparts->aliases->len && !is_qualified; i++) {
            const Alias *alias = &g_array_index(counterparts->aliases, Alias, i);
            guint end = alias->member == node_member(place) ? phrase_end(text, token.start, alias->old) : 0;
            if (end == 0)
                continue;
            g_string_append(g_string_append_len(out, text + copied, token.start - copied), alias->now);
            copied = token.end = end;
            break;
        }
    }
    return g_string_free(g_string_append(out, text + copied), FALSE);
}
