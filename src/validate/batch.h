/* Candidates that are compiled together and then tested in one warm JVM. */
#pragma once

#include "validate/assembly.h"
#include "validate/screening.h"
#include "validate/tester.h"

/* Groups the judgements that have no verdict yet into arrays of Judgement pointers, each in the given order.
 * The grouping depends on nothing else, so that any number of jobs gives the same verdicts. */
GPtrArray *batches_plan(Judgement *judgements, guint count);

/* What one job works with. */
typedef struct {
    const Suite *suite;
    Compiler *compiler;
    guint channel;
    Tester *tester;
    const char *runtime; /* the jar of the switch */
    Deadline deadline;
    Screening *screening; /* only batch_judge needs it */
} Workbench;

/* As `assemble`, in a folder of its own. The assembly needs only its `use`, `data`, `with_watches` and
 * `doubtful`. */
gboolean workbench_assemble(const Workbench *workbench, Assembly assembly, const GPtrArray *batch,
                            GError **error);

/* The same for each batch of the judgements that have no verdict yet. */
gboolean workbench_assemble_all(const Workbench *workbench, Assembly assembly, Judgement *judgements,
                                guint count, GError **error);

typedef gboolean (*WorkbenchUse)(const Workbench *workbench, gconstpointer data, GError **error);

/* Calls `use` with a tester of its own and the compiler's channel 1. Running out of time is no failure. */
gboolean workbench_lend(const Suite *suite, Compiler *compiler, Deadline deadline, WorkbenchUse use,
                        gconstpointer data, GError **error);

/* A Trial for each judgement of an assembled batch, with its id, site and patience. For g_free. */
Trial *batch_trials(const GPtrArray *batch, const Schemata *schemata);

/* With `first_only`, those after the first plausible one may be left without a verdict. */
gboolean batch_judge(const Workbench *workbench, GPtrArray *batch, gboolean first_only, GError **error);
