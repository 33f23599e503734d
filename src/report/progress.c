#include "report/progress.h"

#include "base/terminal.h"

#include <sys/ioctl.h>

enum {
    FRAME_MICROSECONDS = 100 * 1000,
    PLAIN_STATUS_SECONDS = 5,
    USUAL_COLUMNS = 80,
    MINUTE = 60
};

#define ERASE_LINE "\r\033[K"

struct Progress {
    Observer observer; /* first, so that a pointer to it is one to us */
    FILE *stream;
    const Palette *palette;
    Deadline deadline;
    GThread *animator; /* NULL unless live */
    GMutex lock;       /* over the stream and all below */
    GCond ending;
    gboolean has_ended;
    char *phase;
    char *status;
    gint64 phase_start;
    gint64 last_line;
};

/* Cuts the line where it would wrap, since only the last row could be erased. */
static void fit_to_terminal(GString *line, FILE *stream) {
    struct winsize size = {0};
    int room =
        (ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : USUAL_COLUMNS) - 1;
    const char *end = line->str;
    for (; *end; end = g_utf8_next_char(end)) {
        room -= g_unichar_iswide(g_utf8_get_char(end)) ? 2 : 1;
        if (room < 0)
            break;
    }
    g_strdelimit(g_string_truncate(line, (gsize)(end - line->str))->str, "\t", ' ');
}

static void append_status(GString *line, const Progress *progress) {
    if (progress->status)
        g_string_append_printf(line, ": %s", progress->status);
}

static void draw_live_line(Progress *progress) {
    if (!progress->phase)
        return;
    g_autoptr(GString) line = g_string_new(NULL);
    g_string_printf(line, "%6.1f s  %s", seconds_since(progress->phase_start), progress->phase);
    append_status(line, progress);
    if (progress->deadline != DEADLINE_NEVER) {
        int left = (int)CLAMP(-seconds_since(progress->deadline), 0, G_MAXINT);
        g_string_append_printf(line, " (%d:%02d left)", left / MINUTE, left % MINUTE);
    }
    fit_to_terminal(line, progress->stream);
    fprintf(progress->stream, "\r%s\033[K", line->str);
    fflush(progress->stream);
}

static gpointer animate(gpointer data) {
    Progress *progress = data;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);
    while (!progress->has_ended) {
        draw_live_line(progress);
        g_cond_wait_until(&progress->ending, &progress->lock, g_get_monotonic_time() + FRAME_MICROSECONDS);
    }
    return NULL;
}

/* On a terminal the live line stays behind as the phase's record. */
static void end_phase(Progress *progress) {
    if (progress->animator && progress->phase)
        fprintf(progress->stream, ERASE_LINE "%s%6.1f s  %s%s\n", progress->palette->dim,
                seconds_since(progress->phase_start), progress->phase, progress->palette->reset);
    g_clear_pointer(&progress->phase, g_free);
    g_clear_pointer(&progress->status, g_free);
}

static void on_phase(Observer *self, const char *text) {
    Progress *progress = (Progress *)self;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);
    end_phase(progress);
    progress->phase = text_neutralise_line(text);
    progress->phase_start = progress->last_line = g_get_monotonic_time();
    if (!progress->animator)
        fprintf(progress->stream, "jelixir: %s\n", progress->phase);
}

static void on_status(Observer *self, const char *text) {
    Progress *progress = (Progress *)self;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);
    g_free(progress->status);
    progress->status = text_neutralise_line(text);
    if (!progress->animator && seconds_since(progress->last_line) >= PLAIN_STATUS_SECONDS) {
        progress->last_line = g_get_monotonic_time();
        fprintf(progress->stream, "jelixir:   %s\n", progress->status);
    }
}

static void on_notice(Observer *self, const char *text) {
    Progress *progress = (Progress *)self;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);
    g_autofree char *notice = g_strchomp(text_neutralise(text));
    fprintf(progress->stream, "%s%snote:%s %s\n",
            progress->animator ? ERASE_LINE : "jelixir: ", progress->palette->yellow,
            progress->palette->reset, notice);
}

Progress *progress_new(FILE *stream, Deadline deadline) {
    Progress *progress = g_new0(Progress, 1);
    progress->observer = (Observer){on_phase, on_status, on_notice};
    progress->stream = stream;
    progress->palette = terminal_palette(stream);
    progress->deadline = deadline;
    progress->last_line = g_get_monotonic_time();
    g_mutex_init(&progress->lock);
    g_cond_init(&progress->ending);
    if (terminal_is_capable(stream))
        progress->animator = g_thread_new("progress", animate, progress);
    return progress;
}

Observer *progress_observer(Progress *progress) {
    return &progress->observer;
}

void progress_free(Progress *progress) {
    if (!progress)
        return;
    g_mutex_lock(&progress->lock);
    end_phase(progress);
    progress->has_ended = TRUE;
    g_cond_signal(&progress->ending);
    g_mutex_unlock(&progress->lock);
    if (progress->animator)
        g_thread_join(progress->animator);
    g_cond_clear(&progress->ending);
    g_mutex_clear(&progress->lock);
    g_free(progress);
}
