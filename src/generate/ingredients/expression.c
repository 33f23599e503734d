#include "generate/ingredients/expression.h"

#include "base/compare.h"

void expression_free(Expression *expression) {
    g_free(expression->text);
    g_clear_pointer(&expression->elements, g_array_unref);
    g_free(expression);
}

/* SplitMix64's finaliser, as a fraction. A GRand for each expression would cost far more. */
static double scramble(guint64 value) {
    value = (value ^ value >> 30) * G_GUINT64_CONSTANT(0xBF58476D1CE4E5B9);
    value = (value ^ value >> 27) * G_GUINT64_CONSTANT(0x94D049BB133111EB);
    return (double)((value ^ value >> 31) >> 11) / (double)(G_GUINT64_CONSTANT(1) << 53);
}

double ranking_score(const Ranking *ranking, const PaperFeatures *features, guint64 identity) {
    if (ranking->order == ORDER_RANDOM)
        return scramble(identity + (ranking->seed + 1ULL) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15));
    return ranking->order == ORDER_MODEL ? model_logit(ranking->model, features) : 0;
}

static int best_first(gconstpointer one, gconstpointer other) {
    double a = (*(const Expression *const *)one)->score;
    double b = (*(const Expression *const *)other)->score;
    return COMPARE(b, a);
}

void expressions_sort(GPtrArray *expressions) {
    g_ptr_array_sort(expressions, best_first);
}

gboolean expression_is_constant(const Expression *expression) {
    return expression->kind == EXPRESSION_LITERAL ||
           (expression->symbol && (expression->symbol->flags & FLAG_CONSTANT));
}
