/* The project's own build: its first run, which describes the project, and later ones on patched sources. */
#pragma once

#include "project/build_run.h"

/* Builds and tests with Project.tool, and adds the modules. */
gboolean observation_make(Build *build, GError **error);

/* Fills Project.observation after the build has come from the cache. */
void observation_load(Project *project);

/* Says that some tests did not run, so that nobody is told that every test passes. */
void observation_add_gap(Build *build, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Runs the build again, confined, with `files` (GBytes by path from the root; may be NULL) in place of the
 * sources. `left_out` is as in BuildRun. One thread at a time gets to run it. A test that is still running
 * after `seconds` has failed. */
BuildRun *observation_repeat(const Project *project, GHashTable *files, json_t *left_out, double seconds,
                             Deadline deadline, GError **error);

/* How long the first run took. */
double observation_seconds(const Project *project);
