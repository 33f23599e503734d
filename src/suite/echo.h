/* A class initialiser throws only once in a JVM. Each later use of the class meets a NoClassDefFoundError,
 * which is only an echo of that failure. */
#pragma once

#include "suite/coverage.h"

/* Whether `failure` may echo the one that has `stack`. */
gboolean failure_echoes(const char *failure, char *const *stack);

/* Gives each test that failed with an echo the failure and the lines of the test that started the class, as
 * it would have by itself. */
void echoes_resolve(const Suite *suite, Coverage *coverage);
