/* Tests that the project wrote after a fix can tell that fix from a patch that only passes the tests of its
 * day. */
#pragma once

#include "tools/mine/reproduction.h"
#include "tools/mine/tested_commit.h"

/* Sets `later` to a late commit whose versions of this one's test files have grown, and compile against the
 * reproduced project; or to NULL. It is for g_free. */
gboolean later_tests_find(const TestedCommit *commit, const Reproduction *reproduction, char **later,
                          GError **error);
