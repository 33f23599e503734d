/* What our extension or init script wrote down inside a build tool: one JSON object a line. */
#pragma once

#include "base/json.h"
#include "project/build.h"

/* An array. */
json_t *records_parse(const char *text);

/* Adds the strings of the array that is the member `key`, if there is one. */
void record_add_strings(GStrv *strings, const json_t *record, const char *key);

gboolean record_has_goal(const json_t *record, const char *goal);

/* Sets the module's roots from the record's "sourceRoots" and "testRoots". Those in its "buildFolder",
 * and those that only the build makes, hold generated code and are left out. */
void record_set_roots(const Build *build, const json_t *record, Module *module);
