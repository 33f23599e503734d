#pragma once

#include "java/unit.h"
#include "patch/features.h"
#include "patch/finding.h"
#include "project/project.h"

/* A statement at which to try repairs. */
typedef struct {
    const Node *statement;
    const Module *module;
    guint line;
    double score;  /* its suspiciousness, from 0 to 1 */
    GArray *tests; /* of guint, ascending: the tests that run it; NULL if that is not known */
    Finding finding;
    /* The rest is known once the scorer has ranked it. */
    gboolean is_missed;   /* by some failing test, which no edit here alone can mend */
    gboolean is_on_stack; /* of a failure */
    Features features;
    double prior; /* the logarithm of the chance that the fault is here */
} Location;

/* Whether it declares a constant (JLS 4.12.4), which javac copies to wherever it is used. */
gboolean location_is_constant(const Location *location);

Location *location_copy(const Location *location);
void location_free(Location *location);

/* Whether the test of that index runs it, or may. */
gboolean location_is_run_by(const Location *location, guint test);
