/* Gradle projects. The init script describe.gradle asks the real Test and JavaCompile tasks. */
#pragma once

#include "project/build.h"

gboolean gradle_is_project(const char *folder);
gboolean gradle_build(Build *build, GError **error);
