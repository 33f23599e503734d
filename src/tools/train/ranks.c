#include "tools/train/ranks.h"

#include "base/error.h"
#include "corpus/columns.h"
#include "tools/train/evaluate.h"

/* An order is the full model, the model without feature N, or chance. */
enum {
    ORDER_FULL = -1,
    ORDER_RANDOM = PAPER_FEATURE_COUNT
};

/* The paper keeps 50 candidates of a schema. */
static const guint TOPS[] = {1, 10, 50};

static char *order_name(int order) {
    if (order == ORDER_FULL || order == ORDER_RANDOM)
        return g_strdup(order == ORDER_FULL ? "full model" : "random");
    return g_strconcat("without ", paper_feature_name(order), NULL);
}

/* One Model for each example. */
static GArray *models_for(const GPtrArray *whole, const GPtrArray *balanced, FitOptions options, int order,
                          GError **error) {
    g_autoptr(GArray) models = g_array_new(FALSE, TRUE, sizeof(Model));
    g_array_set_size(models, whole->len);
    if (order != ORDER_FULL && order != ORDER_RANDOM)
        options.without[order] = TRUE;
    g_autoptr(GHashTable) fitted = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < whole->len && order != ORDER_RANDOM; i++) {
        char *project = ((const Example *)whole->pdata[i])->project;
        Model *model = &g_array_index(models, Model, i);
        const Model *known = g_hash_table_lookup(fitted, project);
        g_autoptr(GPtrArray) others = known ? NULL : examples_outside(balanced, project);
        if (known) {
            *model = *known;
        } else if (!fit_model(others, &options, model)) {
            fail(error, ERROR_USAGE, "--ranks judges %s by a model of other projects. Give fixes of another.",
                 project);
            return NULL;
        }
        g_hash_table_insert(fitted, project, model);
    }
    return g_steal_pointer(&models);
}

static json_t *figures_of(const GPtrArray *whole, const GArray *models, gboolean own_kind) {
    g_autoptr(GArray) ranks = g_array_new(FALSE, FALSE, sizeof(double));
    double within[G_N_ELEMENTS(TOPS)] = {0};
    for (guint i = 0; i < whole->len; i++) {
        Standing place = standing_of(whole->pdata[i], &g_array_index(models, Model, i), own_kind);
        double rank = standing_rank(place);
        g_array_append_val(ranks, rank);
        for (gsize top = 0; top < G_N_ELEMENTS(TOPS); top++)
            within[top] += standing_chance_within(place, TOPS[top]) / whole->len;
    }
    json_t *figures = json_pack("{sf}", "median", median_of(ranks));
    for (gsize top = 0; top < G_N_ELEMENTS(TOPS); top++) {
        g_autofree char *name = g_strdup_printf("top_%u", TOPS[top]);
        json_object_set_new(figures, name, json_real(within[top]));
    }
    return figures;
}

static json_t *each_fix(const GPtrArray *whole, const GArray *models) {
    json_t *fixes = json_array();
    for (guint i = 0; i < whole->len; i++) {
        const Example *example = whole->pdata[i];
        Standing place = standing_of(example, &g_array_index(models, Model, i), FALSE);
        json_array_append_new(fixes,
                              json_pack("{ss ss sf si}", "project", example->project, "name", example->name,
                                        "rank", standing_rank(place), "pool", example->samples->len));
    }
    return fixes;
}

static double median_pool(const GPtrArray *whole) {
    g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < whole->len; i++) {
        double size = ((const Example *)whole->pdata[i])->samples->len;
        g_array_append_val(sizes, size);
    }
    return median_of(sizes);
}

json_t *ranks_measure(const GPtrArray *whole, const GPtrArray *balanced, const FitOptions *options,
                      GError **error) {
    g_autoptr(json_t) ranks =
        json_pack("{sf s{} s{}}", "median_pool", median_pool(whole), "in_pool", "in_kind");
    for (int order = ORDER_FULL; order <= ORDER_RANDOM; order++) {
        g_autoptr(GArray) models = models_for(whole, balanced, *options, order, error);
        if (!models)
            return NULL;
        g_autofree char *name = order_name(order);
        json_object_set_new(json_object_get(ranks, "in_pool"), name, figures_of(whole, models, FALSE));
        json_object_set_new(json_object_get(ranks, "in_kind"), name, figures_of(whole, models, TRUE));
        if (order == ORDER_FULL)
            json_object_set_new(ranks, "fixes", each_fix(whole, models));
    }
    return g_steal_pointer(&ranks);
}
