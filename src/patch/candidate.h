/* A candidate patch: what one schema proposes at one location. */
#pragma once

#include "java/edit.h"
#include "localize/location.h"
#include "patch/paper_features.h"

typedef enum {
    REWRITE_REPLACE, /* of the node, an expression or a statement */
    REWRITE_INSERT,  /* of a statement beside the node, which stands in a list */
    REWRITE_RETYPE,  /* of the declaration, which affects all the code in its scope */
} RewriteKind;

typedef struct {
    RewriteKind kind;
    const Node *node;
    Edit edit;
} Rewrite;

/* The same change, made to the smallest value or method name that holds it. Its text is for g_free. */
Rewrite rewrite_narrow(const Rewrite *rewrite);

typedef struct {
    const char *schema; /* its name in reports */
    const char *form;   /* which of the schema's forms */
    const Location *location;
    const Type *type; /* of its new expression, if that came from the pool */
    gboolean invents_call;
    gboolean guesses_error; /* it throws under a condition that the statement gives no reason for */
    PaperFeatures features;
    double score;    /* among the candidates of its location; higher is better */
    double priority; /* among all candidates; the search sets it */
    guint64 digest;  /* of the patched program */
    guint rewrite_count;
    Rewrite rewrites[]; /* no two overlap */
} Candidate;

/* Takes the texts of the changes. */
Candidate *candidate_new(const Location *location, const Rewrite *rewrites, guint count);
Candidate *candidate_copy(const Candidate *candidate);
void candidate_free(Candidate *candidate);

/* Its score, from 0 to 1. */
double candidate_probability(const Candidate *candidate);

/* A new array of Edit. */
GArray *candidate_edits(const Candidate *candidate);

/* The new statement on one line, or its header if it holds other statements. For g_free. */
char *candidate_code(const Candidate *candidate);
