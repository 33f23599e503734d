#pragma once

#include "java/unit.h"
#include "project/project.h"

/* A statement at which to try repairs. */
typedef struct {
    const Node *statement;
    const Module *module;
    guint line;
    double score;  /* its suspiciousness, from 0 to 1 */
    GArray *tests; /* of guint, ascending: the tests that run it; NULL if that is not known */
    /* Only the default preset knows the rest. */
    gboolean is_missed;   /* by some failing test, which no edit here alone can mend */
    gboolean is_on_stack; /* of a failure */
    double prior;         /* the logarithm of the chance that the fault is here */
} Location;

/* Whether the test of that index runs it, or may. */
gboolean location_is_run_by(const Location *location, guint test);
