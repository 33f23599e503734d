/* Puts faults into a green project, each into a copy of its own, and keeps those that a test notices. */
#pragma once

#include "tools/mine/options.h"

/* Counts in `row`, the project's part of the summary. */
gboolean inject_faults(const MineOptions *options, const char *folder, json_t *row, Observer *observer,
                       GError **error);
