/* From the weights of patches to the chance that each is right. */
#pragma once

#include "report/result.h"

/* A plausible candidate is a rival of the reported patches if it weighs at most this much less than the last.
 */
#define RIVAL_MARGIN 1.0

/* The chance of a patch with the weight `own` among `weights`, an array of double that has it too. */
double confidence_among(double own, const GArray *weights);

/* Drops the rivals beyond the margin, and sets the score of each patch but one of joined parts. */
void confidence_assign(Result *result);
