/* Errors travel up as GError and only cli prints them. A message names the cause, then the next step. */
#pragma once

#include <glib.h>

#define JELIXIR_ERROR (jelixir_error_quark())
GQuark jelixir_error_quark(void);

typedef enum {
    ERROR_USAGE,    /* a flag or an input file is wrong */
    ERROR_PROJECT,  /* the project cannot be built, or its tests cannot be run */
    ERROR_NO_TESTS, /* it builds, but has no test to run */
    ERROR_SYSTEM,   /* the machine lacks something: a JDK, room on the disk */
    ERROR_JVM_DIED, /* a worker ended or broke the protocol */
    ERROR_DEADLINE, /* the time allowed has passed */
} ErrorCode;

/* Sets `error` and returns FALSE. */
gboolean fail(GError **error, ErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);
