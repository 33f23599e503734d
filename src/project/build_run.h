/* One run of the project's own build, with our agent in the JVMs in which it runs tests.
 *
 * The build has a copy of its own, Project.build_root, since a confirmation rewrites sources and classes
 * while our JVMs work in Project.root. All paths in a run's results are already those of Project.root. */
#pragma once

#include "base/json.h"
#include "project/build.h"

typedef struct {
    char *folder;      /* for the agent, its request and its logs */
    gboolean confirms; /* the sources may be patched, so the run is confined; it takes no coverage */
    json_t *left_out;  /* by execution, the top-level test classes that need not run; may be NULL */

    char *complaint; /* the build's own error, if it failed */
    json_t *records; /* what our extension or init script wrote down */
    json_t *forks;   /* in order, each JVM that ran tests: its "execution", "log" folder and facts */
    json_t *reports; /* by folder of JUnit XML reports, the executions that write there; set by the tool */
    GStrv red;       /* the tests that those reports call failed, as pkg.Class#label */
    char *unseen;    /* one of those, if the agent saw no failure in its execution */
    char *fault;     /* the stack trace of an error in the agent */
    gboolean has_failure;
    gboolean has_endless_test;
    gboolean has_death; /* a JVM ended in mid-test, so later tests did not run */
} BuildRun;

struct BuildTool {
    const char *name;
    /* Runs the build in Project.build_root. If the build fails, that is the run's complaint and no error. */
    gboolean (*run)(Build *build, BuildRun *run, GError **error);
    /* Adds the project's modules, after its first run. */
    gboolean (*describe)(Build *build, const BuildRun *run, GError **error);
    gboolean stops_at_failure; /* a failing test may make it fail, and keep later tests from running */
};

/* Runs the project's tool, gathers the results, and undoes what the tests did to files. */
BuildRun *build_run_new(Build *build, gboolean confirms, json_t *left_out, GError **error);
void build_run_free(BuildRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BuildRun, build_run_free)

/* Whether the build failed for another reason than a test. */
gboolean build_run_is_broken(const BuildRun *run, const BuildTool *tool);

/* For a tool's `run`: */

/* The arguments that make a JVM a part of the run. "@EXECUTION@" in them stands for a name. */
GStrv build_run_agent_arguments(const Build *build, const BuildRun *run, GError **error);

/* Writes `request`, which it takes, with what both our extension and our init script need. Gives its path. */
char *build_run_write_request(const Build *build, const BuildRun *run, json_t *request, GError **error);

/* Forgets an earlier attempt, and runs the tool. `homes` are where it may write even when it is confined. */
gboolean build_run_launch(const Build *build, BuildRun *run, const Tool *tool, char *const *homes,
                          GError **error);

/* The same for `tool->argv` without its program, which is the project's `wrapper` script if that can start,
 * and else `installed` on PATH. */
gboolean build_run_launch_wrapped(Build *build, BuildRun *run, const char *wrapper, const char *installed,
                                  const Tool *tool, char *const *homes, GError **error);

/* Whether one of the `checkers` has made the first run fail, and is among the observation's
 * "failing_checkers" from now on. The tool's error names it between a colon and `after`. */
gboolean build_run_drop_checker(Build *build, const BuildRun *run, char *const *checkers, const char *after);

void build_run_add_reports(BuildRun *run, const char *folder, const char *execution);
