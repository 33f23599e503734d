/* The parts of JUnit that a class path may lack. They come from the local Maven repository, or through Maven.
 */
#pragma once

#include "project/build.h"

/* Adds the parts of the JUnit Platform that `classpath` lacks, in the version of those that it has. */
gboolean launcher_complete(const Build *build, GStrv *classpath, GError **error);

/* The same for the class path of a JVM that has run tests. Older Gradles keep their launcher to themselves.
 */
gboolean launcher_add_to_engines(const Build *build, GStrv *classpath, GError **error);

/* Adds JUnit 4 unless `classpath` has it. */
gboolean launcher_add_junit4(const Build *build, GStrv *classpath, GError **error);
