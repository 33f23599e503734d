#include "validate/tester_tests.h"

#include "base/compare.h"
#include "suite/parts.h"

/* Tests that come before a failing one in its class, and leave static state, run with it if they cost this
 * little. */
enum {
    CHEAP_TESTS = 10,
    CHEAP_STEPS = 2000
};

/* So many failing tests are measured before any candidate, and each other one only if a candidate fails it.
 */
#define FIRST_MEASURED 8

/* If the first failing test is quicker, it is run twice more for each batch, in case a library keeps what it
 * made. */
#define QUICK_SECONDS 0.1
/* A passing test that takes longer is measured only once. */
#define REPEATED_SECONDS 2
/* After a wrong verdict, all earlier tests run with a failing one if they take no longer. */
#define AFFORDABLE_SECONDS 1

static const char BYPASSED[] =
    "has a library load the project's classes by itself, so each candidate gets a new JVM, which is slow.";
static const char DIFFERS_WHEN_WARM[] =
    "behaves differently in a JVM that is kept warm, so each candidate gets a new one, which is slow.";

static double seconds_before(const Suite *suite, const Test *test, TestContext context) {
    double seconds = 0;
    for (guint i = 0; context > CONTEXT_ALONE && i < test->index; i++) {
        const Test *other = suite->tests->pdata[i];
        seconds += parts_runs_before(other, test, context) ? other->seconds : 0;
    }
    return seconds;
}

static gboolean follows_a_failure(const Suite *suite, const Test *test, TestContext context) {
    for (guint i = 0; i < suite->failing->len; i++)
        if (parts_runs_before(suite->failing->pdata[i], test, context))
            return TRUE;
    return FALSE;
}

/* `measure` is NULL until the test has been seen to end. */
static RunLimits limits_for(const TestBook *book, const Test *test, const Measure *measure) {
    const TestRecord *record = &book->records[test->index];
    Measure known = measure ? *measure : (Measure){0};
    double seconds = test->stopped ? 0
                                   : MAX(test->seconds + seconds_before(book->suite, test, record->context),
                                         known.seconds);
    /* Once mended, a failing test before it goes on to work that was never measured. */
    gint64 assertions = follows_a_failure(book->suite, test, record->context) ? -1
                        : measure && test->outcome == TEST_FAILED             ? known.assertions
                                                                              : G_MAXINT64;
    return (RunLimits){
        .steps = known.steps,
        .initialiser_steps = known.initialiser_steps,
        .bytes = known.bytes,
        .seconds = seconds,
        .assertions = assertions,
        .exclusive = known.writes || test->writes,
        .context = record->context,
        .is_isolated = record->is_isolated,
    };
}

void test_book_init(TestBook *book, const Suite *suite) {
    book->suite = suite;
    book->records = g_new0(TestRecord, suite->tests->len);
    book->limits = g_new(RunLimits, suite->tests->len);
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        book->records[i].context = test->context;
        book->records[i].mode = test->cut                        ? MODE_NONE
                                : test->context == CONTEXT_BUILD ? MODE_BUILD
                                                                 : MODE_UNMEASURED;
        book->limits[i] = limits_for(book, test, NULL);
    }
    book->jvms = warm_jvms_new(suite, book->limits);
    book->failing = g_ptr_array_copy(suite->failing, NULL, NULL);
    book->required = g_ptr_array_new();
    book->slow_starts = g_hash_table_new(g_str_hash, g_str_equal);
}

void test_book_clear(TestBook *book) {
    warm_jvms_free(book->jvms);
    g_ptr_array_unref(book->required);
    g_hash_table_unref(book->slow_starts);
    g_ptr_array_unref(book->failing);
    g_free(book->limits);
    g_free(book->records);
}

gboolean test_book_requires(const TestBook *book, const Test *test) {
    return test->outcome == TEST_FAILED || g_ptr_array_find(book->required, test, NULL);
}

G_LOCK_DEFINE_STATIC(said);

void test_book_tell(const TestBook *book, const Test *test, const char *why) {
    G_LOCK(said);
    gboolean is_new = g_hash_table_add(book->suite->said, (gpointer)why);
    G_UNLOCK(said);
    if (is_new)
        observer_notice(book->suite->observer, "%s %s", test->name, why);
}

/* Without a candidate or limits, as the record now says. */
static gboolean run_freely(TestBook *book, const Test *test, Measure *measure, GError **error) {
    RunLimits *limits = &book->limits[test->index];
    *limits = limits_for(book, test, NULL);
    limits->is_free = !test->stopped;
    limits->seconds += test->stopped ? 0 : book->suite->set_up_seconds;
    limits->exclusive = TRUE; /* until it is known not to write */
    return warm_jvms_measure(book->jvms, test, FALSE, measure, error);
}

