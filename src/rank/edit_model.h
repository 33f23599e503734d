/* The default preset's model of whole edits: how often each form of each schema is the fix when it could be,
 * and which of a form's candidates it then is. */
#pragma once

#include "rank/trait.h"

typedef struct {
    guint offered; /* past fixes at whose statement the form had a candidate */
    guint chosen;  /* those that it made */
} FormCount;

typedef struct {
    double weights[MANNER_COUNT][TRAIT_COUNT];
    GHashTable *forms; /* "schema/form" -> FormCount */
} EditModel;

EditModel *edit_model_new(void);
void edit_model_free(EditModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EditModel, edit_model_free)

/* Refuses a damaged file, or one of a newer format, by name. */
EditModel *edit_model_read(const char *path, GError **error);
gboolean edit_model_write(const char *path, const EditModel *model, GError **error);

/* The counts of that form, which it adds if they are missing. */
FormCount *edit_model_form(EditModel *model, const char *form);

/* The logarithm of the chance that the form makes the fix at a faulty statement where it has candidates. */
double edit_model_form_score(const EditModel *model, const char *form);

/* The logit of a candidate among those of its form. */
double edit_model_logit(const EditModel *model, const Traits *traits);

/* The index of `name` among the `count` names, or -1. */
int name_index(const char *const *names, int count, const char *name);
