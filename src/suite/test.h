/* What the files of this folder, and the Tester, share about a Suite's tests. */
#pragma once

#include "suite/suite.h"

/* Without tests or files. */
Suite *suite_new(const Project *project, const SuiteOptions *options, Observer *observer);

/* Adds a test that has passed, under a name that the module does not have yet. */
Test *suite_add_test(Suite *suite, const Module *module, const char *name);
Test *suite_find_test(const Suite *suite, const Module *module, const char *name);

/* Takes `path`. */
CoveredFile *suite_add_file(Suite *suite, const Module *module, char *path);
/* Gives the new line's empty array of tests. */
GArray *covered_file_add_line(CoveredFile *file, guint line);

/* The ids of the set-aside tests of a class: all, or only those that are stopped. */
GStrv suite_set_aside_ids(const Suite *suite, const Module *module, const char *entry, gboolean all);

/* The outermost frame of the test's own class in `stack`, or NULL. */
const char *test_own_frame(const Test *test, char *const *stack);

/* Whether a failure with this text and stack is the one that `test` has: the same exception, from the same
 * line of the test's class. */
gboolean test_fails_alike(const Test *test, const char *failure, char *const *stack);

/* Runs one test in a new JVM. `overlay` may be NULL, and `candidate` is the value of Switch.$id. */
gboolean suite_check_test(const Suite *suite, const Test *test, const char *overlay, int candidate,
                          Deadline deadline, gboolean *passed, GError **error);

/* The line of one entry of Test.stack; 0 if it has none. */
guint frame_line(const char *frame);

/* A new array of guint, ascending: the tests that are known to run a line of the file. */
GArray *suite_tests_of_file(const Suite *suite, const char *path);

/* How many of `tests`, an array of guint or NULL, pass. */
guint suite_count_passing(const Suite *suite, const GArray *tests);
