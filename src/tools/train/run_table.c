#include "tools/train/run_table.h"

#include "base/limits.h"
#include "features/families.h"
#include "features/location.h"
#include "score/stored.h"

#include <math.h>
#include <string.h>

static const StoredFormat FORMAT = {.kind = "run-table", .version = 1, .limit = LIMIT_TABLE_BYTES};
static const char *const LABELS[] = {
    [LABEL_UNKNOWN] = "unlabelled", [LABEL_WRONG] = "wrong", [LABEL_CORRECT] = "correct"};

/* Values are logarithms or counts, and are kept to three places. */
#define LARGEST_VALUE 1000
#define PRECISION 1000

static void location_clear(gpointer row) {
    features_clear(&((LocationRow *)row)->features);
}

static void patch_clear(gpointer row) {
    features_clear(&((PatchRow *)row)->features);
}

static void run_free(gpointer data) {
    Run *run = data;
    g_free(run->project);
    g_free(run->name);
    g_array_unref(run->locations);
    g_array_unref(run->patches);
    g_free(run);
}

GPtrArray *run_table_new(void) {
    return g_ptr_array_new_with_free_func(run_free);
}

static char *one_word(const char *text) {
    return g_strdelimit(g_strdup(text), " \t\r\n", '_');
}

Run *run_table_add(GPtrArray *table, const char *project, const char *name) {
    Run *run = g_new(Run, 1);
    *run = (Run){one_word(project), one_word(name), g_array_new(FALSE, FALSE, sizeof(LocationRow)),
                 g_array_new(FALSE, FALSE, sizeof(PatchRow))};
    g_array_set_clear_func(run->locations, location_clear);
    g_array_set_clear_func(run->patches, patch_clear);
    g_ptr_array_add(table, run);
    return run;
}

void run_features_add(Features *features, const char *name, double value) {
    const Feature *feature = feature_named(name);
    if (feature && feature != &STANDING_FEATURES[STANDING_OTHER_LOCATIONS])
        features_add(features, feature,
                     round(CLAMP(value, -LARGEST_VALUE, LARGEST_VALUE) * PRECISION) / PRECISION);
}

static const char *read_features(GStrv fields, Features *features) {
    for (; *fields; fields++) {
        char *equals = strchr(*fields, '=');
        double value = 1;
        if (equals && !stored_number(equals + 1, &value))
            return "expected a feature's name, with = and its value unless that is 1";
        if (equals)
            *equals = '\0';
        run_features_add(features, *fields, value);
    }
    return NULL;
}

static gboolean read_number(const char *field, guint least, guint end, guint *number) {
    guint64 value = 0;
    gboolean is_read = least < end && g_ascii_string_to_unsigned(field, 10, least, end - 1, &value, NULL);
    *number = value;
    return is_read;
}

static const char *read_location(Run *run, GStrv fields) {
    LocationRow row = {.is_at_fault = g_str_equal(fields[0], "fault")};
    if (!read_number(fields[1], 1, G_MAXUINT, &row.count))
        return "expected a number of locations";
    const char *problem = read_features(fields + 2, &row.features);
    g_array_append_val(run->locations, row);
    return problem;
}

static const char *read_patch(Run *run, PatchLabel label, GStrv fields) {
    PatchRow row = {.label = label};
    if (!read_number(fields[1], 0, run->locations->len, &row.location) || !fields[2] ||
        !read_number(fields[2], 0, run->patches->len + 1, &row.spelling_of) || !fields[3] ||
        !read_number(fields[3], 0, run->patches->len + 1, &row.statement))
        return "expected the numbers of a location and two patches above";
    const char *problem = read_features(fields + 4, &row.features);
    g_array_append_val(run->patches, row);
    return problem;
}

typedef struct {
    GPtrArray *table;
    Run *run;
} Reading;

static const char *read_line(GStrv fields, gpointer data) {
    Reading *reading = data;
    if (g_str_equal(fields[0], "run") && g_strv_length(fields) == 3) {
        reading->run = run_table_add(reading->table, fields[1], fields[2]);
        return NULL;
    }
    if (!reading->run || !fields[1])
        return "expected \"run\", a project and a name";
    if (g_str_equal(fields[0], "at") || g_str_equal(fields[0], "fault"))
        return read_location(reading->run, fields);
    for (gsize label = 0; label < G_N_ELEMENTS(LABELS); label++)
        if (g_str_equal(fields[0], LABELS[label]))
            return read_patch(reading->run, label, fields);
    return "expected a run, a location or a patch";
}

gboolean run_table_read(const char *path, GPtrArray *table, GError **error) {
    return stored_read(path, &FORMAT, read_line, &(Reading){table, NULL}, error);
}

static void append_features(GString *body, const Features *features) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    for (guint i = 0; i < features->count; i++) {
        const FeatureValue *value = &features->values[i];
        g_string_append_printf(body, " %s", value->feature->name);
        if (value->value != 1)
            g_string_append_printf(body, "=%s", g_ascii_formatd(number, sizeof number, "%.7g", value->value));
    }
    g_string_append_c(body, '\n');
}

gboolean run_table_write(const char *path, const GPtrArray *table, GError **error) {
    g_autoptr(GString) body = g_string_new(NULL);
    for (guint i = 0; i < table->len; i++) {
        const Run *run = table->pdata[i];
        g_string_append_printf(body, "run %s %s\n", run->project, run->name);
        for (guint k = 0; k < run->locations->len; k++) {
            const LocationRow *row = &g_array_index(run->locations, LocationRow, k);
            g_string_append_printf(body, "%s %u", row->is_at_fault ? "fault" : "at", row->count);
            append_features(body, &row->features);
        }
        for (guint k = 0; k < run->patches->len; k++) {
            const PatchRow *row = &g_array_index(run->patches, PatchRow, k);
            g_string_append_printf(body, "%s %u %u %u", LABELS[row->label], row->location, row->spelling_of,
                                   row->statement);
            append_features(body, &row->features);
        }
    }
    return stored_write(path, &FORMAT, body->str, error);
}
