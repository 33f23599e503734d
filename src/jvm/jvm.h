/* A worker JVM and the channels to it.
 *
 * A channel carries one JSON object a line each way. The worker reads channel N from descriptor 3 + 2N and
 * writes it to 4 + 2N, so its standard streams are free for the code under test: the input is empty, and
 * only the tail of the output is kept. One thread at a time may use a channel. */
#pragma once

#include "base/json.h"
#include "base/process.h"

typedef struct Jvm Jvm;

/* `spec->argv` is the whole java command line. Returns without waiting for the JVM to boot. */
Jvm *jvm_start(const ProcessSpec *spec, guint channels, GError **error);

/* Kills the JVM and whatever it started. */
void jvm_free(Jvm *jvm);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Jvm, jvm_free)

/* Kills the JVM from any thread, so that those who wait for it get ERROR_JVM_DIED. */
void jvm_kill(Jvm *jvm);

gboolean jvm_send(Jvm *jvm, guint channel, const json_t *message, GError **error);

/* The next message. Fails with ERROR_DEADLINE, or with ERROR_JVM_DIED and the JVM's last output. */
json_t *jvm_receive(Jvm *jvm, guint channel, Deadline deadline, GError **error);
