#pragma once

#include "base/json.h"
#include "project/build.h"

/* Adds the modules that the records of a Maven build describe; the first record is of the session. */
gboolean maven_modules_add(Build *build, const json_t *records, GError **error);
