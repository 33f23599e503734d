/* The way from the requests of tester_requests.c to the JVMs that tester_jvm.c keeps. */
#pragma once

#include "suite/test_jvm.h"
#include "validate/tester_jvm.h"

/* A reply is due this often, so that progress shows and a death loses little. */
#define REPLY_SECONDS 0.25

typedef struct {
    TestJvm *jvm;
    RunLimits *described; /* by test index */
    gboolean *is_described;
    gboolean has_batch;
    gboolean has_judged;
} Warm;

struct WarmJvms {
    const Suite *suite;
    const RunLimits *limits;
    const char *overlay;
    const Trial *trials;
    guint trial_count;
    Deadline deadline;
    guint lost;
    gboolean has_cached_sites;
    RunCost *costs; /* by test index */
    GMutex lock;    /* over `cancelled`, and over changes to Warm.jvm */
    gboolean cancelled;
    Warm by_module[];
};

/* The module's JVM, once it is ready. */
Warm *warm_jvms_await(WarmJvms *jvms, const Module *module, GError **error);

/* Completes and sends the request. NULL if the JVM died or hung, or if the search is over. */
json_t *warm_jvms_ask(WarmJvms *jvms, Warm *warm, json_t *request, gboolean uses_batch,
                      const Test *const *tests, guint count);

/* To be called with each reply, also with NULL. */
void warm_jvms_end_if_spent(WarmJvms *jvms, const Module *module, const json_t *reply);
