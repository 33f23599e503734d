/* The clauses that can be added to a condition at one place. */
#pragma once

#include "generate/site/site.h"

typedef struct {
    char *text;
    enum {
        CLAUSE_BOOLEAN, /* a boolean repair expression, or its negation */
        CLAUSE_NULL,    /* a comparison with null */
        CLAUSE_COMPARISON,
    } kind;
    double score;
} Clause;

/* An array of Clause, for code where `node` stands; the site owns it. */
const GPtrArray *site_clauses(Site *site, const Node *node);
