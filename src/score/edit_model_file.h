/* The stored form of the model of edits, which docs/training.md describes. */
#pragma once

#include "score/edit_model.h"

/* Refuses a damaged file, or one of a newer format, by name. */
EditModel *edit_model_read(const char *path, FormPrior prior, GError **error);
gboolean edit_model_write(const char *path, const EditModel *model, GError **error);

/* The lines of its file, for g_free. */
char *edit_model_text(const EditModel *model);

/* Whether files of version 1 may name this edit feature, which is no longer computed. Readers pass over it.
 */
gboolean edit_feature_is_retired(const char *name);

/* The index of `name` among the `count` names, or -1. */
int name_index(const char *const *names, int count, const char *name);
