/* The table as text: a line that says which pools it has, a heading, and a line for each sample. */
#include "tools/train/table.h"

#include "base/limits.h"
#include "score/stored.h"

static const StoredFormat FORMAT = {.kind = "table", .version = 1, .limit = LIMIT_TABLE_BYTES};
static const char *const KINDS[SAMPLE_KIND_COUNT] = {"literal", "variable", "field", "call"};

enum {
    COLUMN_PROJECT,
    COLUMN_BUG,
    COLUMN_KIND,
    COLUMN_USED,
    COLUMN_FEATURES
};
static const char *const HEADING[COLUMN_FEATURES] = {"project", "bug", "kind", "used"};

typedef struct {
    Table *table;
    guint lines;
    guint columns;
    PaperFeature features[PAPER_FEATURE_COUNT]; /* in the order of their columns */
    GHashTable *examples;                       /* by project and name */
} Reading;

static const char *read_pools(Reading *reading, GStrv fields) {
    if (g_strv_length(fields) != 2 || !g_str_equal(fields[0], "pools") ||
        !(g_str_equal(fields[1], "whole") || g_str_equal(fields[1], "balanced")))
        return "expected \"pools whole\" or \"pools balanced\"";
    reading->table->whole = g_str_equal(fields[1], "whole");
    return NULL;
}

static const char *read_heading(Reading *reading, GStrv fields) {
    for (guint i = 0; i < COLUMN_FEATURES; i++)
        if (g_strcmp0(fields[i], HEADING[i]) != 0)
            return "expected the columns project, bug, kind and used";
    reading->columns = g_strv_length(fields);
    for (guint i = COLUMN_FEATURES; fields[i]; i++) {
        PaperFeature feature = 0;
        if (!paper_feature_from_name(fields[i], &feature))
            return "this jelixir has no such feature";
        if (g_strv_contains((const char *const *)fields + i + 1, fields[i]))
            return "a feature is named twice";
        reading->features[i - COLUMN_FEATURES] = feature;
    }
    return NULL;
}

static Example *example_of(Reading *reading, GStrv fields) {
    g_autofree char *key = g_strconcat(fields[COLUMN_PROJECT], " ", fields[COLUMN_BUG], NULL);
    Example *example = g_hash_table_lookup(reading->examples, key);
    if (!example) {
        example = table_add(reading->table, fields[COLUMN_PROJECT], fields[COLUMN_BUG]);
        g_hash_table_insert(reading->examples, g_steal_pointer(&key), example);
    }
    return example;
}

static const char *read_sample(Reading *reading, GStrv fields) {
    if (g_strv_length(fields) != reading->columns)
        return "the row does not have the columns of the heading";
    Sample sample = {.used = g_str_equal(fields[COLUMN_USED], "1")};
    while (sample.kind < SAMPLE_KIND_COUNT && !g_str_equal(fields[COLUMN_KIND], KINDS[sample.kind]))
        sample.kind++;
    if (sample.kind == SAMPLE_KIND_COUNT || !(sample.used || g_str_equal(fields[COLUMN_USED], "0")))
        return "expected a kind of expression, then 0 or 1";
    for (guint i = COLUMN_FEATURES; fields[i]; i++) {
        double score = 0;
        if (!stored_number(fields[i], &score) || score < 0 || score > 1)
            return "expected scores from 0 to 1";
        sample.features.of[reading->features[i - COLUMN_FEATURES]] = (float)score;
    }
    example_add(example_of(reading, fields), sample);
    return NULL;
}

static const char *read_line(GStrv fields, gpointer data) {
    Reading *reading = data;
    if (++reading->lines == 1)
        return read_pools(reading, fields);
    return reading->lines == 2 ? read_heading(reading, fields) : read_sample(reading, fields);
}

Table *table_read(const char *path, GError **error) {
    g_autoptr(Table) table = table_new(FALSE);
    g_autoptr(GHashTable) examples = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Reading reading = {.table = table, .examples = examples};
    return stored_read(path, &FORMAT, read_line, &reading, error) ? g_steal_pointer(&table) : NULL;
}

static void append_example(GString *body, const Example *example) {
    for (guint i = 0; i < example->samples->len; i++) {
        const Sample *sample = &g_array_index(example->samples, Sample, i);
        g_string_append_printf(body, "%s\t%s\t%s\t%d", example->project, example->name, KINDS[sample->kind],
                               sample->used);
        for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
            stored_append_number(body, sample->features.of[feature]);
        g_string_append_c(body, '\n');
    }
}

gboolean table_write(const char *path, const Table *table, GError **error) {
    g_autoptr(GString) body = g_string_new(table->whole ? "pools whole" : "pools balanced");
    for (guint i = 0; i < COLUMN_FEATURES; i++)
        g_string_append_printf(body, "%c%s", i ? '\t' : '\n', HEADING[i]);
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
        g_string_append_printf(body, "\t%s", paper_feature_name(feature));
    g_string_append_c(body, '\n');
    for (guint i = 0; i < table->examples->len; i++)
        append_example(body, table->examples->pdata[i]);
    return stored_write(path, &FORMAT, body->str, error);
}
