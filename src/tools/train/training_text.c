#include "tools/train/training.h"

#include "corpus/columns.h"

static double percent_in(const json_t *object, const char *key) {
    return 100 * json_get_number(object, key);
}

/* A table of an object's members, each a number. */
static void append_members(GString *text, const char *heading, json_t *object, int decimals) {
    if (json_object_size(object) == 0)
        return;
    g_autoptr(GString) rows = g_string_new(heading);
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach(object, name, value) {
        g_string_append_printf(rows, "\n%s\t%.*f", name, decimals, json_number_value(value));
    }
    g_string_append_c(text, '\n');
    columns_append(text, rows->str);
}

static void append_validation(GString *text, const json_t *validation) {
    if (!json_is_object(validation)) {
        g_string_append(text, "\nThere are too few fixes for cross-validation.\n");
        return;
    }
    g_string_append_printf(
        text,
        "\n%.0f-fold cross-validation by bug: accuracy %.1f%%, precision %.1f%%, recall %.1f%%, AUC %.3f\n",
        json_get_number(validation, "folds"), percent_in(validation, "accuracy"),
        percent_in(validation, "precision"), percent_in(validation, "recall"),
        json_get_number(validation, "auc"));
}

static void append_orders(GString *text, const char *among, json_t *orders) {
    g_autoptr(GString) rows = g_string_new(among);
    g_string_append(rows, "\tmedian\ttop 1\ttop 10\ttop 50");
    const char *name = NULL;
    const json_t *figures = NULL;
    json_object_foreach(orders, name, figures) {
        g_string_append_printf(rows, "\n%s\t%.1f\t%.0f%%\t%.0f%%\t%.0f%%", name,
                               json_get_number(figures, "median"), percent_in(figures, "top_1"),
                               percent_in(figures, "top_10"), percent_in(figures, "top_50"));
    }
    g_string_append_c(text, '\n');
    columns_append(text, rows->str);
}

char *training_text(json_t *summary) {
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "Fixes used: %.0f. Data points: %.0f.\n", json_get_number(summary, "fixes"),
                           json_get_number(summary, "points"));
    append_members(text, "skipped because\tfixes", json_object_get(summary, "skipped"), 0);
    append_members(text, "feature\tweight", json_object_get(summary, "weights"), 3);
    append_validation(text, json_object_get(summary, "cross_validation"));
    const json_t *ranks = json_object_get(summary, "ranks");
    if (ranks) {
        g_string_append_printf(text,
                               "\nRank of the developer's expression, by models of the other projects. "
                               "The median pool has %.0f expressions.\n",
                               json_get_number(ranks, "median_pool"));
        append_orders(text, "in the whole pool", json_object_get(ranks, "in_pool"));
        append_orders(text, "among its kind", json_object_get(ranks, "in_kind"));
    }
    return g_string_free(text, FALSE);
}
