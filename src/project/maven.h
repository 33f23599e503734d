/* Maven projects. The worker, as a core extension, records how the compiler is configured and puts our agent
 * into the JVMs of Surefire and Failsafe. */
#pragma once

#include "project/build_run.h"

extern const BuildTool MAVEN;

/* How many folders in a row above `folder` have a pom.xml, which may be its parents. The copy's root must
 * lie that much deeper in scratch. */
guint maven_parent_count(const char *folder);

gboolean maven_copy_parents(Build *build, GError **error);
