/* The default preset's model of whole edits. The odds that a candidate is the fix start from how often its
 * form made past fixes, shared among the form's candidates, and are multiplied for each of its terms, and by
 * what the network says. */
#pragma once

#include "score/network.h"
#include "score/weights.h"

typedef struct {
    guint offered; /* past fixes at whose statement the form had a candidate */
    guint chosen;  /* those that it made */
    guint row;     /* of its weights */
} FormRecord;

/* The counts that every form starts with, so that a rare one is neither ruled out nor overrated. */
typedef struct {
    double chosen, offered;
} FormPrior;

FormPrior form_prior_of(const Weights *weights);

typedef struct {
    FormPrior prior;
    GArray *weights;   /* of double */
    GHashTable *forms; /* "schema/form" -> FormRecord */
    /* Without this the terms only share out a form's odds, and say nothing of how good the best of them is.
     */
    gboolean is_absolute;
    Network *network; /* may be NULL */
} EditModel;

EditModel *edit_model_new(FormPrior prior);
void edit_model_free(EditModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EditModel, edit_model_free)

/* Adds the form if it is missing. */
FormRecord *edit_model_form(EditModel *model, const char *name);

/* How often the form makes the fix at a faulty statement where it has candidates. `form` may be NULL. */
double form_rate(const EditModel *model, const FormRecord *form);

/* The logarithm of a candidate's odds; the same without its terms. */
double edit_model_logit(const EditModel *model, const FormRecord *form, const EditFeatures *edit_features);
double edit_model_base_logit(const EditModel *model, const FormRecord *form,
                             const EditFeatures *edit_features);
