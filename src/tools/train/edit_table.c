#include "tools/train/edit_table.h"

#include "base/compare.h"
#include "base/limits.h"
#include "score/stored.h"
#include "tools/train/table.h"

#include <math.h>
#include <string.h>

/* docs/training.md describes the lines. Those of an earlier version may stand in a later one. A table without
 * cues is still written as version 2. */
static const StoredFormat FORMAT = {.kind = "edit-table", .version = 3, .limit = LIMIT_TABLE_BYTES};

/* A feature is one digit of tenths. */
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

gboolean edit_table_has_cues(const GPtrArray *table) {
    for (guint i = 0; i < table->len; i++) {
        const GArray *rows = ((const EditExample *)table->pdata[i])->faulty;
        if (rows->len > 0 && !g_array_index(rows, EditRow, 0).edit_features.cues.are_read)
            return FALSE;
    }
    return TRUE;
}

static long tenths(float value) {
    return CLAMP(lroundf(value * TENTHS), 0, (long)sizeof DIGITS - 2);
}

void edit_rows_add(GArray *rows, EditRow row) {
    for (EditFeature feature = 0; feature < EDIT_FEATURE_COUNT; feature++)
        row.edit_features.of[feature] = (float)tenths(row.edit_features.of[feature]) / TENTHS;
    g_array_append_val(rows, row);
}

