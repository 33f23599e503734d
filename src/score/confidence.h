/* The chance that a plausible patch is right, from its weight and those of the others. */
#pragma once

#include "score/weights.h"

/* What turns weights into a chance. */
typedef struct {
    double unseen_fix;  /* the weight of a fix that no source makes */
    double near_rivals; /* how much a lesser rival at the same statement counts; many are the same fix */
    double far_rivals;  /* and one at another, which shows that the tests do not even settle the place */
    double temperature; /* divides the logarithm of the odds; at most 1 leaves them as they are */
} Calibration;

typedef struct {
    Calibration usual;
    Calibration of_change; /* for a patch that edits the recent change, whose faults are mostly slips */
    double rival_margin;   /* how far below the last reported patch others still count */
    double least;          /* below this chance a patch is only a guess */
} Confidence;

typedef struct {
    double weight;
    guint64 statement;     /* any number that tells statements apart */
    double spellings;      /* the chance of its other spellings together, as a share of its own */
    gboolean edits_change; /* matters only for the one that is scored */
} Contender;

Confidence confidence_of(const Weights *weights);

/* That number for the statement that starts on this line. */
guint64 statement_key(const char *path, guint line);

/* Of `contenders`, whose weights fall, the first `reported` are patches. Gives how many count, with the
 * rivals. */
guint confidence_count_contenders(const Confidence *confidence, const Contender *contenders, guint count,
                                  guint reported);

/* From 0 to 1. `own` is among the contenders. */
double confidence_among(const Confidence *confidence, Contender own, const Contender *contenders,
                        guint count);

/* The same for the first, among its rivals. */
double confidence_of_best(const Confidence *confidence, const Contender *contenders, guint count);

/* The chance that two parts with these scores are both right. The temperature counts once, not for each. */
double confidence_of_both(const Confidence *confidence, double one, double other);
