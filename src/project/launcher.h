/* Builds leave it to Surefire or Gradle to bring the JUnit Platform's launcher, and often its engine. */
#pragma once

#include "project/build.h"

/* Adds the parts of the JUnit Platform that `classpath` lacks, in the version of those that it has.
 * They come from the local Maven `repository` (NULL for the usual one), or else through `maven`, the
 * start of a Maven command line (NULL for mvn). */
gboolean launcher_complete(const Build *build, GStrv *classpath, const char *repository, char *const *maven,
                           GError **error);

/* Adds JUnit 4 unless `classpath` has it. */
gboolean launcher_add_junit4(const Build *build, GStrv *classpath, GError **error);
