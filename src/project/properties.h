#pragma once

#include "base/json.h"

/* Adds the entries of a Java properties text to the object `properties`. */
void properties_parse(json_t *properties, const char *text);

/* The same for the file at `path`; FALSE if it cannot be read. */
gboolean properties_read(json_t *properties, const char *path);
