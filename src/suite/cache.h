/* A Suite's tests and files, kept in the project's cache. */
#pragma once

#include "suite/suite.h"

/* Fills an empty suite. FALSE, with the suite still empty, if nothing sound is cached for its options. A
 * run that cut tests short serves only one that would have begun to hurry about as soon, after `unhurried`
 * seconds. */
gboolean suite_load(Suite *suite, double unhurried);

/* A cache that cannot be written is no error. */
void suite_store(const Suite *suite, double unhurried);
