/* Maven projects. One run of `mvn test` builds the copy, while the worker, as a core extension, records
 * how the compiler and Surefire are configured and keeps Surefire from running. */
#pragma once

#include "project/build.h"

gboolean maven_build(Build *build, GError **error);

/* How many folders in a row above `folder` have a pom.xml, which may be its parents. The copy's root must
 * lie that much deeper in scratch. */
guint maven_parent_count(const char *folder);
