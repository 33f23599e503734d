/* What this machine's sandbox can do. The guard enters it, to enforce ProcessSpec.writable. */
#pragma once

#include <glib.h>

#define SANDBOX_REFUSES_MOVES                                                                                \
    "this kernel's sandbox refuses to rename or link a file into another folder, so a test that does so "    \
    "fails whatever the code does. Use Linux 5.19 or later."

/* Where this is FALSE, children may write wherever the user may, and the user should be told. */
gboolean sandbox_is_available(void);

/* Whether a child can rename and link from one writable folder to another. Where it cannot, those calls fail
 * with EXDEV, and the user should be told SANDBOX_REFUSES_MOVES. May start a process. */
gboolean sandbox_allows_moves(void);
