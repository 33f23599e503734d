#include "validate/tester_tests.h"

#include "base/limits.h"

/* A candidate may take this many times the steps and memory of the run without a patch, and a constant. A
 * failing test may have stopped early, so its multiple is larger. */
enum {
    PASSING_FACTOR = 20,
    FAILING_FACTOR = 100,
    SPARE_STEPS = 2 * 1000 * 1000,
    SPARE_STEPS_PAST_SITE = 50 * 1000 * 1000,
    SPARE_STEPS_PAST_FAILURE = 300 * 1000 * 1000,
    SPARE_MEBIBYTES = 64,
    TIME_FACTOR = 10,
    SPARE_SECONDS = 2,
    SPARE_SECONDS_PAST_FAILURE = 8,
};

static RunLimits limits_for(const Test *test, const Measure *measure) {
    gint64 factor = test->outcome == TEST_FAILED ? FAILING_FACTOR : PASSING_FACTOR;
    gboolean may_stop_early = test->outcome == TEST_FAILED && !test->stopped;
    double seconds = test->stopped ? 0 : MAX(test->seconds, measure->seconds);
    return (RunLimits){
        .steps = SPARE_STEPS + factor * measure->steps,
        .steps_past_site = may_stop_early ? SPARE_STEPS_PAST_SITE : 0,
        .steps_past_failure = SPARE_STEPS_PAST_FAILURE + factor * measure->steps,
        .bytes = SPARE_MEBIBYTES * MEBIBYTE + factor * measure->bytes,
        .seconds = SPARE_SECONDS + TIME_FACTOR * seconds,
        .seconds_past_failure = SPARE_SECONDS_PAST_FAILURE + TIME_FACTOR * seconds,
        .exclusive = measure->writes,
    };
}

void test_book_init(TestBook *book, const Suite *suite) {
    book->suite = suite;
    book->records = g_new0(TestRecord, suite->tests->len);
    book->limits = g_new(RunLimits, suite->tests->len);
    for (guint i = 0; i < suite->tests->len; i++)
        book->limits[i] = limits_for(suite->tests->pdata[i], &(Measure){0});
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
    *limits = limits_for(test, ended ? &measure : &(Measure){0});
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

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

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
