/* The project's tests as they run without a patch: their outcomes and the lines that each one runs. */
#pragma once

#include "project/project.h"

typedef enum {
    TEST_PASSED,
    TEST_FAILED,
    TEST_SKIPPED,   /* disabled, or an assumption did not hold */
    TEST_SET_ASIDE, /* excluded by the user, flaky, or failing but not a target: it decides nothing */
} TestOutcome;

typedef struct {
    guint index; /* in Suite.tests */
    char *name;  /* pkg.Class#method, with [n] after it for one of many invocations */
    const Module *module;
    TestOutcome outcome;
    char *failure; /* "exception.Class: message", or NULL */
    GStrv stack;   /* of the failure, innermost first, each "pkg.Class#method:line"; or NULL */
    double seconds;
    char *entry;      /* the class of Module.test_class_names that runs it */
    char *id;         /* selects it within `entry`; NULL for pkg.Class#classMethod, which stands for a failure
                         outside any one test, such as in class-level set-up or tear-down */
    gboolean stopped; /* it never ends, runs out of memory or ends its JVM */
    gboolean flaky;
    gboolean cut; /* it was slow, and was cut short once it had shown its lines; it is taken to pass */
} Test;

typedef struct {
    guint line;
    GArray *tests; /* of guint, ascending: the passed and failed tests that start this line */
} CoveredLine;

typedef struct {
    char *path; /* relative to the project's root */
    const Module *module;
    GArray *lines; /* of CoveredLine, ascending; only those that a failing test runs */
} CoveredFile;

typedef struct {
    GStrv targets;         /* patterns of the failing tests to repair; NULL for all */
    GStrv excluded;        /* patterns of tests to ignore */
    GStrv writable;        /* folders outside scratch in which tests may write */
    gboolean confirms_all; /* a patch must pass every test, not only those that load a changed class */
    guint jobs;
} SuiteOptions;

typedef struct {
    const Project *project;
    const SuiteOptions *options;
    GPtrArray *tests;   /* of Test, in the order of the run */
    GPtrArray *failing; /* those of them with TEST_FAILED */
    GPtrArray *files;   /* of CoveredFile, by path: the editable sources that a failing test runs */
    GHashTable *by_name;
    GMutex *file_lock; /* held around a test that writes files, for all JVMs share a working folder */
    gboolean has_gaps; /* some tests did not run, or failed and are set aside; a notice has named them */
    Observer *observer;
    double set_up_seconds; /* the longest that the run spent outside a test */
} Suite;

/* Runs every test, or takes the result from the project's cache. Borrows `project`, `options` and
 * `observer`. A pattern is [pkg.]Class or [pkg.]Class#method, in which * stands for any text. */
Suite *suite_run(const Project *project, const SuiteOptions *options, Deadline deadline, Observer *observer,
                 GError **error);
void suite_free(Suite *suite);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Suite, suite_free)

/* Runs the failing tests, and then the whole suite, in new JVMs as the build would, with the class files
 * below the folder `overlay` in place of the project's. Stops at the first test that does not pass and
 * gives it in `culprit`, which is NULL if all pass. Thread-safe. */
gboolean suite_check(const Suite *suite, const char *overlay, Deadline deadline, const Test **culprit,
                     GError **error);
