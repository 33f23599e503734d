/* What a testing JVM is asked to run. A part is a JSON object for jelixir.suite.Setup#selection: some tests
 * of one class, or of one TestNG suite. */
#pragma once

#include "suite/suite.h"

/* Whether that context of `test` has `other`. */
gboolean parts_runs_before(const Test *other, const Test *test, TestContext context);

/* An array of the parts that run the test in that context, its own last. */
json_t *parts_of_test(const Suite *suite, const Test *test, TestContext context);

/* The next wider context, up to CONTEXT_EARLIER, that runs more than this one; CONTEXT_BUILD if there is
 * none. */
TestContext parts_widen(const Suite *suite, const Test *test, TestContext context);

/* How many tests the parts name. */
guint parts_count_tests(const json_t *parts);

/* An array of the parts that run the module's tests in order, or only the classes in the set `entries` unless
 * that is NULL. Each has "fork", which changes where the build took a new JVM. */
json_t *parts_of_module(const Suite *suite, const Module *module, GHashTable *entries);
