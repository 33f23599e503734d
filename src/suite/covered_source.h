/* Which of the project's source files a class that ran was compiled from. */
#pragma once

#include "project/project.h"

/* `key` is "place:pkg/File.java", as in coverage.h. Gives the path from the project's root, for g_free; NULL
 * for code that no patch may change. */
char *covered_source_path(const Project *project, const char *key);
