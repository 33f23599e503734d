/* Classes that a change does not touch are still compiled against it. */
#pragma once

#include "evidence/recent_change.h"

/* The names whose users must be compiled again when the change is undone: constants with another value, which
 * javac copies (JLS 13.1), and methods with other signatures or overloads. For g_strfreev. */
GStrv linked_names(const RecentChange *change);
