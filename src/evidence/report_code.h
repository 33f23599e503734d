/* The pieces of a bug report that read as Java. Some reporters write the fix out. */
#pragma once

#include "evidence/bug_report.h"

/* Each text is on one line, and stands in its array once. */
typedef struct {
    GPtrArray *statements; /* simple ones, and an `if` with those inside it */
    GPtrArray *conditions; /* of an `if` or a loop */
    GPtrArray *strings;    /* literals */
} ReportCode;

/* `report` may be NULL. */
ReportCode report_code_of(const BugReport *report);
void report_code_clear(ReportCode *code);