typedef struct {
    GPtrArray *table;
    GArray *edit_features; /* of int: the EditFeature of each column, or -1 for a retired one */
    gboolean has_cues;
    GStrv forms;
    EditExample *example;
    GArray *rows; /* of the example; NULL before its first line "at" */
    guint statement_features;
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

static void set_column(const Reading *reading, EditFeatures *edit_features, guint column, float value) {
    int feature = g_array_index(reading->edit_features, int, column);
    if (feature >= 0)
        edit_features->of[feature] = value;
}

static const char *read_old_edit(Reading *reading, GStrv fields) {
    int action = name_index(ACTION_NAMES, ACTION_COUNT, fields[0]);
    if (action < 0 || !reading->example || g_strv_length(fields + 1) != reading->edit_features->len)
        return "expected, below a fix, an action and a number for each feature";
    EditRow row = {reading->example->chosen, 1, {.action = action, .alternatives = 1}};
    for (guint i = 0; i < reading->edit_features->len; i++) {
        double value = 0;
        if (!stored_number(fields[i + 1], &value) || fabs(value) > G_MAXINT16)
            return "expected a number";
        set_column(reading, &row.edit_features, i, (float)value / HUNDREDTHS);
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

static gboolean read_letters(const char *field, char *letters) {
    if (field[0] == LETTER_EDGE && !field[1])
        return TRUE;
    for (const char *at = field; *at; at++)
        if (!g_ascii_isgraph(*at))
            return FALSE;
    return g_strlcpy(letters, field, ABSTRACT_LENGTH + 1) <= ABSTRACT_LENGTH;
}

static gboolean read_cues(const char *field, Cues *cues) {
    for (Cue cue = 0; cue < CUE_COUNT; cue++) {
        if (!g_ascii_isgraph(field[cue]))
            return FALSE;
        cues->of[cue] = field[cue] - FIRST_LETTER;
    }
    cues->are_read = TRUE;
    return !field[CUE_COUNT];
}

static const char *read_edit(Reading *reading, GStrv fields) {
    EditRow row = {.edit_features.statement_features = reading->statement_features};
    EditFeatures *edit_features = &row.edit_features;
    guint form = 0;
    guint action = 0;
    if (g_strv_length(fields) != 7U + reading->has_cues ||
        !read_count(fields[0], 0, g_strv_length(reading->forms) - 1, &form) ||
        !read_count(fields[1], 0, ACTION_COUNT - 1, &action) ||
        !read_count(fields[2], 1, G_MAXINT, &edit_features->alternatives) ||
        !read_count(fields[3], 1, G_MAXINT, &row.stands_for) ||
        !read_letters(fields[4], edit_features->removed) || !read_letters(fields[5], edit_features->added))
        return "expected four numbers, two token sequences and the features";
    if (strlen(fields[6]) != reading->edit_features->len ||
        strspn(fields[6], DIGITS) != reading->edit_features->len)
        return "expected a digit for each feature";
    if (reading->has_cues && !read_cues(fields[7], &edit_features->cues))
        return "expected a character for each cue";
    for (guint i = 0; i < reading->edit_features->len; i++)
        set_column(reading, edit_features, i, (float)(strchr(DIGITS, fields[6][i]) - DIGITS) / TENTHS);
    edit_features->action = action;
    row.form = g_intern_string(reading->forms[form]);
    g_array_append_val(reading->rows, row);
    return NULL;
}

static const char *read_place(Reading *reading, GStrv fields) {
    if (!reading->example || !fields[1] ||
        !read_count(fields[1], 0, (1U << STATEMENT_FEATURE_COUNT) - 1, &reading->statement_features))
        return "expected, below a fix, the features of a statement";
    reading->rows = reading->rows ? reading->example->innocent : reading->example->faulty;
    return NULL;
}

static const char *read_edit_features(Reading *reading, GStrv names) {
    g_array_set_size(reading->edit_features, 0);
    for (; *names; names++) {
        int feature = name_index(EDIT_FEATURE_NAMES, EDIT_FEATURE_COUNT, *names);
        if (feature < 0 && !edit_feature_is_retired(*names))
            return "this jelixir lacks one of the features";
        g_array_append_val(reading->edit_features, feature);
    }
    return NULL;
}

static const char *read_cue_names(Reading *reading, GStrv names) {
    reading->has_cues = g_strv_length(names) == CUE_COUNT;
    for (Cue cue = 0; reading->has_cues && cue < CUE_COUNT; cue++) {
        g_autofree char *name = cue_name(cue);
        reading->has_cues = g_str_equal(name, names[cue]);
    }
    return reading->has_cues ? NULL : "this jelixir has other cues";
}

static const char *read_line(GStrv fields, gpointer data) {
    Reading *reading = data;
    if (g_str_equal(fields[0], "traits"))
        return read_edit_features(reading, fields + 1);
    if (g_str_equal(fields[0], "cues"))
        return read_cue_names(reading, fields + 1);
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
    g_autoptr(GArray) edit_features = g_array_new(FALSE, FALSE, sizeof(int));
    Reading reading = {.table = edit_table_new(), .edit_features = edit_features};
    if (!stored_read(path, &FORMAT, read_line, &reading, error))
        g_clear_pointer(&reading.table, g_ptr_array_unref);
    g_strfreev(reading.forms);
    return reading.table;
}

static void append_old_rows(GString *body, const GArray *rows) {
    for (guint i = 0; i < rows->len; i++) {
        const EditFeatures *edit_features = &g_array_index(rows, EditRow, i).edit_features;
        g_string_append_printf(body, "\n%s", ACTION_NAMES[edit_features->action]);
        for (EditFeature feature = 0; feature < EDIT_FEATURE_COUNT; feature++)
            g_string_append_printf(body, " %ld", lroundf(edit_features->of[feature] * HUNDREDTHS));
    }
}

static void append_cues(GString *body, const Cues *cues) {
    g_string_append_c(body, ' ');
    for (Cue cue = 0; cue < CUE_COUNT; cue++)
        g_string_append_c(body, (char)(FIRST_LETTER + cues->of[cue]));
}

static void append_rows(GString *body, const GArray *rows, GPtrArray *forms, gboolean has_cues) {
    static const char NOTHING[] = {LETTER_EDGE, '\0'};
    for (guint i = 0; i < rows->len; i++) {
        const EditRow *row = &g_array_index(rows, EditRow, i);
        const EditFeatures *edit_features = &row->edit_features;
        guint form = 0;
        g_ptr_array_find(forms, row->form, &form);
        if (i == 0)
            g_string_append_printf(body, "\nat %u", edit_features->statement_features);
        g_string_append_printf(body, "\n%u %u %u %u %s %s ", form, edit_features->action,
                               edit_features->alternatives, row->stands_for,
                               *edit_features->removed ? edit_features->removed : NOTHING,
                               *edit_features->added ? edit_features->added : NOTHING);
        for (EditFeature feature = 0; feature < EDIT_FEATURE_COUNT; feature++)
            g_string_append_c(body, DIGITS[tenths(edit_features->of[feature])]);
        if (has_cues)
            append_cues(body, &edit_features->cues);
    }
}

static void append_example(GString *body, const EditExample *example, GPtrArray *forms, gboolean has_cues) {
    g_string_append_printf(body, "fix %s %s %s ", example->project, example->name, example->chosen);
    for (guint i = 0; i < forms->len; i++)
        g_string_append_c(body,
                          g_ptr_array_find(example->offered, g_ptr_array_index(forms, i), NULL) ? '1' : '0');
    if (example->is_of_one_form)
        append_old_rows(body, example->faulty);
    else
        append_rows(body, example->faulty, forms, has_cues);
    append_rows(body, example->innocent, forms, has_cues);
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
    for (EditFeature feature = 0; feature < EDIT_FEATURE_COUNT; feature++)
        g_string_append_printf(body, " %s", EDIT_FEATURE_NAMES[feature]);
    gboolean has_cues = edit_table_has_cues(table);
    for (Cue cue = 0; has_cues && cue < CUE_COUNT; cue++) {
        g_autofree char *name = cue_name(cue);
        g_string_append_printf(body, "%s %s", cue == 0 ? "\ncues" : "", name);
    }
    g_string_append(body, "\nforms");
    g_autoptr(GPtrArray) forms = forms_in(table);
    for (guint i = 0; i < forms->len; i++)
        g_string_append_printf(body, " %s", (const char *)g_ptr_array_index(forms, i));
    g_string_append_c(body, '\n');
    for (guint i = 0; i < table->len; i++)
        append_example(body, g_ptr_array_index(table, i), forms, has_cues);
    StoredFormat format = FORMAT;
    format.version -= !has_cues;
    return stored_write(path, &format, body->str, error);
}
