/* What a Tester has learnt about each test: where it can be trusted, and its limits. */
#pragma once

#include "validate/tester_jvm.h"

typedef enum {
    MODE_WARM,
    MODE_UNMEASURED, /* a warm JVM, but it has yet to show that it behaves there */
    MODE_NEW_JVM,    /* it does not behave in a warm JVM, and has to be run */
    MODE_BUILD,      /* it fails, and only the project's own build can tell whether it is mended */
    MODE_NONE,       /* it is slow or does not behave in a warm JVM, and confirmation will run it */
} ExecutionMode;

typedef struct {
    ExecutionMode mode;
    TestContext context;
    gboolean is_isolated;
    gboolean has_met_second_loader;
    gint64 steps;
    guint rejections;
    gint64 steps_in_batch;  /* with no candidate on; negative if they vary */
    guint counted_in_batch; /* the batch that they are of */
    guint passed_in_batch;  /* the last batch in which it passed with no candidate on */
} TestRecord;

struct TestBook {
    const Suite *suite;
    WarmJvms *jvms;
    TestRecord *records; /* by test index */
    RunLimits *limits;   /* likewise */
    GPtrArray *failing;  /* cheapest first, once test_book_measure_failing has been called */
    GPtrArray *required; /* passing tests to run whatever the location */
    GHashTable
        *slow_starts; /* by class, how often one of its tests took far longer alone than in the suite */
};

void test_book_init(TestBook *book, const Suite *suite);
void test_book_clear(TestBook *book);

/* Runs an unmeasured test without a patch, and sets its mode and limits by that. */
gboolean test_book_measure(TestBook *book, const Test *test, GError **error);
gboolean test_book_measure_failing(TestBook *book, GError **error);

/* Runs a warm failing test without a patch in yet another class loader, the first time that it is asked. If
 * the test ends otherwise there, it gets new JVMs from now on. */
gboolean test_book_try_second_loader(TestBook *book, const Test *test, GError **error);

/* Confirmation has rejected a candidate by this test. A passing one is run for all from now on, and a failing
 * one is run in a more faithful way. */
void test_book_require(TestBook *book, const Test *test);

/* Whether no candidate may pass without running it. */
gboolean test_book_requires(const TestBook *book, const Test *test);

/* Says once, for all jobs, why candidates take longer. */
void test_book_tell(const TestBook *book, const Test *test, const char *why);
