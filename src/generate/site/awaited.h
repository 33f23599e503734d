/* The constants that the failing tests name and the text that they miss, as a site can use them. */
#pragma once

#include "generate/site/site.h"

/* A new array of Expression: those that are visible there. */
GPtrArray *site_awaited_constants(Site *site);

/* A new array of calls such as `out.append(",")`, with text that a failing assertion expected and did not
 * get. */
GPtrArray *site_awaited_appends(Site *site);

/* For g_free; NULL unless `value` is UTF-8. */
char *string_literal_of(const char *value);
