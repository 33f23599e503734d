/* A constant's initialiser runs no code, so no spectrum has it. */
#pragma once

#include "patch/location.h"
#include "suite/suite.h"

/* Adds the constants that the Locations name and that one of their files declares, each as suspicious as its
 * worst reader. The locations are in falling order of score, and stay so. */
void locate_constants(const Suite *suite, GPtrArray *locations);
