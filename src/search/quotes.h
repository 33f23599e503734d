/* Whether a bug report quotes the code as an edit would leave it. Some reporters show the fix. */
#pragma once

#include "java/edit.h"
#include "java/unit.h"
#include "rank/bug_report.h"

typedef struct Quotes Quotes;

Quotes *quotes_new(const BugReport *report);
void quotes_free(Quotes *quotes);

/* Whether the edit makes a long run of tokens that the report has, and that its file did not have. */
gboolean quotes_show(Quotes *quotes, const Unit *unit, const Edit *edit);
