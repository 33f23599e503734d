/* A file that does not compile as it stands would have every candidate rejected, and nobody would know why.
 */
#pragma once

#include "base/observer.h"
#include "java/compiler.h"

/* Compiles the file of each module's first location, and then the next ones until one compiles. The locations
 * of a file that does not are removed, with a notice. It is an error if that leaves none. */
gboolean locations_keep_compilable(GPtrArray *locations, const Project *project, Compiler *compiler,
                                   Deadline deadline, Observer *observer, GError **error);
