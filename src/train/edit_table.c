#include "train/edit_table.h"

#include "base/compare.h"
#include "base/limits.h"
#include "rank/stored.h"
#include "train/table.h"

#include <math.h>
#include <string.h>

/* docs/training.md describes the lines. Those of version 1 may stand in a table of version 2. */
static const StoredFormat FORMAT = {.kind = "edit-table", .version = 2, .limit = LIMIT_TABLE_BYTES};

/* A trait is one digit of tenths. */
static const char DIGITS[] = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
#define TENTHS 10
#define HUNDREDTHS 100

static void example_free(gpointer data) {
    EditExample *example = data;
    g_free(example->project);
    g_free(example->name);
    g_ptr_array_unref(example->offered);
    g_array_unref(example->faulty);
    g_array_unref(example->innocent);
    g_free(example);
}

GPtrArray *edit_table_new(void) {
    return g_ptr_array_new_with_free_func(example_free);
}

EditExample *edit_table_add(GPtrArray *table, const char *project, const char *name, const char *chosen) {
    EditExample *example = g_new(EditExample, 1);
    *example = (EditExample){table_spelling(project),
                             table_spelling(name),
                             g_intern_string(chosen),
                             g_ptr_array_new(),
                             g_array_new(FALSE, FALSE, sizeof(EditRow)),
                             g_array_new(FALSE, FALSE, sizeof(EditRow)),
                             FALSE};
    g_ptr_array_add(table, example);
    return example;
}

static long tenths(float value) {
    return CLAMP(lroundf(value * TENTHS), 0, (long)sizeof DIGITS - 2);
}

void edit_rows_add(GArray *rows, EditRow row) {
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        row.traits.of[trait] = (float)tenths(row.traits.of[trait]) / TENTHS;
    g_array_append_val(rows, row);
}

typedef struct {
    GPtrArray *table;
    GArray *traits; /* of int: the Trait of each column */
    GStrv forms;
    EditExample *example;
    GArray *rows; /* of the example; NULL before its first line "at" */
    guint settings;
} Reading;

static const char *read_fix(Reading *reading, GStrv fields) {
    if (g_strv_length(fields) != 5 || !reading->forms || strlen(fields[4]) != g_strv_length(reading->forms))
        return "expected a project, a name, a form, and a digit for each of the forms above";
    EditExample *example = edit_table_add(reading->table, fields[1], fields[2], fields[3]);
    reading->example = example;
    reading->rows = NULL;
    for (guint i = 0; reading->forms[i]; i++)
        if (fields[4][i] == '1')
            g_ptr_array_add(example->offered, (gpointer)g_intern_string(reading->forms[i]));
    return g_ptr_array_find(example->offered, example->chosen, NULL) ? NULL
                                                                     : "the chosen form was not on offer";
}

static const char *read_old_edit(Reading *reading, GStrv fields) {
    int manner = name_index(MANNER_NAMES, MANNER_COUNT, fields[0]);
    if (manner < 0 || !reading->example || g_strv_length(fields + 1) != reading->traits->len)
        return "expected, below a fix, a manner and a number for each trait";
    EditRow row = {reading->example->chosen, 1, {.manner = manner, .peers = 1}};
    for (guint i = 0; i < reading->traits->len; i++) {
        double value = 0;
        if (!stored_number(fields[i + 1], &value) || fabs(value) > G_MAXINT16)
            return "expected a number";
        row.traits.of[g_array_index(reading->traits, int, i)] = (float)value / HUNDREDTHS;
    }
    reading->example->is_of_one_form = TRUE;
    g_array_append_val(reading->example->faulty, row);
    return NULL;
}

static gboolean read_count(const char *field, guint least, guint most, guint *count) {
    guint64 number = 0;
    gboolean is_count = g_ascii_string_to_unsigned(field, 10, least, most, &number, NULL);
    *count = (guint)number;
    return is_count;
}

static gboolean read_outline(const char *field, char *outline) {
    if (field[0] == LETTER_EDGE && !field[1])
        return TRUE;
    for (const char *at = field; *at; at++)
        if (!g_ascii_isgraph(*at))
            return FALSE;
    return g_strlcpy(outline, field, OUTLINE_LENGTH + 1) <= OUTLINE_LENGTH;
}

static const char *read_edit(Reading *reading, GStrv fields) {
    EditRow row = {.traits.settings = reading->settings};
    Traits *traits = &row.traits;
    guint form = 0;
    guint manner = 0;
    if (g_strv_length(fields) != 7 || !read_count(fields[0], 0, g_strv_length(reading->forms) - 1, &form) ||
        !read_count(fields[1], 0, MANNER_COUNT - 1, &manner) ||
        !read_count(fields[2], 1, G_MAXINT, &traits->peers) ||
        !read_count(fields[3], 1, G_MAXINT, &row.stands_for) || !read_outline(fields[4], traits->removed) ||
        !read_outline(fields[5], traits->added))
        return "expected four numbers, two outlines and the traits";
    if (strlen(fields[6]) != reading->traits->len || strspn(fields[6], DIGITS) != reading->traits->len)
        return "expected a digit for each trait";
    for (guint i = 0; i < reading->traits->len; i++)
        traits->of[g_array_index(reading->traits, int, i)] =
            (float)(strchr(DIGITS, fields[6][i]) - DIGITS) / TENTHS;
    traits->manner = manner;
    row.form = g_intern_string(reading->forms[form]);
    g_array_append_val(reading->rows, row);
    return NULL;
}

