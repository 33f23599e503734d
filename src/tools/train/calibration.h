/* Fits the parameters of the confidence to whether the first patch of each run was right. */
#pragma once

#include "score/weights.h"

/* A bit for each Parameter. */
typedef guint32 ParameterSet;
G_STATIC_ASSERT(PARAMETER_COUNT < 32);

/* Those that can be fitted. */
ParameterSet calibrated_parameters(void);

/* `runs` is an array of Run. Each `free` parameter has a normal prior around its value in `start`. */
void calibrate(Weights *weights, const Weights *start, const GPtrArray *runs, ParameterSet free);
