/* How one test ended, as a testing JVM tells it; see jelixir.suite.Recorder. */
#pragma once

#include "suite/suite.h"

/* It borrows from its event. */
typedef struct {
    const char *entry;
    const char *name;
    const char *id; /* NULL for a failure outside any test */
    const char *suite_file;
    TestOutcome outcome;
    const char *failure;
    const json_t *stack;
    const json_t *lines; /* with coverage: see coverage_add */
    double seconds;
    gboolean ordered; /* these are as in Test */
    gboolean stopped;
    gboolean writes;
    const char *outside;
    gboolean refused;
    gboolean endless;
    gboolean cut; /* by haste; it counts as passed */
} TestEnd;

/* From an "end", or from the "start" of a test that has none. */
TestEnd test_end_of(const json_t *event);

/* Fails if the event says that the JVM could not do its own part. */
gboolean test_event_is_sound(const json_t *event, GError **error);

void test_take_failure(Test *test, const TestEnd *end);

typedef void (*TestEndHandler)(void *data, const TestEnd *end);

/* Goes through what the agent logged in one JVM of the build, whose folder is `log`. A test without an end
 * has failed. */
gboolean test_log_read(const char *log, TestEndHandler on_end, void *data, GError **error);

/* Whether a test that failed and then passed is still red, as when it is run for two objects, rather than
 * retried. `red` are the failures in the build's reports. */
gboolean test_stays_red(const Project *project, char *const *red, const char *name);
