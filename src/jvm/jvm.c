#include "jvm/jvm.h"

#include "base/child.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/pipe.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

enum {
    TAIL_BYTES = 8 * 1024, /* room for a stack trace or the JVM's report of its crash */
    STALL_SECONDS = 300,   /* a worker that takes no byte for so long counts as dead */
};

typedef struct {
    Pipe requests;
    Pipe replies;
    GString *received;
    gsize consumed; /* where the next message starts in `received` */
    gsize scanned;  /* no newline lies between `consumed` and here */
} Channel;

struct Jvm {
    Child *child;
    Pipe output;
    GString *tail; /* the drainer's, until it is joined */
    GThread *drainer;
    GMutex joining;
    guint channel_count;
    Channel channels[];
};

static gpointer drain_output(gpointer data) {
    Jvm *jvm = data;
    while (pipe_read_tail(&jvm->output, jvm->tail, TAIL_BYTES))
        continue;
    return NULL;
}

static Jvm *jvm_new(guint channels) {
    Jvm *jvm = g_malloc0(sizeof(Jvm) + channels * sizeof(Channel));
    jvm->output = PIPE_CLOSED;
    jvm->tail = g_string_new(NULL);
    g_mutex_init(&jvm->joining);
    jvm->channel_count = channels;
    for (guint i = 0; i < channels; i++)
        jvm->channels[i] = (Channel){PIPE_CLOSED, PIPE_CLOSED, g_string_new(NULL), 0, 0};
    return jvm;
}

Jvm *jvm_start(const ProcessSpec *spec, guint channels, GError **error) {
    /* Writing to a dead worker must be an error, not our own death. */
    signal(SIGPIPE, SIG_IGN);
    g_autoptr(Jvm) jvm = jvm_new(channels);
    g_autoptr(GArray) theirs = g_array_new(FALSE, FALSE, sizeof(int));
    for (Channel *channel = jvm->channels; channel < jvm->channels + channels; channel++) {
        if (!pipe_open(&channel->requests, error) || !pipe_open(&channel->replies, error))
            return NULL;
        fcntl(channel->requests.write, F_SETFL, O_NONBLOCK);
        g_array_append_val(theirs, channel->requests.read);
        g_array_append_val(theirs, channel->replies.write);
    }
    if (!pipe_open(&jvm->output, error))
        return NULL;
    jvm->child =
        child_start(spec, jvm->output.write, jvm->output.write, (int *)theirs->data, theirs->len, error);
    if (!jvm->child)
        return NULL;
    for (guint i = 0; i < channels; i++) {
        pipe_close_end(&jvm->channels[i].requests.read);
        pipe_close_end(&jvm->channels[i].replies.write);
    }
    pipe_close_end(&jvm->output.write);
    jvm->drainer = g_thread_new("jvm output", drain_output, jvm);
    return g_steal_pointer(&jvm);
}

void jvm_kill(Jvm *jvm) {
    child_kill(jvm->child);
}

/* Gives the exit status, and leaves the tail complete. */
static int jvm_end(Jvm *jvm) {
    child_kill(jvm->child);
    int status = child_wait(jvm->child);
    g_mutex_lock(&jvm->joining);
    if (jvm->drainer)
        g_thread_join(g_steal_pointer(&jvm->drainer));
    g_mutex_unlock(&jvm->joining);
    return status;
}

void jvm_free(Jvm *jvm) {
    if (!jvm)
        return;
    if (jvm->child)
        jvm_end(jvm);
    child_free(jvm->child);
    for (guint i = 0; i < jvm->channel_count; i++) {
        pipe_close(&jvm->channels[i].requests);
        pipe_close(&jvm->channels[i].replies);
        g_string_free(jvm->channels[i].received, TRUE);
    }
    pipe_close(&jvm->output);
    g_string_free(jvm->tail, TRUE);
    g_mutex_clear(&jvm->joining);
    g_free(jvm);
}

static gboolean give_up(Jvm *jvm, const char *reason, GError **error) {
    int status = jvm_end(jvm);
    g_autofree char *tail = g_strstrip(g_utf8_make_valid(jvm->tail->str, (gssize)jvm->tail->len));
    return fail(error, ERROR_JVM_DIED, "a worker JVM %s (exit status %d)%s%s", reason, status,
                *tail ? ". Its last output:\n" : "", tail);
}

static gboolean take_replies(Jvm *jvm, Channel *channel, GError **error) {
    g_string_erase(channel->received, 0, (gssize)channel->consumed);
    channel->scanned -= channel->consumed;
    channel->consumed = 0;
    if (channel->received->len > LIMIT_MESSAGE_BYTES)
        return give_up(jvm, "sent a message larger than the limit", error);
    return pipe_read(&channel->replies, channel->received) || give_up(jvm, "ended", error);
}

/* Takes replies meanwhile, for the worker may be waiting to write them before it reads on. */
static gboolean await_room(Jvm *jvm, Channel *channel, GError **error) {
    struct pollfd ends[] = {{channel->requests.write, POLLOUT, 0}, {channel->replies.read, POLLIN, 0}};
    if (!poll_until(ends, G_N_ELEMENTS(ends), deadline_in(STALL_SECONDS)))
        return give_up(jvm, "stopped reading", error);
    return !ends[1].revents || take_replies(jvm, channel, error);
}

static int append_json(const char *text, size_t length, void *line) {
    g_string_append_len(line, text, (gssize)length);
    return 0;
}

gboolean jvm_send(Jvm *jvm, guint channel, const json_t *message, GError **error) {
    g_autoptr(GString) line = g_string_new(NULL);
    if (json_dump_callback(message, append_json, line, JSON_COMPACT) != 0)
        return fail(error, ERROR_USAGE,
                    "a name or a path is not valid UTF-8, so Java cannot use it. Rename it.");
    g_string_append_c(line, '\n');
    for (gsize sent = 0; sent < line->len;) {
        ssize_t count = write(jvm->channels[channel].requests.write, line->str + sent, line->len - sent);
        if (count >= 0)
            sent += (gsize)count;
        else if (errno != EAGAIN && errno != EINTR)
            return give_up(jvm, "ended", error);
        else if (!await_room(jvm, &jvm->channels[channel], error))
            return FALSE;
    }
    return TRUE;
}

/* Leaves `scanned` just past the newline that ends the next message. */
static gboolean await_line(Jvm *jvm, Channel *channel, Deadline deadline, GError **error) {
    for (;;) {
        const GString *received = channel->received;
        const char *newline =
            memchr(received->str + channel->scanned, '\n', received->len - channel->scanned);
        channel->scanned = newline ? (gsize)(newline + 1 - received->str) : received->len;
        if (newline)
            return TRUE;
        if (!poll_until(&(struct pollfd){channel->replies.read, POLLIN, 0}, 1, deadline))
            return fail(error, ERROR_DEADLINE,
                        "a worker JVM did not answer in the time allowed. Give a longer --timeout.");
        if (!take_replies(jvm, channel, error))
            return FALSE;
    }
}

json_t *jvm_receive(Jvm *jvm, guint channel, Deadline deadline, GError **error) {
    Channel *from = &jvm->channels[channel];
    if (!await_line(jvm, from, deadline, error))
        return NULL;
    json_error_t problem;
    json_t *message = json_loadb(from->received->str + from->consumed, from->scanned - from->consumed,
                                 JSON_ALLOW_NUL, &problem);
    from->consumed = from->scanned;
    if (!message) {
        g_autofree char *reason = g_strdup_printf("sent a damaged message: %s", problem.text);
        give_up(jvm, reason, error);
    }
    return message;
}
