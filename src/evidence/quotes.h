/* The code that a bug report quotes. Some reporters show the fault, and some the fix. */
#pragma once

#include "evidence/bug_report.h"
#include "java/edit.h"
#include "java/unit.h"

typedef struct Quotes Quotes;

Quotes *quotes_new(const BugReport *report);
void quotes_free(Quotes *quotes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Quotes, quotes_free)

/* How many long runs of tokens the edit makes that the report has, and that its file did not have. */
guint quotes_count_new(Quotes *quotes, const Unit *unit, const Edit *edit);

/* Whether the report has a part of the statement, or of its header, as it stands. */
gboolean quotes_show_statement(Quotes *quotes, const Node *statement);
