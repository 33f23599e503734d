/* Questions about a Suite's tests, and the ways to fill one in. */
#pragma once

#include "suite/test_end.h"

/* Without tests or files. */
Suite *suite_new(const Project *project, const SuiteOptions *options, Observer *observer);

/* Adds a test that has passed, under a name that the module does not have yet. */
Test *suite_add_test(Suite *suite, const Module *module, const char *name);
Test *suite_find_test(const Suite *suite, const Module *module, const char *name);

gboolean suite_has_failure(const Suite *suite);

/* Whether the test is to pass with a patch. */
gboolean suite_counts(const Suite *suite, const Test *test);

/* Who is to blame for a failure in this class that the suite has no name for: one in set-up, or of a test
 * that only runs now. NULL if the class decides nothing. `module` may be NULL for any. */
const Test *suite_stand_in(const Suite *suite, const Module *module, const char *entry);

void suite_tell_of_flaky(const Suite *suite, const Test *test);

void test_note_writes(Suite *suite, Test *test, const TestEnd *end);

/* What the sandbox has refused the test, and what to do about it. For g_free. */
char *test_describe_refusal(const Test *test);

/* Takes `path`. */
CoveredFile *suite_add_file(Suite *suite, const Module *module, char *path);
/* Gives the new line's empty array of tests. */
GArray *covered_file_add_line(CoveredFile *file, guint line, gboolean runs_once);
/* NULL if no failing test runs the file. */
const CoveredFile *suite_find_file(const Suite *suite, const char *path);

/* The ids of the set-aside tests of a class that are stopped. */
GStrv suite_stopped_ids(const Suite *suite, const Module *module, const char *entry);

/* Its name without the package. */
const char *test_short_name(const Test *test);

/* Whether `name` is that of one of its invocations. A test whose data cannot be made fails as a whole, and
 * once it is mended only its invocations are reported. */
gboolean test_has_invocation(const Test *test, const char *name);

/* The outermost frame of the test's own class in `stack`, or NULL. */
const char *test_own_frame(const Test *test, char *const *stack);

/* Whether a failure with this text and stack is the one that `test` has: the same exception, from the same
 * line of the test's class. */
gboolean test_fails_alike(const Test *test, const char *failure, char *const *stack);

typedef enum {
    CHECK_FAILED,
    CHECK_PASSED,
    CHECK_MISSED_SITE,    /* it failed, and never got to the candidate's code */
    CHECK_MISSED_OVERLAY, /* it failed, and some class loader has not taken the changed classes */
} CheckResult;

/* Runs one test in a new JVM. `overlay` may be NULL, and `candidate` is the value of Switch.$id. */
gboolean suite_check_test(const Suite *suite, const Test *test, TestContext context, const char *overlay,
                          int candidate, int site, Deadline deadline, CheckResult *result, GError **error);

/* The line of one entry of Test.stack; 0 if it has none. */
guint frame_line(const char *frame);

/* A new array of guint, ascending: the tests that are known to run a line of the file. */
GArray *suite_tests_of_file(const Suite *suite, const char *path);

/* How many of `tests`, an array of guint or NULL, pass. */
guint suite_count_passing(const Suite *suite, const GArray *tests);

/* Whether a failing test runs one of these lines only the first time in a JVM. */
gboolean suite_runs_once(const Suite *suite, const char *path, guint first_line, guint last_line);

/* A hash of a failure's words, without the objects' identities in them, which differ from run to run. */
guint test_hash_failure(const char *failure);
