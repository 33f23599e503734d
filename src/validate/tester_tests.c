#include "validate/tester_tests.h"

#include "base/compare.h"
#include "base/limits.h"

#include <string.h>

/* A candidate may take a multiple of the steps and memory of the run without a patch, and a constant. */
typedef struct {
    gint64 factor;
    gint64 spare_steps;
    gint64 steps_past_site;
} Allowance;

static const Allowance PASSING = {20, 2000000, 0};
/* The code ran to its end and gave a wrong answer, so the right one should cost about as much. */
static const Allowance FAILING_AN_ASSERTION = {20, 50000, 1000000};
/* The code may have stopped before any of its work. */
static const Allowance THROWING = {100, 1000000, 20000000};
static const Allowance STOPPED = {100, 500000, 2000000};

enum {
    FACTOR_PAST_FAILURE = 100,
    SPARE_STEPS_PAST_FAILURE = 300 * 1000 * 1000,
    SPARE_MEBIBYTES = 64,
    TIME_FACTOR = 10,
    SPARE_SECONDS = 2,
    SPARE_SECONDS_PAST_FAILURE = 8,
};

static const Allowance *allowance_of(const Test *test) {
    if (test->outcome != TEST_FAILED)
        return &PASSING;
    if (test->stopped)
        return &STOPPED;
    g_autofree char *thrown =
        test->failure ? g_strndup(test->failure, strcspn(test->failure, ":")) : g_strdup("");
    return strstr(thrown, "Assertion") || strstr(thrown, "ComparisonFailure") ? &FAILING_AN_ASSERTION
                                                                              : &THROWING;
}

/* `measure` is NULL until the test has been seen to end. */
static RunLimits limits_for(const Test *test, const Measure *measure) {
    const Allowance *allowance = allowance_of(test);
    Measure known = measure ? *measure : (Measure){0};
    double seconds = test->stopped ? 0 : MAX(test->seconds, known.seconds);
    return (RunLimits){
        .steps = allowance->spare_steps + allowance->factor * known.steps,
        .steps_past_site = allowance->steps_past_site,
        .steps_past_failure = SPARE_STEPS_PAST_FAILURE + FACTOR_PAST_FAILURE * known.steps,
        .assertions = measure && test->outcome == TEST_FAILED ? known.assertions : G_MAXINT64,
        .bytes = SPARE_MEBIBYTES * MEBIBYTE + allowance->factor * known.bytes,
        .seconds = SPARE_SECONDS + TIME_FACTOR * seconds,
        .seconds_past_failure = SPARE_SECONDS_PAST_FAILURE + TIME_FACTOR * seconds,
        .exclusive = known.writes,
    };
}

void test_book_init(TestBook *book, const Suite *suite) {
    book->suite = suite;
    book->records = g_new0(TestRecord, suite->tests->len);
    book->limits = g_new(RunLimits, suite->tests->len);
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        book->limits[i] = limits_for(test, NULL);
        book->records[i].venue = test->cut ? VENUE_NONE : VENUE_UNMEASURED;
    }
    book->jvms = warm_jvms_new(suite, book->limits);
    book->failing = g_ptr_array_copy(suite->failing, NULL, NULL);
    book->required = g_ptr_array_new();
}

void test_book_clear(TestBook *book) {
    warm_jvms_free(book->jvms);
    g_ptr_array_unref(book->required);
    g_ptr_array_unref(book->failing);
    g_free(book->limits);
    g_free(book->records);
}

static gboolean is_required(const TestBook *book, const Test *test) {
    return test->outcome == TEST_FAILED || g_ptr_array_find(book->required, test, NULL);
}

/* The first run allocates mostly to load classes. The second also shows that the test can be repeated. */
static gboolean measure_twice(TestBook *book, const Test *test, Measure *measure, GError **error) {
    if (!warm_jvms_measure(book->jvms, test, FALSE, measure, error))
        return FALSE;
    double cold_seconds = measure->seconds;
    if (measure->as_in_suite && cold_seconds < SPARE_SECONDS &&
        !warm_jvms_measure(book->jvms, test, FALSE, measure, error))
        return FALSE;
    measure->seconds = MAX(measure->seconds, cold_seconds);
    return TRUE;
}

