#pragma once

#include <glib.h>

/* A point on the monotonic clock, in microseconds. */
typedef gint64 Deadline;
#define DEADLINE_NEVER G_MAXINT64

static inline Deadline deadline_in(double seconds) {
    return g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
}

/* The point at which `share` of the time until `deadline` has passed. */
static inline Deadline deadline_share(Deadline deadline, double share) {
    gint64 now = g_get_monotonic_time();
    return deadline == DEADLINE_NEVER ? deadline : now + (gint64)(share * (double)MAX(deadline - now, 0));
}

static inline gboolean deadline_passed(Deadline deadline) {
    return g_get_monotonic_time() >= deadline;
}

static inline double seconds_since(gint64 start) {
    return (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
}

/* Reads the value of --timeout: "90s", "1.5m", "1h30m", or a bare number of seconds. */
gboolean duration_parse(const char *text, double *seconds, GError **error);
