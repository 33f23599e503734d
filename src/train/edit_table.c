#include "train/edit_table.h"

#include "base/limits.h"
#include "rank/stored.h"
#include "train/table.h"

#include <math.h>
#include <string.h>

/* Lines are "traits NAME...", "forms NAME...", then for each fix "fix PROJECT NAME CHOSEN OFFERED" and a line
 * "MANNER VALUE..." for each edit. OFFERED has a 0 or 1 for each form, and values are in hundredths. */
static const StoredFormat FORMAT = {.kind = "edit-table", .version = 1, .limit = LIMIT_TABLE_BYTES};

#define SCALE 100

static void example_free(gpointer data) {
    EditExample *example = data;
    g_free(example->project);
    g_free(example->name);
    g_ptr_array_unref(example->offered);
    g_array_unref(example->traits);
    g_free(example);
}

GPtrArray *edit_table_new(void) {
    return g_ptr_array_new_with_free_func(example_free);
}

EditExample *edit_table_add(GPtrArray *table, const char *project, const char *name, const char *chosen) {
    EditExample *example = g_new(EditExample, 1);
    *example = (EditExample){table_spelling(project), table_spelling(name), g_intern_string(chosen),
                             g_ptr_array_new(), g_array_new(FALSE, FALSE, sizeof(Traits))};
    g_ptr_array_add(table, example);
    return example;
}

void edit_example_add(EditExample *example, Traits traits) {
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        traits.of[trait] = roundf(traits.of[trait] * SCALE) / SCALE;
    g_array_append_val(example->traits, traits);
}

typedef struct {
    GPtrArray *table;
    GStrv traits;
    GStrv forms;
} Reading;

static const char *read_fix(Reading *reading, GStrv fields) {
    if (g_strv_length(fields) != 5 || !reading->forms || strlen(fields[4]) != g_strv_length(reading->forms))
        return "expected a project, a name, a form, and a digit for each of the forms above";
    EditExample *example = edit_table_add(reading->table, fields[1], fields[2], fields[3]);
    for (guint i = 0; reading->forms[i]; i++)
        if (fields[4][i] == '1')
            g_ptr_array_add(example->offered, (gpointer)g_intern_string(reading->forms[i]));
    return g_ptr_array_find(example->offered, example->chosen, NULL) ? NULL
                                                                     : "the chosen form was not on offer";
}

static const char *read_edit(Reading *reading, GStrv fields) {
    int manner = name_index(MANNER_NAMES, MANNER_COUNT, fields[0]);
    if (manner < 0 || reading->table->len == 0 || !reading->traits ||
        g_strv_length(fields + 1) != g_strv_length(reading->traits))
        return "expected, below a fix, a manner and a number for each trait";
    Traits traits = {.manner = manner};
    for (guint i = 0; reading->traits[i]; i++) {
        int trait = name_index(TRAIT_NAMES, TRAIT_COUNT, reading->traits[i]);
        double value = 0;
        if (trait < 0 || !stored_number(fields[i + 1], &value) || fabs(value) > G_MAXINT16)
            return trait < 0 ? "this jelixir lacks one of the traits" : "expected a number";
        traits.of[trait] = (float)value / SCALE;
    }
    edit_example_add(g_ptr_array_index(reading->table, reading->table->len - 1), traits);
    return NULL;
}

static const char *read_line(GStrv fields, gpointer data) {
    Reading *reading = data;
    gboolean is_traits = g_str_equal(fields[0], "traits");
    if (!is_traits && !g_str_equal(fields[0], "forms"))
        return g_str_equal(fields[0], "fix") ? read_fix(reading, fields) : read_edit(reading, fields);
    GStrv *names = is_traits ? &reading->traits : &reading->forms;
    g_strfreev(*names);
    *names = g_strdupv(fields + 1);
    return NULL;
}

GPtrArray *edit_table_read(const char *path, GError **error) {
    Reading reading = {.table = edit_table_new()};
    if (!stored_read(path, &FORMAT, read_line, &reading, error))
        g_clear_pointer(&reading.table, g_ptr_array_unref);
    g_strfreev(reading.traits);
    g_strfreev(reading.forms);
    return reading.table;
}

static void append_example(GString *body, const EditExample *example, const GPtrArray *forms) {
    g_string_append_printf(body, "fix %s %s %s ", example->project, example->name, example->chosen);
    for (guint i = 0; i < forms->len; i++)
        g_string_append_c(body,
                          g_ptr_array_find(example->offered, g_ptr_array_index(forms, i), NULL) ? '1' : '0');
    for (guint i = 0; i < example->traits->len; i++) {
        const Traits *traits = &g_array_index(example->traits, Traits, i);
        g_string_append_printf(body, "\n%s", MANNER_NAMES[traits->manner]);
        for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
            g_string_append_printf(body, " %ld", lroundf(traits->of[trait] * SCALE));
    }
    g_string_append_c(body, '\n');
}

gboolean edit_table_write(const char *path, const GPtrArray *table, GError **error) {
    g_autoptr(GString) body = g_string_new("traits");
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        g_string_append_printf(body, " %s", TRAIT_NAMES[trait]);
    g_string_append(body, "\nforms");
    g_autoptr(GPtrArray) forms = g_ptr_array_new();
    for (guint i = 0; i < table->len; i++) {
        const GPtrArray *offered = ((const EditExample *)g_ptr_array_index(table, i))->offered;
        for (guint k = 0; k < offered->len; k++) {
            if (g_ptr_array_find(forms, g_ptr_array_index(offered, k), NULL))
                continue;
            g_ptr_array_add(forms, g_ptr_array_index(offered, k));
            g_string_append_printf(body, " %s", (const char *)g_ptr_array_index(offered, k));
        }
    }
    g_string_append_c(body, '\n');
    for (guint i = 0; i < table->len; i++)
        append_example(body, g_ptr_array_index(table, i), forms);
    return stored_write(path, &FORMAT, body->str, error);
}
