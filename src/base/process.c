#include "base/process.h"

#include "base/child.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/pipe.h"

void process_output_free(ProcessOutput *output) {
    if (!output)
        return;
    g_string_free(output->out, TRUE);
    g_string_free(output->err, TRUE);
    g_free(output);
}

/* Reads both streams to their ends. FALSE if the deadline comes first. */
static gboolean collect(Pipe *out, Pipe *err, ProcessOutput *output, Deadline deadline) {
    while (out->read >= 0 || err->read >= 0) {
        struct pollfd streams[] = {{out->read, POLLIN, 0}, {err->read, POLLIN, 0}};
        if (deadline_passed(deadline) || !poll_until(streams, G_N_ELEMENTS(streams), deadline))
            return FALSE;
        if (streams[0].revents && !pipe_read_tail(out, output->out, LIMIT_OUTPUT_BYTES))
            pipe_close(out);
        if (streams[1].revents && !pipe_read_tail(err, output->err, LIMIT_OUTPUT_BYTES))
            pipe_close(err);
    }
    return TRUE;
}

ProcessOutput *process_run(const ProcessSpec *spec, Deadline deadline, GError **error) {
    g_auto(Pipe) out = PIPE_CLOSED;
    g_auto(Pipe) err = PIPE_CLOSED;
    if (!pipe_open(&out, error) || !pipe_open(&err, error))
        return NULL;
    g_autoptr(Child) child = child_start(spec, out.write, err.write, NULL, 0, error);
    if (!child)
        return NULL;
    pipe_close_end(&out.write);
    pipe_close_end(&err.write);

    g_autoptr(ProcessOutput) output = g_new(ProcessOutput, 1);
    *output = (ProcessOutput){.out = g_string_new(NULL), .err = g_string_new(NULL)};
    /* The guard holds both streams open, so they end only when the program has. */
    if (!collect(&out, &err, output, deadline)) {
        fail(error, ERROR_DEADLINE, "%s did not finish in the time allowed. Give a longer --timeout.",
             spec->argv[0]);
        return NULL;
    }
    output->status = child_wait(child);
    return g_steal_pointer(&output);
}
