/* A conditional logit: of each set of options one was taken, with odds that their terms multiply. */
#pragma once

#include "score/edit_terms.h"

typedef struct {
    double offset;  /* added to its logit */
    guint term_end; /* its terms start where the last option's end */
} Option;

typedef struct {
    guint option_end;
    gboolean may_abstain; /* there is one more option, with the logit 0 */
    gboolean abstains;    /* that one was taken, and not the first */
} Choice;

typedef struct {
    GArray *choices;
    GArray *options;
    GArray *terms;
} Choices;

Choices choices_new(void);
void choices_clear(Choices *choices);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Choices, choices_clear)

/* Where the terms of that option start, and so those of the one before end. */
const Term *choices_terms_from(const Choices *choices, guint option);

/* For a logit of any size. */
double choices_odds(double logit);

/* The negative logarithm of their likelihood. Adds its gradient to `gradient`, unless that is NULL. */
double choices_loss(const Choices *choices, const double *weights, double *gradient);

/* Improves the `count` weights, each of which has a normal prior with the standard deviation in `deviations`.
 */
void choices_fit(const Choices *choices, const double *deviations, double *weights, guint count,
                 int iterations);
