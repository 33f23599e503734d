#include "validate/passing_tests.h"

#include "base/compare.h"

/* A class has a slow set-up once so many runs of its tests have each taken this much more than a multiple of
 * their time in the suite. */
#define SLOW_STARTS 3
#define SLOW_START_FACTOR 10
#define SLOW_START_SECONDS 0.25
/* Where a build confirms, a candidate runs passing tests that took this long there, and leaves it the
 * slowest. */
#define PASSING_SECONDS 3

static gint compare_passing(gconstpointer left, gconstpointer right, gpointer records) {
    const Test *a = *(const Test *const *)left;
    const Test *b = *(const Test *const *)right;
    const TestRecord *of_a = (TestRecord *)records + a->index;
    const TestRecord *of_b = (TestRecord *)records + b->index;
    if ((of_a->mode == MODE_NEW_JVM) != (of_b->mode == MODE_NEW_JVM))
        return of_a->mode == MODE_NEW_JVM ? 1 : -1;
    if (of_a->rejections != of_b->rejections)
        return COMPARE(of_b->rejections, of_a->rejections);
    return a->module != b->module ? COMPARE(a->index, b->index) : COMPARE(a->seconds, b->seconds);
}

static guint slow_starts_of(const TestBook *book, const Test *test) {
    return GPOINTER_TO_UINT(g_hash_table_lookup(book->slow_starts, test->entry));
}

void test_book_note_pass(TestBook *book, const Test *test) {
    if (warm_jvms_last_cost(book->jvms, test).seconds >
        SLOW_START_SECONDS + SLOW_START_FACTOR * test->seconds)
        g_hash_table_insert(book->slow_starts, test->entry, GUINT_TO_POINTER(slow_starts_of(book, test) + 1));
}

gboolean test_book_runs_passing(const TestBook *book, const Test *test) {
    return test_book_requires(book, test) ||
           (book->records[test->index].mode != MODE_NONE && slow_starts_of(book, test) < SLOW_STARTS);
}

GPtrArray *test_book_passing(const TestBook *book, const GArray *reaching) {
    GPtrArray *tests = g_ptr_array_copy(book->required, NULL, NULL);
    for (guint i = 0; i < (reaching ? reaching->len : book->suite->tests->len); i++) {
        Test *test = book->suite->tests->pdata[reaching ? g_array_index(reaching, guint, i) : i];
        if (test->outcome == TEST_PASSED && test_book_runs_passing(book, test) &&
            !test_book_requires(book, test))
            g_ptr_array_add(tests, test);
    }
    g_ptr_array_sort_with_data(tests, compare_passing, book->records);
    double seconds = 0;
    for (guint i = 0; book->suite->project->tool && i < tests->len;) {
        const Test *test = tests->pdata[i];
        gboolean is_needed = test_book_requires(book, test) || book->records[test->index].rejections > 0;
        if (!is_needed && seconds + test->seconds > PASSING_SECONDS) {
            g_ptr_array_remove_index(tests, i);
        } else {
            seconds += is_needed ? 0 : test->seconds;
            i++;
        }
    }
    return tests;
}
