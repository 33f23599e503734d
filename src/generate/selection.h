#pragma once

#include "generate/ingredients/expression.h"
#include "score/edit_model.h"

/* What the failing tests wait for in vain. Each may be NULL. */
typedef struct {
    GStrv exceptions; /* class names */
    GStrv values;     /* as an assertion prints them */
    GStrv instead;    /* for each value, what the test got */
    GStrv constants;  /* that the failing statements name, as Class.NAME */
} Expectations;

/* Which candidates are made at a location, and which of them are kept. */
typedef struct {
    Ranking ranking;
    Grammar grammar;
    gboolean only_paper_schemas;
    guint width;            /* how many expressions are tried in one hole */
    guint per_schema;       /* how many candidates each schema may contribute */
    const EditModel *edits; /* if not NULL, it scores whole candidates */
    Expectations expected;
} Selection;