/* The first run allocates mostly to load classes. The second also shows that the test can be repeated. */
static gboolean run_twice(TestBook *book, const Test *test, Measure *cold, Measure *warm, GError **error) {
    if (!run_freely(book, test, cold, error))
        return FALSE;
    *warm = *cold;
    gboolean repeats = cold->as_in_suite && !cold->bypassed &&
                       (test->outcome == TEST_FAILED || cold->seconds < REPEATED_SECONDS);
    return !repeats || run_freely(book, test, warm, error);
}

/* A test may fail alike by itself and yet need what the tests before it leave, once it is mended. */
static gboolean join_cheap_class(TestBook *book, const Test *test, const Measure *alone, GError **error) {
    TestRecord *record = &book->records[test->index];
    if (record->context != CONTEXT_ALONE || test->fails_only_alone || test->stopped ||
        seconds_before(book->suite, test, CONTEXT_CLASS) > AFFORDABLE_SECONDS ||
        follows_a_failure(book->suite, test, CONTEXT_CLASS))
        return TRUE;
    g_autoptr(json_t) parts = parts_of_test(book->suite, test, CONTEXT_CLASS);
    if (parts_count_tests(parts) < 2 || parts_count_tests(parts) > CHEAP_TESTS)
        return TRUE;
    Measure joined = {0};
    record->context = CONTEXT_CLASS;
    if (!run_freely(book, test, &joined, error))
        return FALSE;
    if (!joined.as_in_suite || joined.inherited <= alone->inherited || joined.steps > CHEAP_STEPS)
        record->context = CONTEXT_ALONE;
    return TRUE;
}

/* The first run has done more than the second, though all the project's static state was put back. So a
 * library has kept something, such as Spring its beans. Sets `is_trusted` if a new class loader makes the
 * library start afresh. */
static gboolean try_new_loader(TestBook *book, const Test *test, const Measure *cold, Measure *warm,
                               gboolean *is_trusted, GError **error) {
    TestRecord *record = &book->records[test->index];
    Measure fresh = {0};
    record->is_isolated = TRUE;
    if (!run_freely(book, test, &fresh, error))
        return FALSE;
    gboolean has_drifted =
        !warm->as_in_suite || (warm->message != cold->message && fresh.message == cold->message);
    *is_trusted = fresh.as_in_suite && !(fresh.steps == warm->steps && warm->steps < cold->steps);
    record->is_isolated = has_drifted;
    if (*is_trusted && has_drifted)
        test_book_tell(
            book, test,
            "leaves state in a library, so each candidate gets a new class loader, which is slower.");
    *warm = fresh.steps > warm->steps || has_drifted ? fresh : *warm;
    return TRUE;
}

/* Finds the cheapest way in which the test ends as it does in the suite. */
static gboolean measure(TestBook *book, const Test *test, Measure *warm, gboolean *is_trusted,
                        gboolean *may_cache, GError **error) {
    TestRecord *record = &book->records[test->index];
    Measure cold = {0};
    if (!run_twice(book, test, &cold, warm, error))
        return FALSE;
    TestContext context = record->context;
    if (test->outcome != TEST_FAILED && !cold.as_in_suite &&
        parts_widen(book->suite, test, context) <= CONTEXT_SUITE)
        record->context = test->suite_file ? CONTEXT_SUITE : CONTEXT_CLASS;
    else if (test->outcome == TEST_FAILED && warm->as_in_suite && !warm->bypassed &&
             warm->steps == cold.steps && !join_cheap_class(book, test, warm, error))
        return FALSE;
    if (record->context != context && !run_twice(book, test, &cold, warm, error))
        return FALSE;
    *is_trusted = warm->as_in_suite && !(warm->bypassed && test_book_requires(book, test));
    *may_cache = warm->seconds < QUICK_SECONDS && book->suite->failing->len > 0 &&
                 test == book->suite->failing->pdata[0];
    if (test->outcome == TEST_FAILED && cold.as_in_suite && !warm->bypassed && !test->stopped &&
        !record->is_isolated && (!warm->as_in_suite || warm->steps < cold.steps)) {
        *may_cache = TRUE;
        if (!try_new_loader(book, test, &cold, warm, is_trusted, error))
            return FALSE;
    }
    warm->seconds = MAX(warm->seconds, cold.seconds);
    return TRUE;
}

