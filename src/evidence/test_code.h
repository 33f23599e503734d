/* What the source of a failing test says of the code that it is about. */
#pragma once

#include "java/token.h"
#include "suite/suite.h"

/* More would mostly repeat them. */
#define MOST_TESTS_READ 4

/* A new set of interned strings: the words in the names and the methods of the first few failing tests. */
GHashTable *failing_test_words(const Suite *suite);

/* Leaves `token` at the brace that opens the test's method in `text`, the source of its class. */
gboolean test_find_body(const Test *test, const char *text, Token *token);

/* The brace that closes it. */
Token test_body_end(const char *text, Token opener);
