/* Version 1 of Landlock (Linux 5.13 to 5.18) refuses every rename and link from one folder to another, even
 * among the writable ones. So there seccomp hands these calls to a thread outside the sandbox, which makes
 * those that later versions allow and leaves the rest to Landlock. */
#pragma once

/* Call it before landlock_enter, in a process that outlives the confined ones and is their ancestor, which
 * lets it read their memory. It serves the calling thread and what that starts. Where it is not needed or
 * cannot work, it does nothing. `writable` must stay valid for ever. */
void mover_start(char *const *writable);
