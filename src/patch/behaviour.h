/* What the expression that a plausible patch edits was seen to do, beside what it does without the patch. */
#pragma once

#include <glib.h>

typedef enum {
    TRACED_TOO_LATE, /* the time ran out, and nothing was seen */
    TRACED_VALUE,
    TRACED_DECISION,       /* a boolean that was there before */
    TRACED_NEW_DECISION,   /* the condition of a new `if` */
    TRACED_MOVED_DECISION, /* that of an `if` in a new place or with a new `else`, compared with nothing */
} Traced;

typedef struct {
    Traced traced;
    gboolean is_literal;  /* the new code is plainly a constant */
    gboolean was_literal; /* the old code is one literal */
    gboolean is_constant; /* it had one value at every visit of every test */
    guint64 visits;
    guint64 old_visits;
    guint passing_tests; /* that reached it, and could be compared */
    guint changed_tests; /* those of them in which it took other values than before, or left by a new way */
    gboolean varied;     /* the old expression had several values */

    /* The first difference in a failing test, as Java would write it. The texts may be NULL. */
    guint test; /* its index */
    char *old_code;
    char *old_value;
    char *new_code;
    char *new_value;
} Behaviour;

/* Both take NULL. */
Behaviour *behaviour_copy(const Behaviour *behaviour);
void behaviour_free(Behaviour *behaviour);