gboolean test_book_measure(TestBook *book, const Test *test, GError **error) {
    TestRecord *record = &book->records[test->index];
    RunLimits *limits = &book->limits[test->index];
    if (record->venue != VENUE_UNMEASURED)
        return TRUE;
    if (!test->stopped) {
        limits->steps = limits->steps_past_failure = limits->bytes = G_MAXINT64;
        limits->seconds += TIME_FACTOR * book->suite->set_up_seconds;
    }
    limits->exclusive = TRUE; /* until it is known not to write */
    Measure measure = {0};
    gboolean measured = measure_twice(book, test, &measure, error);
    /* A run that had to be stopped says nothing of how long a good one takes. */
    gboolean ended = measured && measure.result != RUN_OVER_LIMIT;
    *limits = limits_for(test, ended ? &measure : NULL);
    if (!measured)
        return FALSE;
    record->steps = measure.steps;
    if (measure.as_in_suite && !(measure.bypassed && is_required(book, test)))
        record->venue = VENUE_WARM;
    else
        record->venue = is_required(book, test) ? VENUE_NEW_JVM : VENUE_NONE;
    if (record->venue == VENUE_NEW_JVM)
        observer_notice(book->suite->observer,
                        "%s behaves differently in a JVM that is kept warm, so each candidate gets a new "
                        "one, which is slow.",
                        test->name);
    return TRUE;
}

static gint compare_failing(gconstpointer left, gconstpointer right, gpointer records) {
    const TestRecord *a = (TestRecord *)records + (*(const Test *const *)left)->index;
    const TestRecord *b = (TestRecord *)records + (*(const Test *const *)right)->index;
    return a->venue != b->venue ? COMPARE(a->venue, b->venue) : COMPARE(a->steps, b->steps);
}

gboolean test_book_measure_failing(TestBook *book, GError **error) {
    for (guint i = 0; i < book->failing->len; i++)
        if (!test_book_measure(book, book->failing->pdata[i], error))
            return FALSE;
    g_ptr_array_sort_with_data(book->failing, compare_failing, book->records);
    return TRUE;
}

/* A test that rejected a candidate which had passed it in a warm JVM may do so only in a new one, but running
 * it there for every survivor would cost more than the confirmations that it saves. */
void test_book_require(TestBook *book, const Test *test) {
    TestRecord *record = &book->records[test->index];
    if (test->outcome != TEST_PASSED)
        return;
    record->rejections++;
    if (!is_required(book, test))
        g_ptr_array_add(book->required, (gpointer)test);
    if (record->venue == VENUE_NONE)
        record->venue = VENUE_NEW_JVM;
}

static gint compare_passing(gconstpointer left, gconstpointer right, gpointer records) {
    const Test *a = *(const Test *const *)left;
    const Test *b = *(const Test *const *)right;
    const TestRecord *of_a = (TestRecord *)records + a->index;
    const TestRecord *of_b = (TestRecord *)records + b->index;
    if ((of_a->venue == VENUE_NEW_JVM) != (of_b->venue == VENUE_NEW_JVM))
        return of_a->venue == VENUE_NEW_JVM ? 1 : -1;
    if (of_a->rejections != of_b->rejections)
        return COMPARE(of_b->rejections, of_a->rejections);
    return a->module != b->module ? COMPARE(a->index, b->index) : COMPARE(a->seconds, b->seconds);
}

GPtrArray *test_book_passing(const TestBook *book, const GArray *reaching) {
    GPtrArray *tests = g_ptr_array_copy(book->required, NULL, NULL);
    for (guint i = 0; i < (reaching ? reaching->len : book->suite->tests->len); i++) {
        Test *test = book->suite->tests->pdata[reaching ? g_array_index(reaching, guint, i) : i];
        if (test->outcome == TEST_PASSED && book->records[test->index].venue != VENUE_NONE &&
            !is_required(book, test))
            g_ptr_array_add(tests, test);
    }
    g_ptr_array_sort_with_data(tests, compare_passing, book->records);
    return tests;
}
