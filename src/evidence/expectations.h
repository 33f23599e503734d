/* What the failing tests wait for, read from their failures and their source. */
#pragma once

#include "suite/suite.h"

/* What the failing tests wait for in vain. Each may be NULL. */
typedef struct {
    GStrv exceptions; /* class names */
    GStrv values;     /* as an assertion prints them */
    GStrv instead;    /* for each value, what the test got */
    GStrv constants;  /* that the failing statements name, as Class.NAME */
} Expectations;

Expectations expectations_of(const Suite *suite);
void expectations_clear(Expectations *expectations);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Expectations, expectations_clear)
