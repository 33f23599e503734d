/* Turns candidates into verdicts, on several threads. */
#pragma once

#include "java/compiler.h"
#include "validate/judgement.h"

typedef enum {
    VALIDATOR_FAST,
    VALIDATOR_PLAIN,
} ValidatorKind;

typedef struct Validator Validator;

/* Job N uses the compiler's channel N + 1. No verdict is given after the deadline. */
Validator *validator_new(ValidatorKind kind, const Suite *suite, Compiler *compiler, guint jobs,
                         Deadline deadline, GError **error);

/* Before the first round: plausible candidates are to get a behaviour, if the validator is the fast one. */
void validator_trace(Validator *validator);

/* Abandons the rounds that are under way, which may be freed after this. */
void validator_free(Validator *validator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Validator, validator_free)

/* Some candidates that are judged in the background. */
typedef struct {
    Judgement *judgements;
    guint count;
    gboolean first_only; /* those after the first plausible one may be left without a verdict */
    gboolean is_urgent;  /* it goes before the rounds that are waiting */
    gboolean is_paused;  /* for the caller: it has ended with verdicts missing; validator_start clears this */
    double frontier;     /* for the caller too */
    double seconds;      /* that the jobs have spent on it, together */

    /* The validator's own. */
    guint pending;
    guint first_plausible;
} Round;

/* Starts on the judgements that have no verdict yet. The round must stay in place until it has ended. */
void validator_start(Validator *validator, Round *round);
gboolean validator_wait(Validator *validator, Round *round, GError **error);

/* Notes that the reference found `test` to reject a candidate that had seemed plausible. */
void validator_add_killing_test(Validator *validator, const Test *test);

/* While it is held it starts no batch, and leaves the processors to something more urgent. */
void validator_hold(Validator *validator, gboolean is_held);
