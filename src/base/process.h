/* Child processes. None of them, and none of their descendants, outlives the engine. Thread-safe. */
#pragma once

#include "base/deadline.h"

enum {
    EXIT_SIGNAL_BASE = 128
};

typedef struct {
    char *const *argv;
    const char *folder;       /* NULL: the current one */
    char *const *environment; /* NAME=value, or NAME to unset it, on top of ours; may be NULL */
    char *const *writable;    /* if not NULL, the only folders in which the child may change anything */
} ProcessSpec;

typedef struct {
    int status;   /* the exit code, or 128 + the signal */
    GString *out; /* standard output */
    GString *err; /* standard error */
} ProcessOutput;

void process_output_free(ProcessOutput *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ProcessOutput, process_output_free)

/* Runs to the end with empty input. A status other than 0 is no error; a missing program and the
 * deadline are. Of a flood of output the end is kept. What the program leaves running is killed. */
ProcessOutput *process_run(const ProcessSpec *spec, Deadline deadline, GError **error);
