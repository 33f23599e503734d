/* What is known before any edit: how the tests fail, and what the bug report says. */
#pragma once

#include "evidence/expectations.h"
#include "evidence/quotes.h"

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
    Expectations expected;
    GStrv constants;  /* the awaited ones, without their classes */
    GStrv exceptions; /* the same */
    gboolean has_failure[FAILURE_KIND_COUNT];
} Evidence;

/* Borrows both. */
Evidence *evidence_new(const Suite *suite, const BugReport *report);
void evidence_free(Evidence *evidence);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Evidence, evidence_free)

/* Whether the code has one of the report's `code_names` that `member` lacks. */
gboolean evidence_has_new_name(const Evidence *evidence, const Node *member, const char *code);
