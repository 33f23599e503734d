/* The one call of LIBLINEAR. */
#pragma once

#include <glib.h>

/* Fits ridge logistic regression without an intercept of its own to `count` rows of `width` values. Both
 * labels must occur. `cost` is the inverse of the ridge. */
void logistic_fit(const double *rows, const gboolean *labels, guint count, guint width, double cost,
                  double *weights);
