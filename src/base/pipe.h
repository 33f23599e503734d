/* Pipes to and from children. */
#pragma once

#include "base/deadline.h"

#include <poll.h>

/* An end is -1 once it is closed. */
typedef struct {
    int read;
    int write;
} Pipe;

#define PIPE_CLOSED ((Pipe){-1, -1})

gboolean pipe_open(Pipe *pipe, GError **error);
void pipe_close_end(int *end);
void pipe_close(Pipe *pipe);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pipe, pipe_close)

/* Appends what one read gives. FALSE at the end of the stream. */
gboolean pipe_read(const Pipe *pipe, GString *buffer);

/* The same, but the buffer forgets its start so as to stay within `limit` bytes. */
gboolean pipe_read_tail(const Pipe *pipe, GString *buffer, gsize limit);

/* Waits until one of the descriptors is ready. FALSE if none is by the deadline. */
gboolean poll_until(struct pollfd *descriptors, guint count, Deadline deadline);
