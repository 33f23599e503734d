#include "tools/train/collect.h"

#include "corpus/reader.h"
#include "generate/ingredients/pool.h"
#include "tools/train/used.h"

/* A pool keeps the first forms of each method. In any order but a random one, those would be the better
 * ones, and the rivals of the developer's call no fair sample. */
static const Ranking NO_PREFERENCE = {.order = ORDER_RANDOM, .seed = 1};

static const SampleKind KINDS[] = {
    [EXPRESSION_LITERAL] = SAMPLE_LITERAL, [EXPRESSION_VARIABLE] = SAMPLE_VARIABLE,
    [EXPRESSION_FIELD] = SAMPLE_FIELD,     [EXPRESSION_ARRAY] = SAMPLE_FIELD,
    [EXPRESSION_CALL] = SAMPLE_CALL,
};

typedef struct {
    Table *table;
    Reader *reader;
    Observer *verbose; /* may be NULL */
} Collection;

/* Each distinct expression by its spelling. */
static GHashTable *spell_pool(const GPtrArray *expressions) {
    GHashTable *pool = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < expressions->len; i++) {
        Expression *expression = expressions->pdata[i];
        g_hash_table_insert(pool, code_spelling(expression->text), expression);
    }
    return pool;
}

static char *without_spaces(const char *spelling) {
    GString *code = g_string_new(spelling);
    g_string_replace(code, " ", "", 0);
    if (g_str_has_prefix(spelling, " new "))
        g_string_insert_c(code, sizeof "new" - 1, ' ');
    return g_string_free(code, FALSE);
}

static void add_example(Collection *collection, const PastFix *fix, Context *context, GHashTable *pool,
                        const GPtrArray *used) {
    Example *example = table_add(collection->table, fix->project, fix->name);
    g_autoptr(GString) codes = g_string_new(NULL);
    for (guint i = 0; i < used->len; i++) {
        const Expression *pooled = g_hash_table_lookup(pool, used->pdata[i]);
        g_autofree char *code = without_spaces(used->pdata[i]);
        example_add(example, pooled ? (Sample){KINDS[pooled->kind], TRUE, pooled->features}
                                    : (Sample){SAMPLE_CALL, TRUE, context_score_code(context, code)});
        g_hash_table_remove(pool, used->pdata[i]);
        g_string_append_printf(codes, "%s%s", i ? " and " : "", code);
    }
    g_autoptr(GList) rivals = g_list_sort(g_hash_table_get_keys(pool), (GCompareFunc)g_strcmp0);
    for (GList *each = rivals; each; each = each->next) {
        const Expression *rival = g_hash_table_lookup(pool, each->data);
        example_add(example, (Sample){KINDS[rival->kind], FALSE, rival->features});
    }
    observer_notice(collection->verbose, "%s brings in %s, of %u expressions", fix->name, codes->str,
                    example->samples->len);
}

static gboolean collect_fix(const PastFix *fix, gpointer data, const char **skipped, GError **error) {
    Collection *collection = data;
    const Revision *revision = fix->change->revision;
    const Unit *unit = reader_read(collection->reader, fix->folder, revision->path, revision->before, error);
    const Node *location = unit ? side_location(&fix->change->before, unit) : NULL;
    if (!location) {
        *skipped = "it is not at a statement";
        return unit != NULL;
    }
    g_autoptr(Vocabulary) vocabulary = vocabulary_new(fix->report);
    g_autoptr(Context) context = context_new(vocabulary, location);
    g_autoptr(Pool) pool = pool_new(scope_at(location), context, &NO_PREFERENCE, GRAMMAR_PAPER, G_MAXUINT);
    g_autoptr(GHashTable) spelled = pool ? spell_pool(pool_expressions(pool, NULL)) : NULL;
    if (!reader_check(collection->reader, error))
        return FALSE;
    g_autoptr(GPtrArray) used = spelled ? used_expressions(fix->change, spelled) : NULL;
    if (!used)
        *skipped = "javac cannot type its class";
    else if (used->len == 0)
        *skipped = "it brings in no variable, field or call of the pool";
    else
        add_example(collection, fix, context, spelled, used);
    return TRUE;
}

Table *collect_table(const FixSources *sources, json_t *skipped, Observer *observer, GError **error) {
    g_autoptr(Reader) reader = reader_new(error);
    if (!reader)
        return NULL;
    g_autoptr(Table) table = table_new(TRUE);
    Collection collection = {table, reader, sources->verbose ? observer : NULL};
    gboolean done = past_fixes_visit(sources, collect_fix, &collection, skipped, observer, error);
    return done ? g_steal_pointer(&table) : NULL;
}
