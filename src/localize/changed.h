/* The statements of the recent change as locations. */
#pragma once

#include "evidence/recent_change.h"
#include "localize/locate.h"

/* Adds to `locations`, which stay in order of their scores, the changed statements that a failing test runs
 * and that are not among them, and the changed constants, which run no code. */
gboolean locate_changed(Workspace *workspace, const Suite *suite, const RecentChange *change,
                        GPtrArray *locations, GError **error);
