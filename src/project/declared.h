/* What Ant files and POMs say of libraries and tests, read without running their tools. */
#pragma once

#include <glib.h>

/* The file names of the jars that the Ant file in `folder` and its imports name, then those of its POM. */
GStrv declared_jars(const char *folder);

/* Those of the `classes` whose sources are in the Ant file's fileset of this id. NULL if it has none. */
GStrv declared_classes(const char *ant_file, const char *fileset, char *const *classes);
