/* Lays one commit out as a bug, if it is one. */
#pragma once

#include "tools/mine/options.h"
#include "tools/mine/tested_commit.h"

/* Fills the bug's folder, and completes its `outcome` without saving it. `fix` is the commit's diff. */
gboolean mine_commit(const MineOptions *options, const TestedCommit *commit, const char *fix, json_t *outcome,
                     GError **error);
