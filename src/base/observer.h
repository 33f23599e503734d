/* How the lower layers say what they are doing without printing. Any thread may call; NULL is silent. */
#pragma once

#include <glib.h>

typedef struct Observer Observer;
struct Observer {
    void (*phase)(Observer *self, const char *text);  /* a new step has begun */
    void (*status)(Observer *self, const char *text); /* how far that step is; replaces the last status */
    void (*notice)(Observer *self, const char *text); /* something that the user should read */
};

void observer_phase(Observer *observer, const char *format, ...) G_GNUC_PRINTF(2, 3);
void observer_status(Observer *observer, const char *format, ...) G_GNUC_PRINTF(2, 3);
void observer_notice(Observer *observer, const char *format, ...) G_GNUC_PRINTF(2, 3);
