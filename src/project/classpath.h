#pragma once

#include <glib.h>

/* Adds the entry, or for "dir/" and a star the jars in that folder, sorted. */
void classpath_add(GStrv *classpath, const char *entry);

/* Adds every jar below the folder, at any depth. */
void classpath_add_tree(GStrv *classpath, const char *folder);

/* The first jar or folder that holds the file `name`, such as "org/junit/Test.class"; or NULL. */
const char *classpath_find(char *const *classpath, const char *name);

/* The jar of the agent that Mockito would attach by itself, through a socket in /tmp, where a confined JVM
 * may not write; or NULL. */
const char *classpath_find_mocking_agent(char *const *classpath);
