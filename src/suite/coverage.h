/* The lines that each test runs, gathered during the run and then reduced to Suite.files. */
#pragma once

#include "base/json.h"
#include "suite/suite.h"

typedef struct Coverage Coverage;

Coverage *coverage_new(void);
void coverage_free(Coverage *coverage);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Coverage, coverage_free)

/* `lines` comes from a worker. It maps "module:pkg/File.java" to Base64 of 16-bit little-endian numbers. */
void coverage_add(Coverage *coverage, const Test *test, const json_t *lines);
void coverage_forget(Coverage *coverage, const Test *test);

/* Takes the lines of a failing test that was run twice in one JVM. Those that it runs only the first time,
 * such as class initialisers, are charged to every test that uses their file: whichever test came first
 * would have run them. */
void coverage_compare_runs(Coverage *coverage, const json_t *first, const json_t *second);

void coverage_fill_files(Coverage *coverage, Suite *suite);
