/* Which passing tests a candidate runs, and in which order. */
#pragma once

#include "validate/tester_tests.h"

/* Notes what a passing test has just cost. A class whose set-up is slow is left to confirmation, which pays
 * for that once. */
void test_book_note_pass(TestBook *book, const Test *test);
gboolean test_book_runs_passing(const TestBook *book, const Test *test);

/* The passing tests to run for a location: earlier killing tests first, then the cheapest. */
GPtrArray *test_book_passing(const TestBook *book, const GArray *reaching);
