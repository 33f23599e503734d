/* What the source of a failing test says of the code that it is about. */
#pragma once

#include "java/token.h"
#include "suite/suite.h"

/* Each is a set of interned strings. */
typedef struct {
    GHashTable *called;            /* the methods and classes that the tests' own methods call */
    GHashTable *called_at_failure; /* those on the failing line, or on the one before it */
    GHashTable *words;             /* of their names and their code, as words_split gives them */
} TestCode;

/* Of the first few failing tests. */
TestCode test_code_of(const Suite *suite);
void test_code_clear(TestCode *code);

/* Leaves `token` at the brace that opens the test's method in `text`, the source of its class. */
gboolean test_find_body(const Test *test, const char *text, Token *token);
