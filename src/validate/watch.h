/* Many candidates differ only in one expression that has no effect. Its value can be asked for just before
 * the statement, so one candidate's run shows which others would have done the same. */
#pragma once

#include "patch/candidate.h"

typedef struct {
    const Node *statement;
    char *expression;
    char *frame; /* the rest of the edit; the same for candidates that are alike if their values are */
} Watch;

/* FALSE if the candidate is not of that kind. */
gboolean watch_of(const Candidate *candidate, Watch *watch);
void watch_clear(Watch *watch);
