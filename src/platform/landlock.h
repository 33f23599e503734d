/* Landlock. This file and mover.c use libc alone, since they are also loaded into JVMs. */
#pragma once

#include <stdbool.h>

/* The version of the kernel's interface; 0 if it has no Landlock. */
int landlock_version(void);

/* From now on the calling thread and what it starts may change only what is at or below these paths, and
 * write to devices such as /dev/null. A path that does not exist is passed over. Does nothing on a kernel
 * without Landlock. On failure errno says why. */
bool landlock_enter(char *const *writable);
