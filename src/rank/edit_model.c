#include "rank/edit_model.h"

#include "base/limits.h"
#include "rank/stored.h"

#include <math.h>

static const StoredFormat FORMAT = {.kind = "edit-model", .version = 1, .limit = LIMIT_MODEL_BYTES};

/* Each form starts as if it had made one fix in fifty, so that a rare one is neither ruled out nor overrated.
 */
#define ASSUMED_CHOSEN 1.0
#define ASSUMED_OFFERED 50.0

EditModel *edit_model_new(void) {
    EditModel *model = g_new0(EditModel, 1);
    model->forms = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return model;
}

void edit_model_free(EditModel *model) {
    g_hash_table_unref(model->forms);
    g_free(model);
}

FormCount *edit_model_form(EditModel *model, const char *form) {
    if (!g_hash_table_contains(model->forms, form))
        g_hash_table_insert(model->forms, g_strdup(form), g_new0(FormCount, 1));
    return g_hash_table_lookup(model->forms, form);
}

int name_index(const char *const *names, int count, const char *name) {
    while (count-- > 0 && !g_str_equal(names[count], name)) {
    }
    return count;
}

static const char *read_line(GStrv fields, gpointer data) {
    EditModel *model = data;
    double first = 0;
    double last = 0;
    if (g_strv_length(fields) != 4 || !stored_number(fields[3], &last))
        return "expected four fields, the last a number";
    if (g_str_equal(fields[0], "form")) {
        if (!stored_number(fields[2], &first) || last < 0 || last > first || first > G_MAXINT)
            return "expected how often the form was offered, and how often of those it was chosen";
        *edit_model_form(model, fields[1]) = (FormCount){(guint)first, (guint)last};
        return NULL;
    }
    int manner = name_index(MANNER_NAMES, MANNER_COUNT, fields[1]);
    int trait = name_index(TRAIT_NAMES, TRAIT_COUNT, fields[2]);
    if (!g_str_equal(fields[0], "weight") || manner < 0 || trait < 0)
        return "this jelixir has no such weight";
    model->weights[manner][trait] = last;
    return NULL;
}

EditModel *edit_model_read(const char *path, GError **error) {
    g_autoptr(EditModel) model = edit_model_new();
    return stored_read(path, &FORMAT, read_line, model, error) ? g_steal_pointer(&model) : NULL;
}

gboolean edit_model_write(const char *path, const EditModel *model, GError **error) {
    g_autoptr(GString) body = g_string_new("# form, offered, chosen\n");
    g_autoptr(GList) forms = g_list_sort(g_hash_table_get_keys(model->forms), (GCompareFunc)g_strcmp0);
    for (const GList *form = forms; form; form = form->next) {
        const FormCount *count = g_hash_table_lookup(model->forms, form->data);
        g_string_append_printf(body, "form\t%s\t%u\t%u\n", (const char *)form->data, count->offered,
                               count->chosen);
    }
    for (Manner manner = 0; manner < MANNER_COUNT; manner++) {
        for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
            g_string_append_printf(body, "weight\t%s\t%s", MANNER_NAMES[manner], TRAIT_NAMES[trait]);
            stored_append_number(body, model->weights[manner][trait]);
            g_string_append_c(body, '\n');
        }
    }
    return stored_write(path, &FORMAT, body->str, error);
}

double edit_model_form_score(const EditModel *model, const char *form) {
    const FormCount *count = g_hash_table_lookup(model->forms, form);
    return log((ASSUMED_CHOSEN + (count ? count->chosen : 0)) /
               (ASSUMED_OFFERED + (count ? count->offered : 0)));
}

double edit_model_logit(const EditModel *model, const Traits *traits) {
    double sum = 0;
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        sum += model->weights[traits->manner][trait] * traits->of[trait];
    return sum;
}
