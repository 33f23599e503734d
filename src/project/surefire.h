/* How Surefire would run a module's tests. */
#pragma once

#include "base/json.h"
#include "project/build.h"

/* Sets the module's test classes, class path, groups and JVM from the record of one execution.
 * `session` is the record of Maven's session. */
void surefire_describe(Build *build, const json_t *session, const json_t *record, Module *module);
