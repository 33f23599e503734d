/* The one expression by which a candidate's behaviour is seen, and the programs that report its values. */
#pragma once

#include "patch/candidate.h"

#define TRACE_SAW "jelixir.runtime.Trace.$saw("

typedef struct {
    Traced traced;
    const Node *node;    /* the expression without the patch; NULL for a new condition */
    gboolean is_guard;   /* the new condition stands around old code, which it used to let through */
    char *code;          /* the expression with the patch */
    Candidate *reporter; /* the candidate, with that expression passed through Trace.$saw */
} TracePoint;

/* FALSE if the candidate changes no expression and adds no condition. */
gboolean trace_point_of(const Candidate *candidate, TracePoint *point);
void trace_point_clear(TracePoint *point);

/* A new candidate that reports the values of the point's node, and changes nothing. */
Candidate *trace_point_original(const TracePoint *point);

gboolean node_can_be_traced(const Node *node);

/* These pass an expression through Trace.$saw, and let what it gives for `true` decide whether a statement
 * runs. */
Rewrite rewrite_to_report(const Node *node);
Rewrite rewrite_to_report_running(const Node *statement);
