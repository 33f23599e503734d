/* Landlock, which is what enforces ProcessSpec.writable. */
#pragma once

#include <glib.h>

/* Where this is FALSE, children may write wherever the user may, and the user should be told. */
gboolean sandbox_is_available(void);

/* From now on the calling thread and what it starts may change only what is at or below these paths, and
 * write to devices such as /dev/null. A path that does not exist is passed over. Does nothing on a kernel
 * without Landlock. On failure errno says why. */
gboolean sandbox_enter(char *const *writable);
