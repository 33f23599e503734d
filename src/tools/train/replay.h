/* What a repair would have printed with other weights, worked out from its recorded run. */
#pragma once

#include "score/confidence.h"
#include "tools/train/run_table.h"

/* For each of the run's rows of locations, the logarithm of the chance of one of them. For g_free. */
double *replay_priors(const Run *run, const Weights *weights);

/* The distinct patches that a search would have found. */
typedef struct {
    const PatchRow *best;  /* however unlikely; NULL if none is plausible */
    const PatchRow *first; /* within the limits of a search; may be NULL */
    GArray *contenders;    /* of Contender, from that one on */
} Contest;

Contest contest_of(const Run *run, const Weights *weights);
void contest_clear(Contest *contest);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Contest, contest_clear)

/* The negative logarithm of the chance that the score gave to the first patch's label; 0 without one. */
double contest_loss(const Contest *contest, const Confidence *confidence);

typedef struct {
    const PatchRow *best;    /* however unlikely; NULL if none is plausible */
    const PatchRow *first;   /* within the limits of a search, be it only a guess; may be NULL */
    double score;            /* of that one */
    const PatchRow *printed; /* that one, unless it is a guess */
    double loss;
} Replay;

Replay replay_run(const Run *run, const Weights *weights);
