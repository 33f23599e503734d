/* A benchmark as a Slurm job array. The tasks are shards of `jelixir bench` that share the results folder. */
#pragma once

#include "tools/bench/bench.h"

/* Submits the bugs that are not in `records`, waits, adds their records, and submits again what was lost. If
 * an earlier call left a job in the queue, it waits for that one first. */
gboolean slurm_run(const BenchOptions *options, const GPtrArray *bugs, json_t *records, Observer *observer,
                   GError **error);
