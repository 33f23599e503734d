/* What is known before any edit: how the tests fail, what the bug report says, what was changed, and how the
 * project is written. */
#pragma once

#include "evidence/expectations.h"
#include "evidence/project_code.h"
#include "evidence/project_ngrams.h"
#include "evidence/quotes.h"
#include "evidence/recent_change.h"
#include "evidence/report_code.h"
#include "evidence/topics.h"

typedef enum {
    FAILURE_NULL_POINTER,
    FAILURE_INDEX,
    FAILURE_CAST,
    FAILURE_AWAITS_EXCEPTION,
    FAILURE_KIND_COUNT,
} FailureKind;

typedef struct {
    const Suite *suite;
    const BugReport *report; /* may be NULL */
    Quotes *quotes;          /* NULL without a report */
    GHashTable
        *code_names; /* the set of the report's names that are surely code, and no words of its prose */
    ReportCode report_code;
    Expectations expected;
    GHashTable *test_words; /* a set, interned */
    Topics *topics;
    ProjectCode *project_code;
    ProjectNgrams *project_ngrams;
    GHashTable *idle_members; /* a Unit, or the Node of a member -> its set, as far as asked */
    GStrv constants;          /* the awaited ones, without their classes */
    GStrv exceptions;         /* the same */
    gboolean has_failure[FAILURE_KIND_COUNT];
    const RecentChange *change; /* NULL unless it may be at fault */
    GHashTable *changed_names;  /* NULL without it */
} Evidence;

/* Borrows all. The last two may be NULL. */
Evidence *evidence_new(const Suite *suite, const GPtrArray *locations, const BugReport *report,
                       const RecentChange *change);
void evidence_free(Evidence *evidence);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Evidence, evidence_free)

/* Whether the code has one of the report's `code_names` that `member` lacks. */
gboolean evidence_has_new_name(const Evidence *evidence, const Node *member, const char *code);

/* Whether the file has a private member of this interned name, and no use for it. */
gboolean evidence_is_idle_member(const Evidence *evidence, const Unit *unit, const char *name);

/* The same for a local or a parameter of that method. */
gboolean evidence_is_idle_variable(const Evidence *evidence, const Node *member, const char *name);
