/* The scratch copy of a project. */
#pragma once

#include "project/project.h"

typedef struct Copy Copy;

/* Copies the project's folder to its root, without version control and build output. A link to a place
 * in the folder leads to that place in the copy; any other link is replaced by what it leads to. */
Copy *copy_make(const Project *project, Deadline deadline, GError **error);
void copy_free(Copy *copy);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Copy, copy_free)

/* A digest of the names, modes and contents of all that was copied. */
const char *copy_digest(const Copy *copy);

/* The files, links and folders that are new or were written since, relative to the root, parents first. */
GStrv copy_changes(const Copy *copy);

/* Copies one file with its mode and time, making its folders first. `digest` may be NULL. */
gboolean copy_file(const char *from, const char *to, GChecksum *digest, GError **error);
