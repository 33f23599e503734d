/* Which classes a build offers to the test framework, by Surefire's patterns. */
#pragma once

#include <glib.h>

/* The binary names, sorted, of the classes below `folder` that match one of `includes` and none of
 * `excludes`. Without includes, the names that Surefire takes for tests; without excludes, no nested
 * class. A pattern is an Ant path, a class name or %regex[...]; "," joins patterns and "!" negates one. */
GStrv test_filter_select(const char *folder, char *const *includes, char *const *excludes);

/* Regular expressions for the tests, as pkg.Class#method, that the "#method" parts of those patterns leave
 * out. */
GStrv test_filter_left_out(char *const *includes, char *const *excludes);

/* Whether the source file has a name that Surefire takes for a test's. */
gboolean test_filter_is_test_source(const char *path);

/* "a/b/C.class" or "a/b/C.java" as "a.b.C". */
char *class_name_of_file(const char *path);
