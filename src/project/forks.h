/* The JVMs in which a build ran its tests become the test side of modules. */
#pragma once

#include "project/build_run.h"

gboolean forks_exist(const BuildRun *run, const char *execution);

/* Gives the module the class path, JDK, arguments, environment and folder of the execution's first JVM, and
 * keeps the logs of all its JVMs in our copy. */
gboolean forks_describe(Build *build, const BuildRun *run, const char *execution, Module *module,
                        GError **error);