/* The library would give them the unpatched classes too, so only confirmation can learn from them. */
static void pass_over_class(TestBook *book, const Test *bypassed) {
    for (guint i = 0; i < book->suite->tests->len; i++) {
        const Test *test = book->suite->tests->pdata[i];
        if (!test_book_requires(book, test) && g_strcmp0(test->entry, bypassed->entry) == 0)
            book->records[i].mode = MODE_NONE;
    }
}

gboolean test_book_measure(TestBook *book, const Test *test, GError **error) {
    TestRecord *record = &book->records[test->index];
    if (record->mode != MODE_UNMEASURED)
        return TRUE;
    Measure known = {0};
    gboolean is_trusted = FALSE;
    gboolean may_cache = FALSE;
    g_rec_mutex_lock(book->suite->file_lock);
    gboolean measured = measure(book, test, &known, &is_trusted, &may_cache, error);
    /* What it has left there, such as an open port, must not be in the way of new JVMs. */
    if (!is_trusted && test->outcome == TEST_FAILED)
        warm_jvms_end(book->jvms, test->module);
    g_rec_mutex_unlock(book->suite->file_lock);
    /* A run that had to be stopped says nothing of how long a good one takes. */
    gboolean ended = measured && known.result != RUN_OVER_LIMIT;
    book->limits[test->index] = limits_for(book, test, ended ? &known : NULL);
    if (!measured)
        return FALSE;
    book->limits[test->index].may_cache = is_trusted && may_cache && ended && !record->is_isolated;
    record->steps = known.steps;
    record->mode = is_trusted ? MODE_WARM : test_book_requires(book, test) ? MODE_NEW_JVM : MODE_NONE;
    if (record->mode == MODE_NEW_JVM && known.bypassed)
        pass_over_class(book, test);
    if (record->mode == MODE_NEW_JVM)
        test_book_tell(book, test, known.bypassed ? BYPASSED : DIFFERS_WHEN_WARM);
    return TRUE;
}

gboolean test_book_try_second_loader(TestBook *book, const Test *test, GError **error) {
    TestRecord *record = &book->records[test->index];
    if (record->has_met_second_loader || record->is_isolated)
        return TRUE;
    RunLimits limits = book->limits[test->index];
    Measure fresh = {0};
    record->is_isolated = TRUE;
    gboolean has_run = run_freely(book, test, &fresh, error);
    record->is_isolated = FALSE;
    record->has_met_second_loader = has_run;
    book->limits[test->index] = limits;
    if (has_run && !fresh.as_in_suite) {
        record->mode = MODE_NEW_JVM;
        warm_jvms_end(book->jvms, test->module);
        test_book_tell(book, test, DIFFERS_WHEN_WARM);
    }
    return has_run;
}

static gint compare_failing(gconstpointer left, gconstpointer right, gpointer records) {
    const TestRecord *a = (TestRecord *)records + (*(const Test *const *)left)->index;
    const TestRecord *b = (TestRecord *)records + (*(const Test *const *)right)->index;
    return a->mode != b->mode ? COMPARE(a->mode, b->mode) : COMPARE(a->steps, b->steps);
}

gboolean test_book_measure_failing(TestBook *book, GError **error) {
    const GPtrArray *failing = book->suite->failing;
    for (guint i = 0, warm = 0; i < failing->len; i++) {
        const Test *test = failing->pdata[i];
        const TestRecord *record = &book->records[test->index];
        if ((i < FIRST_MEASURED || warm == 0 || record->rejections > 0) &&
            !test_book_measure(book, test, error))
            return FALSE;
        warm += record->mode == MODE_WARM;
    }
    g_ptr_array_sort_with_data(book->failing, compare_failing, book->records);
    return TRUE;
}

/* A test that rejected a candidate which had passed it in a warm JVM may do so only in a new one, but running
 * it there for every survivor would cost more than the confirmations that it saves. */
void test_book_require(TestBook *book, const Test *test) {
    TestRecord *record = &book->records[test->index];
    if (test->outcome == TEST_FAILED && record->mode != MODE_BUILD) {
        gboolean affords_all = seconds_before(book->suite, test, CONTEXT_EARLIER) <= AFFORDABLE_SECONDS;
        if (!test->fails_only_alone)
            record->context = MAX(record->context, affords_all ? CONTEXT_EARLIER : CONTEXT_SUITE);
        record->is_isolated = TRUE;
        record->rejections++;
        record->mode = MODE_UNMEASURED;
    }
    if (test->outcome != TEST_PASSED)
        return;
    record->rejections++;
    if (!test_book_requires(book, test))
        g_ptr_array_add(book->required, (gpointer)test);
    if (record->mode == MODE_NONE)
        record->mode = MODE_NEW_JVM;
}
