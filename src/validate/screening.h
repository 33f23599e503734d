/* One compile error makes javac compile its whole batch again. So the kinds of edit that have had errors are
 * compiled first by themselves, where that is expected to cost less. No verdict depends on it. */
#pragma once

#include "validate/judgement.h"

typedef struct Screening Screening;

Screening *screening_new(void);
void screening_free(Screening *screening);

/* Learns from the verdicts of a batch of Judgement. */
void screening_note(Screening *screening, const GPtrArray *batch);

/* A new array with the judgements of `batch` that are worth compiling first; often none. */
GPtrArray *screening_select(const Screening *screening, const GPtrArray *batch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Screening, screening_free)