static const char *read_place(Reading *reading, GStrv fields) {
    if (!reading->example || !fields[1] ||
        !read_count(fields[1], 0, (1U << SETTING_COUNT) - 1, &reading->settings))
        return "expected, below a fix, the settings of a statement";
    reading->rows = reading->rows ? reading->example->innocent : reading->example->faulty;
    return NULL;
}

static const char *read_traits(Reading *reading, GStrv names) {
    g_array_set_size(reading->traits, 0);
    for (; *names; names++) {
        int trait = name_index(TRAIT_NAMES, TRAIT_COUNT, *names);
        if (trait < 0)
            return "this jelixir lacks one of the traits";
        g_array_append_val(reading->traits, trait);
    }
    return NULL;
}

static const char *read_line(GStrv fields, gpointer data) {
    Reading *reading = data;
    if (g_str_equal(fields[0], "traits"))
        return read_traits(reading, fields + 1);
    if (g_str_equal(fields[0], "forms")) {
        reading->example = NULL;
        reading->rows = NULL;
        g_strfreev(reading->forms);
        reading->forms = g_strdupv(fields + 1);
        return NULL;
    }
    return g_str_equal(fields[0], "fix")  ? read_fix(reading, fields)
           : g_str_equal(fields[0], "at") ? read_place(reading, fields)
           : reading->rows                ? read_edit(reading, fields)
                                          : read_old_edit(reading, fields);
}

GPtrArray *edit_table_read(const char *path, GError **error) {
    g_autoptr(GArray) traits = g_array_new(FALSE, FALSE, sizeof(int));
    Reading reading = {.table = edit_table_new(), .traits = traits};
    if (!stored_read(path, &FORMAT, read_line, &reading, error))
        g_clear_pointer(&reading.table, g_ptr_array_unref);
    g_strfreev(reading.forms);
    return reading.table;
}

static void append_old_rows(GString *body, const GArray *rows) {
    for (guint i = 0; i < rows->len; i++) {
        const Traits *traits = &g_array_index(rows, EditRow, i).traits;
        g_string_append_printf(body, "\n%s", MANNER_NAMES[traits->manner]);
        for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
            g_string_append_printf(body, " %ld", lroundf(traits->of[trait] * HUNDREDTHS));
    }
}

static void append_rows(GString *body, const GArray *rows, GPtrArray *forms) {
    static const char NOTHING[] = {LETTER_EDGE, '\0'};
    for (guint i = 0; i < rows->len; i++) {
        const EditRow *row = &g_array_index(rows, EditRow, i);
        const Traits *traits = &row->traits;
        guint form = 0;
        g_ptr_array_find(forms, row->form, &form);
        if (i == 0)
            g_string_append_printf(body, "\nat %u", traits->settings);
        g_string_append_printf(body, "\n%u %u %u %u %s %s ", form, traits->manner, traits->peers,
                               row->stands_for, *traits->removed ? traits->removed : NOTHING,
                               *traits->added ? traits->added : NOTHING);
        for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
            g_string_append_c(body, DIGITS[tenths(traits->of[trait])]);
    }
}

static void append_example(GString *body, const EditExample *example, GPtrArray *forms) {
    g_string_append_printf(body, "fix %s %s %s ", example->project, example->name, example->chosen);
    for (guint i = 0; i < forms->len; i++)
        g_string_append_c(body,
                          g_ptr_array_find(example->offered, g_ptr_array_index(forms, i), NULL) ? '1' : '0');
    if (example->is_of_one_form)
        append_old_rows(body, example->faulty);
    else
        append_rows(body, example->faulty, forms);
    append_rows(body, example->innocent, forms);
    g_string_append_c(body, '\n');
}

static void add_form(GPtrArray *forms, const char *form) {
    if (!g_ptr_array_find(forms, form, NULL))
        g_ptr_array_add(forms, (gpointer)form);
}

static GPtrArray *forms_in(const GPtrArray *table) {
    GPtrArray *forms = g_ptr_array_new();
    for (guint i = 0; i < table->len; i++) {
        const EditExample *example = g_ptr_array_index(table, i);
        for (guint k = 0; k < example->offered->len; k++)
            add_form(forms, g_ptr_array_index(example->offered, k));
        for (guint k = 0; k < example->innocent->len; k++)
            add_form(forms, g_array_index(example->innocent, EditRow, k).form);
    }
    g_ptr_array_sort(forms, compare_strings);
    return forms;
}

gboolean edit_table_write(const char *path, const GPtrArray *table, GError **error) {
    g_autoptr(GString) body = g_string_new("traits");
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        g_string_append_printf(body, " %s", TRAIT_NAMES[trait]);
    g_string_append(body, "\nforms");
    g_autoptr(GPtrArray) forms = forms_in(table);
    for (guint i = 0; i < forms->len; i++)
        g_string_append_printf(body, " %s", (const char *)g_ptr_array_index(forms, i));
    g_string_append_c(body, '\n');
    for (guint i = 0; i < table->len; i++)
        append_example(body, g_ptr_array_index(table, i), forms);
    return stored_write(path, &FORMAT, body->str, error);
}
