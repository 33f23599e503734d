/* Repairs many bugs, each in a process of its own, and sums up the outcome. */
#pragma once

#include "base/observer.h"
#include "tools/bench/record.h"

#define DEFAULT_RESULTS "bench-results"

typedef enum {
    BENCH_RESUME,  /* repair the bugs that have no result yet */
    BENCH_AGAIN,   /* repair all, and replace their results */
    BENCH_SUMMARY, /* repair none */
} BenchMode;

typedef struct {
    const char *manifest;
    const char *labels; /* may be NULL */
    const char *results;
    RowSelection selection;
    BenchMode mode;
    Runner runner;
    char *const *joined; /* other folders of results, which are first copied into `results`; may be NULL */
    gboolean on_slurm;
    char *const *slurm_arguments; /* for sbatch; may be NULL */
} BenchOptions;

/* The summary, as in bench/summary.h. */
json_t *bench_run(const BenchOptions *options, Observer *observer, GError **error);
