/* Which classes hold tests, in a project that has no build to say so. */
#pragma once

#include <glib.h>

/* The binary names, sorted, of the classes below `folder` that match one of `includes` and none of
 * `excludes`. Without includes, the names that Surefire takes for tests; without excludes, no nested
 * class. A pattern is an Ant path or a class name; "," joins patterns and "!" negates one. */
GStrv test_filter_select(const char *folder, char *const *includes, char *const *excludes);

/* Whether the source file has a name that Surefire takes for a test's. */
gboolean test_filter_is_test_source(const char *path);

/* "a/b/C.class" or "a/b/C.java" as "a.b.C". */
char *class_name_of_file(const char *path);

/* The usual names of test classes, and any other that one of these patterns of tests spells out. */
GStrv test_filter_includes(char *const *named);
