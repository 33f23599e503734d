/* Runs plausible candidates once more, to see what values their new code takes. */
#pragma once

#include "validate/batch.h"

/* Gives a behaviour to each plausible candidate of the batch that has a trace point, unless its reporter does
 * not compile or no failing test runs in the warm JVM. */
gboolean batch_trace(const Workbench *workbench, const GPtrArray *batch, GError **error);
