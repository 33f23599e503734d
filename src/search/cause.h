/* Finds the hunks of the recent change that broke the failing tests, by undoing them (delta debugging). */
#pragma once

#include "evidence/recent_change.h"
#include "java/compiler.h"

/* Makes the change's hunks, marks those of the cause, and sets what it says of the tests. At the deadline it
 * keeps what it knows. */
gboolean cause_find(RecentChange *change, const Suite *suite, Compiler *compiler, Deadline deadline,
                    GError **error);
