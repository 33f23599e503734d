/* Shows what an Observer hears. A terminal gets one live line with the phase, its status and the time; any
 * other stream gets plain lines, with a status every few seconds at most. */
#pragma once

#include "base/deadline.h"
#include "base/observer.h"

#include <stdio.h>

typedef struct Progress Progress;

/* `deadline` is for showing the time left, and may be DEADLINE_NEVER. */
Progress *progress_new(FILE *stream, Deadline deadline);
Observer *progress_observer(Progress *progress);

/* Ends the live line. Do this before printing anything else. */
void progress_free(Progress *progress);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Progress, progress_free)
