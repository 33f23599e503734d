/* What the failing tests wait for, read from their failures and their source. */
#pragma once

#include "java/source.h"
#include "suite/suite.h"

/* What the failing tests wait for in vain. Each may be NULL. */
typedef struct {
    GStrv exceptions; /* class names */
    GStrv values;     /* as an assertion prints them */
    GStrv instead;    /* for each value, what the test got */
    GStrv constants;  /* that the failing statements name, as Class.NAME */
    GStrv literals;   /* the short strings of those statements, and the odd characters in them */
    GStrv thrown;     /* the classes of the exceptions that came instead, qualified */
    GStrv missing;    /* pieces of the values that the tests did not get */
} Expectations;

Expectations expectations_of(const Suite *suite);
void expectations_clear(Expectations *expectations);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Expectations, expectations_clear)

/* The source of the test's class, with its path from the root of the tests; or NULL. */
Source *test_source(const Test *test);

/* The same, and the line at which the test fails there. */
Source *test_failing_source(const Test *test, guint *line);

/* The two values that a failed assertion prints, for g_free; FALSE if it prints none. */
gboolean failure_read_values(const char *failure, char **expected, char **actual);

/* What a failing test expected and got, as a sentence for g_free. */
char *failure_describe(const Test *test);

/* What a test with this failure does, such as "gets <5>", for g_free. */
char *failure_describe_end(const char *failure);
