/* The project's tests as they run without a patch: their outcomes and the lines that each one runs. */
#pragma once

#include "project/project.h"

typedef enum {
    TEST_PASSED,
    TEST_FAILED,
    TEST_SKIPPED,   /* disabled, or an assumption did not hold */
    TEST_SET_ASIDE, /* excluded by the user, flaky, or failing but not a target: it decides nothing */
} TestOutcome;

/* Why a test that is not excluded is set aside. */
typedef enum {
    ASIDE_NOT_TARGETED,
    ASIDE_FLAKY,
    ASIDE_RETRIED,               /* the build ran it until it passed */
    ASIDE_SANDBOX,               /* only the sandbox turns it red */
    ASIDE_SANDBOX_HIDES_FAILURE, /* it is red, but in another way in the sandbox */
    ASIDE_SLOW_IN_BUILD,         /* it exceeded its time limit there, and passes for us */
} AsideReason;

/* What must run with a test for it to end as it does in the whole suite, from the cheapest to the dearest. */
typedef enum {
    CONTEXT_ALONE,
    CONTEXT_CLASS,   /* the tests of its class that come before it */
    CONTEXT_SUITE,   /* the same, within its TestNG suite */
    CONTEXT_EARLIER, /* all that come before it in its JVM */
    CONTEXT_BUILD,   /* the project's own build */
} TestContext;

typedef struct {
    guint index; /* in Suite.tests */
    char *name;  /* pkg.Class#method, with [n] after it for one of many invocations */
    const Module *module;
    TestOutcome outcome;
    AsideReason aside;
    gboolean is_excluded; /* by the user */
    char *failure;        /* "exception.Class: message", or NULL */
    GStrv stack;          /* of the failure, innermost first, each "pkg.Class#method:line"; or NULL */
    double seconds;
    gboolean stopped; /* it never ends, runs out of memory or ends its JVM */
    gboolean cut;     /* it was slow, and was cut short once it had shown its lines; it is taken to pass */

    char *entry;      /* the class that runs it */
    char *id;         /* selects it within `entry`; NULL for pkg.Class#classMethod, which stands for a failure
                         outside any one test, such as in class-level set-up or tear-down */
    char *suite_file; /* the TestNG suite in which the build ran it, or NULL */
    guint fork;       /* which of its module's JVMs the build ran it in */
    gboolean ordered; /* its class gives its tests an order, or one object to share */
    TestContext context; /* known only of a failing test */
    gboolean fails_only_alone;

    gboolean writes;  /* to files that all JVMs see, or it listens on a fixed port */
    char *outside;    /* a path beyond the sandbox to which it writes, or NULL */
    gboolean refused; /* that lies in the user's folder, which even the build's first run may not change */
} Test;

typedef struct {
    guint line;
    GArray *tests;      /* of guint, ascending: the passed and failed tests that start this line */
    gboolean runs_once; /* in a JVM, as an initialiser or a lazy cache does */
} CoveredLine;

typedef struct {
    char *path; /* relative to the project's root */
    const Module *module;
    GArray *lines; /* of CoveredLine, ascending; only those that a failing test runs */
} CoveredFile;

typedef struct {
    GStrv targets;         /* patterns of the failing tests to repair; NULL for all */
    GStrv excluded;        /* patterns of tests to ignore */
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
    GHashTable *users; /* by the path of a source, a GArray of guint: one test of each class that loads it */
    gboolean has_writers;
    GRecMutex *file_lock; /* held around a test that writes files, for all JVMs share a working folder */
    GHashTable *excused;  /* the names of tests that the confined build fails even without a patch */
    GHashTable *said;     /* the texts of the notices that one job has given for all */
    int *builds_confined; /* whether the build is known to get through in the sandbox */
    gboolean has_gaps;    /* some tests did not run, or failed and are set aside; a notice has named them */
    Observer *observer;
    double set_up_seconds; /* the longest that the run spent outside a test */
} Suite;

/* Runs every test unless the project's build has, or takes the result from the project's cache. Borrows
 * `project`, `options` and `observer`. A pattern is [pkg.]Class or [pkg.]Class#method, in which * stands for
 * any text. */
Suite *suite_run(const Project *project, const SuiteOptions *options, Deadline deadline, Observer *observer,
                 GError **error);
void suite_free(Suite *suite);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Suite, suite_free)

/* Runs the failing tests, and then the classes in the set `entries` or else all, in new JVMs, with the class
 * files below the folder `overlay` in place of the project's. Stops at the first test that does not pass and
 * gives it in `killing_test`, which is NULL if all pass. Tests that only the build can run are passed over.
 * Thread-safe. */
gboolean suite_check(const Suite *suite, const char *overlay, GHashTable *entries, Deadline deadline,
                     const Test **killing_test, GError **error);

/* The same for the failing tests alone, but it goes on after one that does not pass. Adds the others to
 * `passing`, and sets `alters_failure` if one fails with other words than without the overlay. */
gboolean suite_check_each(const Suite *suite, const char *overlay, Deadline deadline, GPtrArray *passing,
                          gboolean *alters_failure, GError **error);
