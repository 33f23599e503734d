/* The sources that a run works on, read and typed on demand. */
#pragma once

#include "java/analysis.h"

typedef struct Workspace Workspace;

/* Borrows both. */
Workspace *workspace_new(const Project *project, Compiler *compiler);
void workspace_free(Workspace *workspace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Workspace, workspace_free)

/* Hands javac these editable files together, which is far cheaper than one by one. */
gboolean workspace_open(Workspace *workspace, const GPtrArray *paths, GError **error);

/* The typed tree of an editable file, which the workspace owns. `path` is relative to the project. */
const Unit *workspace_unit(Workspace *workspace, const char *path, GError **error);
