/* How a project's files differ from a revision. The repository is only read. */
#pragma once

#include "corpus/baseline.h"

/* The change since the first of the baselines, an array of BaseRevision, after which code, a resource or a
 * build file has changed. Without an error, NULL if there is none. */
RecentChange *working_tree_change(const Project *project, const GArray *baselines, GError **error);
