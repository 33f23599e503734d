#include "score/edit_model.h"

#include "base/limits.h"
#include "score/edit_terms.h"
#include "score/stored.h"

#include <math.h>

/* Version 1 has no line "odds absolute", and weights only for edit actions and edit features. */
static const StoredFormat FORMAT = {.kind = "edit-model", .version = 2, .limit = LIMIT_TABLE_BYTES};

/* Far more than there are; each takes memory. */
#define MOST_FORMS 10000

EditModel *edit_model_new(FormPrior prior) {
    EditModel *model = g_new0(EditModel, 1);
    model->prior = prior;
    model->weights = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(double)), ROW_FORMS * COLUMN_COUNT);
    model->forms = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return model;
}

void edit_model_free(EditModel *model) {
    g_array_unref(model->weights);
    g_hash_table_unref(model->forms);
    g_free(model);
}

FormRecord *edit_model_form(EditModel *model, const char *name) {
    if (!g_hash_table_contains(model->forms, name)) {
        FormRecord form = {.row = model->weights->len / COLUMN_COUNT};
        g_array_set_size(model->weights, model->weights->len + COLUMN_COUNT);
        g_hash_table_insert(model->forms, g_strdup(name), g_memdup2(&form, sizeof form));
    }
    return g_hash_table_lookup(model->forms, name);
}

gboolean edit_feature_is_retired(const char *name) {
    return g_strv_contains((const char *[]){"context", "call", "equality", NULL}, name);
}

int name_index(const char *const *names, int count, const char *name) {
    while (count-- > 0 && !g_str_equal(names[count], name)) {
    }
    return count;
}

static GPtrArray *names_of(char *(*name_of)(guint), guint count) {
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    while (names->len < count)
        g_ptr_array_add(names, name_of(names->len));
    return names;
}

typedef struct {
    EditModel *model;
    GPtrArray *rows;
    GPtrArray *columns;
} Reading;

static const char *read_weight(const Reading *reading, GStrv fields, double value) {
    const FormRecord *form = g_hash_table_lookup(reading->model->forms, fields[1]);
    int row =
        form ? (int)form->row : name_index((const char *const *)reading->rows->pdata, ROW_FORMS, fields[1]);
    int column = name_index((const char *const *)reading->columns->pdata, COLUMN_COUNT, fields[2]);
    if (!g_str_equal(fields[0], "weight") || row < 0 || (column < 0 && !edit_feature_is_retired(fields[2])))
        return "this jelixir has no such weight";
    if (column >= 0)
        g_array_index(reading->model->weights, double, row *COLUMN_COUNT + column) = value;
    return NULL;
}

static const char *read_line(GStrv fields, gpointer data) {
    const Reading *reading = data;
    double first = 0;
    double last = 0;
    if (g_strv_equal((const char *const *)fields, (const char *[]){"odds", "absolute", NULL})) {
        reading->model->is_absolute = TRUE;
        return NULL;
    }
    if (g_strv_length(fields) != 4 || !stored_number(fields[3], &last))
        return "expected four fields, the last a number";
    if (!g_str_equal(fields[0], "form"))
        return read_weight(reading, fields, last);
    if (!stored_number(fields[2], &first) || last < 0 || last > first || first > G_MAXINT)
        return "expected how often the form was offered, and how often of those it was chosen";
    if (g_hash_table_size(reading->model->forms) == MOST_FORMS)
        return "it has too many forms";
    FormRecord *form = edit_model_form(reading->model, fields[1]);
    *form = (FormRecord){(guint)first, (guint)last, form->row};
    return NULL;
}

EditModel *edit_model_read(const char *path, FormPrior prior, GError **error) {
    g_autoptr(EditModel) model = edit_model_new(prior);
    g_autoptr(GPtrArray) rows = names_of(term_row_name, ROW_FORMS);
    g_autoptr(GPtrArray) columns = names_of(term_column_name, COLUMN_COUNT);
    Reading reading = {model, rows, columns};
    return stored_read(path, &FORMAT, read_line, &reading, error) ? g_steal_pointer(&model) : NULL;
}

static void append_row(GString *body, const EditModel *model, guint row, const char *name) {
    for (guint column = 0; column < COLUMN_COUNT; column++) {
        double weight = g_array_index(model->weights, double, row *COLUMN_COUNT + column);
        g_autofree char *column_name = weight == 0 ? NULL : term_column_name(column);
        if (!column_name)
            continue;
        g_string_append_printf(body, "weight\t%s\t%s", name, column_name);
        stored_append_number(body, weight);
        g_string_append_c(body, '\n');
    }
}

char *edit_model_text(const EditModel *model) {
    GString *body = g_string_new(model->is_absolute ? "odds\tabsolute\n" : "");
    g_string_append(body, "# form, offered, chosen\n");
    g_autoptr(GList) names = g_list_sort(g_hash_table_get_keys(model->forms), (GCompareFunc)g_strcmp0);
    for (const GList *name = names; name; name = name->next) {
        const FormRecord *form = g_hash_table_lookup(model->forms, name->data);
        g_string_append_printf(body, "form\t%s\t%u\t%u\n", (const char *)name->data, form->offered,
                               form->chosen);
    }
    for (guint row = 0; row < ROW_FORMS; row++) {
        g_autofree char *name = term_row_name(row);
        append_row(body, model, row, name);
    }
    for (const GList *name = names; name; name = name->next)
        append_row(body, model, ((const FormRecord *)g_hash_table_lookup(model->forms, name->data))->row,
                   name->data);
    return g_string_free(body, FALSE);
}

gboolean edit_model_write(const char *path, const EditModel *model, GError **error) {
    g_autofree char *body = edit_model_text(model);
    return stored_write(path, &FORMAT, body, error);
}

FormPrior form_prior_of(const Weights *weights) {
    return (FormPrior){weights->parameters[PARAMETER_FORM_CHOSEN],
                       weights->parameters[PARAMETER_FORM_OFFERED]};
}

double form_rate(const EditModel *model, const FormRecord *form) {
    return (model->prior.chosen + (form ? form->chosen : 0)) /
           (model->prior.offered + (form ? form->offered : 0));
}

double edit_model_logit(const EditModel *model, const FormRecord *form, const EditFeatures *edit_features) {
    Term terms[MAX_TERMS];
    double sum = log(form_rate(model, form) / edit_features->alternatives);
    for (guint i = terms_of(edit_features, form ? form->row : 0, terms); i-- > 0;)
        sum += g_array_index(model->weights, double, terms[i].weight) * terms[i].value;
    return sum;
}
