#include "base/pipe.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum {
    PIPE_CHUNK = 64 * 1024
};

gboolean pipe_open(Pipe *pipe, GError **error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return fail(error, ERROR_SYSTEM, "cannot open a pipe: %s. Try fewer --jobs.", g_strerror(errno));
    *pipe = (Pipe){ends[0], ends[1]};
    return TRUE;
}

void pipe_close_end(int *end) {
    if (*end >= 0)
        close(*end);
    *end = -1;
}

void pipe_close(Pipe *pipe) {
    pipe_close_end(&pipe->read);
    pipe_close_end(&pipe->write);
}

gboolean pipe_read(const Pipe *pipe, GString *buffer) {
    gsize length = buffer->len;
    g_string_set_size(buffer, length + PIPE_CHUNK);
    ssize_t count = TEMP_FAILURE_RETRY(read(pipe->read, buffer->str + length, PIPE_CHUNK));
    g_string_truncate(buffer, length + (gsize)MAX(count, 0));
    return count > 0;
}

gboolean pipe_read_tail(const Pipe *pipe, GString *buffer, gsize limit) {
    gboolean is_open = pipe_read(pipe, buffer);
    if (buffer->len > limit)
        g_string_erase(buffer, 0, (gssize)(buffer->len - limit / 2));
    return is_open;
}

gboolean poll_until(struct pollfd *descriptors, guint count, Deadline deadline) {
    for (;;) {
        gint64 left = MAX(deadline - g_get_monotonic_time(), 0);
        struct timespec timeout = {left / G_USEC_PER_SEC, left % G_USEC_PER_SEC * 1000};
        int ready = ppoll(descriptors, count, deadline == DEADLINE_NEVER ? NULL : &timeout, NULL);
        if (ready >= 0 || errno != EINTR)
            return ready > 0;
    }
}
