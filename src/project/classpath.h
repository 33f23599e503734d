#pragma once

#include <glib.h>

/* Adds the entry, or for "dir/" and a star the jars in that folder, sorted. */
void classpath_add(GStrv *classpath, const char *entry);

/* The first jar or folder that holds the file `name`, such as "org/junit/Test.class"; or NULL. */
const char *classpath_find(char *const *classpath, const char *name);
