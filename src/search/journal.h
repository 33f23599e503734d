/* The record of every verdict, and the audit of a sample of them against the plain validator. */
#pragma once

#include "validate/validator.h"

typedef struct Journal Journal;

/* With a `path`, one JSON object a line is written there. With an `audit` count, candidates are kept so that
 * journal_audit can judge that many again. */
Journal *journal_new(const char *path, guint audit, guint32 seed, GError **error);
void journal_free(Journal *journal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Journal, journal_free)

gboolean journal_has_file(const Journal *journal);

/* Takes a reference to the array that owns the locations of the candidates to come, for the audit. */
void journal_keep(Journal *journal, GPtrArray *locations);

/* The audit runs every failing test, so it leaves out a verdict that is not `of_all` of them. */
void journal_add(Journal *journal, const Judgement *judgement, gboolean of_all);

/* Runs the audit, if there is one, tells the observer its outcome, and flushes the file. */
gboolean journal_finish(Journal *journal, const Suite *suite, guint jobs, Observer *observer, GError **error);
