/* The stretch of source that a run-time switch has to copy in order to turn one change on and off. */
#pragma once

#include "patch/candidate.h"

typedef enum {
    REGION_STATEMENT,   /* one statement, or the empty place of a new one */
    REGION_SCOPE,       /* a declaration and the rest of its block */
    REGION_INITIALISER, /* `= value;` of a local, which becomes an assignment */
    REGION_EXPRESSION,  /* where no statement may stand: a header, a field, an argument of this(...) */
} RegionKind;

typedef struct {
    RegionKind kind;
    const Source *source;
    guint start;
    guint end;
    const char *name; /* the local of an initialiser; the type to which an expression is cast, or NULL */
    guint tokens;
} Region;

/* FALSE if the change cannot be switched, and has to be compiled alone. */
gboolean region_of(const Rewrite *rewrite, Region *region);

/* The order of the text, with a region before those that it contains. */
int region_compare(const Region *one, const Region *other);
gboolean region_contains(const Region *outer, guint start, guint end);
