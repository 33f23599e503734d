#include "tools/train/table.h"

#include <math.h>

static const double STORED_PRECISION = 1e6;

static void example_free(Example *example) {
    g_free(example->project);
    g_free(example->name);
    g_array_unref(example->samples);
    g_free(example);
}

Table *table_new(gboolean whole) {
    Table *table = g_new(Table, 1);
    *table = (Table){g_ptr_array_new_with_free_func((GDestroyNotify)example_free), whole};
    return table;
}

void table_free(Table *table) {
    g_ptr_array_unref(table->examples);
    g_free(table);
}

char *table_spelling(const char *name) {
    return g_strdelimit(g_strdup(name), " \t\r\n#", '_');
}

Example *table_add(Table *table, const char *project, const char *name) {
    Example *example = g_new(Example, 1);
    *example =
        (Example){table_spelling(project), table_spelling(name), g_array_new(FALSE, FALSE, sizeof(Sample))};
    g_ptr_array_add(table->examples, example);
    return example;
}

void example_add(Example *example, Sample sample) {
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
        sample.features.of[feature] =
            (float)(round(sample.features.of[feature] * STORED_PRECISION) / STORED_PRECISION);
    g_array_append_val(example->samples, sample);
}

/* Selection sampling (Knuth's algorithm S), which keeps the order. */
static void draw(const Example *from, Example *to, guint32 seed) {
    guint wanted[SAMPLE_KIND_COUNT] = {0};
    guint left[SAMPLE_KIND_COUNT] = {0};
    const Sample *samples = (const Sample *)from->samples->data;
    for (guint i = 0; i < from->samples->len; i++) {
        wanted[samples[i].kind] += samples[i].used ? POSITIVE_COPIES : 0;
        left[samples[i].kind] += !samples[i].used;
    }
    g_autoptr(GRand) random = g_rand_new_with_seed_array((guint32[]){seed, g_str_hash(from->name)}, 2);
    for (guint i = 0; i < from->samples->len; i++) {
        SampleKind kind = samples[i].kind;
        gboolean drawn =
            !samples[i].used && (guint)g_rand_int_range(random, 0, (gint32)left[kind]--) < wanted[kind];
        wanted[kind] -= drawn;
        if (drawn || samples[i].used)
            g_array_append_val(to->samples, samples[i]);
    }
}

Table *table_balance(const Table *table, guint32 seed) {
    Table *balanced = table_new(FALSE);
    for (guint i = 0; i < table->examples->len; i++) {
        const Example *example = table->examples->pdata[i];
        draw(example, table_add(balanced, example->project, example->name), seed);
    }
    return balanced;
}

GPtrArray *examples_outside(const GPtrArray *examples, const char *project) {
    GPtrArray *others = g_ptr_array_new();
    for (guint i = 0; i < examples->len; i++)
        if (!g_str_equal(((const Example *)examples->pdata[i])->project, project))
            g_ptr_array_add(others, examples->pdata[i]);
    return others;
}
