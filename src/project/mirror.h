/* Keeps our copy of a project and the build's own alike. Their paths are equally long, so that one can be
 * written over the other wherever a build has put it into a file. */
#pragma once

#include "project/project.h"

#define MIRROR_OURS "work"
#define MIRROR_BUILDS "real"

/* Each copies the files that are new or differ in size or time. */
gboolean mirror_to_build(const Project *project, GError **error);
gboolean mirror_from_build(const Project *project, GError **error);

/* The text of a file that the build wrote, with our paths for its own; empty if there is none. For g_free. */
char *mirror_read(const Project *project, const char *path);

/* Writes `to` over each `from` in the data. They are equally long. Whether there was any. */
gboolean paths_relocate(char *data, gsize size, const char *from, const char *to);
