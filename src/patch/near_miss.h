/* A rejected candidate whose run shows that it may be one half of the fix. */
#pragma once

#include "patch/candidate.h"

typedef enum {
    HEADWAY_NONE,
    HEADWAY_SOME_TESTS, /* some of the failing tests pass */
    HEADWAY_FURTHER,    /* the first of them that still fails gets past more of its assertions */
    HEADWAY_ALL_TESTS,  /* they all pass */
} Headway;

#define CLAUSE_TESTS 16

/* Of the clause that a candidate adds. */
typedef struct {
    gboolean are_known;
    gboolean acts_if_true;      /* as after `||`, and unlike after `&&` */
    guint64 acts[CLAUSE_TESTS]; /* for each of some passing tests, a bit for each of its first visits */
} ClauseValues;

typedef struct {
    Candidate *candidate;
    Headway headway;
    guint killing_test; /* its index */
    ClauseValues values;
} NearMiss;

/* What a first look at the candidates has found. */
typedef struct {
    GArray *leads;       /* of NearMiss, likeliest first: those worth growing */
    GHashTable *menders; /* the digests of all candidates with which the failing tests pass */
} Leads;
