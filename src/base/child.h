/* A program that runs under the guard (src/platform/guard), which ends it and all its descendants when told
 * to or when the engine is gone. The common ground of process_run, the JVMs and the scratch folders. */
#pragma once

#include "base/process.h"

typedef struct Child Child;

/* The program gets empty input, `out` and `err`, and `extra` as its descriptors from 3 up. The caller still
 * owns them all. */
Child *child_start(const ProcessSpec *spec, int out, int err, const int *extra, guint extra_count,
                   GError **error);

/* A guard that removes `folder` when it is ended. */
Child *child_start_sweeper(const char *folder, GError **error);

/* Any thread may kill or wait, any number of times. The status is the exit code, or 128 + the signal. */
void child_kill(Child *child);
int child_wait(Child *child);

/* Kills and waits. */
void child_free(Child *child);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Child, child_free)

/* For a process that is about to exit: ends every child, newest first. From then on, a thread that starts
 * or waits for one sleeps for ever, so that it cannot report these deaths as failures. */
void children_end_all(void);
