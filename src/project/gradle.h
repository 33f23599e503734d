/* Gradle projects. The init script observe.gradle runs every Test task of `check` with our agent, and records
 * how the compiler is configured. */
#pragma once

#include "project/build_run.h"

extern const BuildTool GRADLE;

gboolean gradle_is_project(const char *folder);
