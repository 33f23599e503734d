#include "score/edit_model_file.h"

#include "base/limits.h"
#include "score/stored.h"

#include <math.h>

/* Version 1 has no line "odds absolute", and weights only for edit actions and edit features. Version 2 has
 * no network, and a model without one is still written so. */
static const StoredFormat FORMAT = {.kind = "edit-model", .version = 3, .limit = LIMIT_TABLE_BYTES};

/* Far more than there are; each takes memory. */
#define MOST_FORMS 10000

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
    GHashTable *inputs; /* the name of each before the forms -> 1 more than its number */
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

static gboolean read_layer(GStrv fields, Layer *layer) {
    for (guint unit = 0; unit < HIDDEN_UNITS; unit++) {
        double steps = 0;
        if (!fields[unit] || !stored_number(fields[unit], &steps) || fabs(steps) > G_MAXINT)
            return FALSE;
        layer->of[unit] = (float)steps * NETWORK_GRAIN;
    }
    return !fields[HIDDEN_UNITS];
}

static const char *read_network(const Reading *reading, GStrv fields) {
    EditModel *model = reading->model;
    model->network = model->network ? model->network : network_new();
    Layer *layer = &model->network->output;
    if (g_str_equal(*fields++, "input") && *fields) {
        const FormRecord *form = g_hash_table_lookup(model->forms, *fields);
        guint named = GPOINTER_TO_UINT(g_hash_table_lookup(reading->inputs, *fields++));
        if (!form && !named)
            return "this jelixir has no such input";
        layer = network_weights(model->network, form ? network_form_input(form->row) : named - 1);
    }
    return read_layer(fields, layer) ? NULL : "expected a number for each hidden unit";
}

static const char *read_line(GStrv fields, gpointer data) {
    const Reading *reading = data;
    double first = 0;
    double last = 0;
    if (g_strv_equal((const char *const *)fields, (const char *[]){"odds", "absolute", NULL})) {
        reading->model->is_absolute = TRUE;
        return NULL;
    }
    if (g_str_equal(fields[0], "input") || g_str_equal(fields[0], "output"))
        return read_network(reading, fields);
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
    g_autoptr(GHashTable) inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint input = 0; input < INPUT_FORMS; input++)
        g_hash_table_insert(inputs, network_input_name(input), GUINT_TO_POINTER(input + 1));
    Reading reading = {model, rows, columns, inputs};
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

static void append_layer(GString *body, const Layer *layer) {
    for (guint unit = 0; unit < HIDDEN_UNITS; unit++)
        g_string_append_printf(body, " %ld", lroundf(layer->of[unit] / NETWORK_GRAIN));
    g_string_append_c(body, '\n');
}

static void append_input(GString *body, const Network *network, guint input, const char *name) {
    gboolean is_used = FALSE;
    for (guint unit = 0; input < network->inputs->len && unit < HIDDEN_UNITS; unit++)
        is_used |= g_array_index(network->inputs, Layer, input).of[unit] != 0;
    if (!is_used)
        return;
    g_string_append_printf(body, "input %s", name);
    append_layer(body, &g_array_index(network->inputs, Layer, input));
}

static void append_network(GString *body, const EditModel *model, const GList *forms) {
    for (guint input = 0; input < INPUT_FORMS; input++) {
        g_autofree char *name = network_input_name(input);
        append_input(body, model->network, input, name);
    }
    for (const GList *name = forms; name; name = name->next) {
        const FormRecord *form = g_hash_table_lookup(model->forms, name->data);
        append_input(body, model->network, network_form_input(form->row), name->data);
    }
    append_layer(g_string_append(body, "output"), &model->network->output);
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
    if (model->network)
        append_network(body, model, names);
    return g_string_free(body, FALSE);
}

gboolean edit_model_write(const char *path, const EditModel *model, GError **error) {
    g_autofree char *body = edit_model_text(model);
    StoredFormat format = FORMAT;
    format.version -= !model->network;
    return stored_write(path, &format, body, error);
}
