/* The lines that each test runs, gathered during the run and then reduced to Suite.files and Suite.users. */
#pragma once

#include "base/json.h"
#include "suite/suite.h"

typedef struct Coverage Coverage;

Coverage *coverage_new(const Project *project);
void coverage_free(Coverage *coverage);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Coverage, coverage_free)

/* `lines` comes from a worker. It maps "place:pkg/File.java" to Base64 of 16-bit little-endian numbers,
 * where the place is a folder or jar of classes, from the project's root. */
void coverage_add(Coverage *coverage, const Test *test, const json_t *lines);
void coverage_forget(Coverage *coverage, const Test *test);

/* One test has also run all that the other has. */
void coverage_copy(Coverage *coverage, const Test *from, const Test *to);

/* Takes two runs of a failing test in one JVM, each an array of the lines of it and of the tests before it.
 * Those that run only the first time, such as class initialisers, are charged to every test that uses their
 * file: whichever test came first would have run them. With a `sharer` they are taken for a fixture of that
 * test's class, and charged to its tests. */
void coverage_compare_runs(Coverage *coverage, const json_t *first, const json_t *second, const Test *sharer);

void coverage_fill_files(Coverage *coverage, Suite *suite);
