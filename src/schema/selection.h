#pragma once

#include "rank/edit_model.h"
#include "synth/expression.h"

/* Which candidates are made at a location, and which of them are kept. */
typedef struct {
    Ranking ranking;
    Grammar grammar;
    gboolean only_paper_schemas;
    guint width;                      /* how many expressions are tried in one hole */
    guint per_schema;                 /* how many candidates each schema may contribute */
    const EditModel *edits;           /* if not NULL, it scores whole candidates */
    char *const *expected_exceptions; /* class names that the failing tests wait for; may be NULL */
} Selection;
