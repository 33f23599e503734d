#pragma once

#include "evidence/expectations.h"
#include "evidence/project_code.h"
#include "evidence/report_code.h"
#include "generate/ingredients/expression.h"

/* Which candidates are made at a location, and which of them are kept. */
typedef struct {
    Ranking ranking;
    Grammar grammar;
    gboolean only_paper_schemas;
    guint width;      /* how many expressions are tried in one hole */
    guint per_schema; /* how many candidates each schema may contribute */
    Expectations expected;
    const ReportCode *report_code; /* may be NULL */
    ProjectCode *project_code;     /* may be NULL */
} Selection;
