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
    double score; /* once they are in order: 0 for the best of each kind, and about 1 less for each next */
} Clause;

/* An array of Clause, for code where `node` stands; the site owns it. */
const GPtrArray *site_clauses(Site *site, const Node *node);

/* A new array of those whose score is among the best `turns`. */
GPtrArray *site_best_clauses(Site *site, const Node *node, guint turns);

/* How tightly the text of a clause binds, or else something looser. */
Binding clause_binding(const char *text);
