/* What the code before a statement shows about a variable being null. */
#pragma once

#include "java/node.h"

/* Whether the local or parameter of that name cannot be null at `statement`: its method never assigns it
 * again, and has dereferenced it, or has left if it was null. */
gboolean nullness_is_excluded(const Node *statement, const char *name);
