/* A checkout made by Defects4J, built with javac. Of its properties only those that say where the code is
 * and which tests to leave out are used: the others give the fix away. */
#pragma once

#include "project/build.h"

#define DEFECTS4J_PROPERTIES "defects4j.build.properties"

gboolean defects4j_build(Build *build, GError **error);
