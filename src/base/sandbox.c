#include "base/sandbox.h"

#include "base/files.h"
#include "base/process.h"
#include "platform/landlock.h"

enum {
    PROBE_SECONDS = 60
};

gboolean sandbox_is_available(void) {
    return landlock_version() > 0;
}

/* A container or Yama may deny the mover what it needs, and only a trial shows that. */
gboolean sandbox_allows_moves(void) {
    if (landlock_version() != 1)
        return TRUE;
    g_autofree char *scratch = scratch_new(NULL);
    if (!scratch)
        return FALSE;
    ProcessSpec trial = {
        .argv = (char *[]){"/bin/sh", "-c", "command -p mkdir to && : >file && command -p ln file to", NULL},
        .folder = scratch,
        .writable = (char *[]){scratch, NULL}};
    g_autoptr(ProcessOutput) output = process_run(&trial, deadline_in(PROBE_SECONDS), NULL);
    scratch_remove(scratch);
    return output && output->status == 0;
}
