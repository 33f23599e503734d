/* Fits the parameters of the confidence to whether the first patch of each run was right. */
#pragma once

#include "score/weights.h"

/* `runs` is an array of Run. Each parameter has a normal prior around its value in `start`. */
void calibrate(Weights *weights, const Weights *start, const GPtrArray *runs);
