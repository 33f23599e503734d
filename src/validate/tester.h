/* Judges compiled candidates in testing JVMs that stay warm. One thread at a time may use a Tester. */
#pragma once

#include "suite/suite.h"
#include "validate/verdict.h"

/* One candidate of a batch. */
typedef struct {
    int id;   /* the value of Switch.$id that turns it on; 0 if it was compiled alone */
    int site; /* the argument of the Switch.$at call before its code; -1 if compiled alone */
    gboolean has_other_sites;
    Patience patience;
    gboolean runs_once; /* a failing test runs its statement only the first time in a JVM */
    Membership membership;
    const GArray *reaching;   /* of guint: the tests that run its location; NULL for all */
    Verdict verdict;          /* the answer */
    const Test *killing_test; /* the test that rejected it, if one did */
    Effect effect;            /* if it is plausible */
    guint repaired;           /* how many of the failing tests it was seen to pass */
    gboolean gets_further;    /* the failing test that rejected it got past more of its assertions */
    gboolean needs_build;     /* it is plausible only as far as can be told without the project's build */
    gboolean is_stopped;      /* the run that rejected it was stopped at a limit */
    gboolean is_slow;         /* a failing test took a new JVM or the build for it */
    gboolean is_shared;       /* it was rejected by the run of another */
} Trial;

typedef struct Tester Tester;

/* Starts a JVM in the background, so that the first batch does not wait for it. */
Tester *tester_new(const Suite *suite, GError **error);
void tester_free(Tester *tester);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tester, tester_free)

/* Gives verdicts to the trials, in order, with the class files below the folder `overlay` in place of the
 * project's. With `first_only` it stops after the first plausible one. At the deadline, after
 * tester_cancel, or after a few that each take a JVM or a build, the rest keep VERDICT_NONE, which is no
 * error. */
gboolean tester_judge(Tester *tester, const char *overlay, Trial *trials, guint count, gboolean first_only,
                      Deadline deadline, GError **error);

typedef struct TestBook TestBook;
TestBook *tester_book(Tester *tester);

/* Makes this and every later tester_judge return soon. Any thread may call it. */
void tester_cancel(Tester *tester);

/* Notes that `test` rejected a candidate that this tester had let pass, so that it is run from now on. */
void tester_add_killing_test(Tester *tester, const Test *test);
