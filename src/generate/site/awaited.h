/* The constants that the failing tests name, as a site can use them. */
#pragma once

#include "generate/site/site.h"

/* A new array of Expression: those that are visible there. */
GPtrArray *site_awaited_constants(Site *site);
