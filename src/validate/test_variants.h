/* Tests with one literal changed, all compiled into one class behind the run-time switch. */
#pragma once

#include "java/source.h"
#include "suite/suite.h"

typedef struct {
    const Test *test;
    const Source *source;
    guint start; /* of the literal */
    guint end;
    char *text; /* what stands there instead */
} TestVariant;

/* An empty array of TestVariant that owns their texts. Number N is turned on by a Switch.$id of N + 1. */
GArray *test_variants_new(void);

/* Appends those of the test's method, unless the array has that method already. */
void test_variants_add(GArray *variants, const Test *test, const Source *source);

/* The text of `source` with its variants, on the same lines. For g_free. */
char *test_variants_switch(const GArray *variants, const Source *source);

/* Drops the variants on that line. */
void test_variants_drop(GArray *variants, const Source *source, guint line);

/* The variant's line without its indent, for g_free. */
char *test_variant_line(const TestVariant *variant);
