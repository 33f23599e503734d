/* A project without a build tool: flags or conventions describe it, and javac builds it. */
#pragma once

#include "project/build.h"

/* Whether the folder has sources and tests in places where projects usually keep them. */
gboolean plain_is_conventional(const char *folder);

/* Builds the project that `options` describe; its build arguments and JVM arguments are not read.
 * Returns its one module, which `build` owns. */
Module *plain_build(Build *build, const ProjectOptions *options, GError **error);

/* Sets the module's roots by --src and --tests, or by where projects usually keep them. */
gboolean plain_find_roots(const Build *build, Module *module, GError **error);

/* The entries of `classpath`, or if that is NULL the jars where projects usually keep them. */
GStrv plain_find_libraries(Build *build, const char *classpath);

/* That of --encoding, or else one in which all the module's Java files can be read. For g_free. */
char *plain_guess_encoding(Build *build, const Module *module);
