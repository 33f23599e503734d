/* Parentheses that are missing, or are in the wrong place. */
#pragma once

#include "generate/site/site.h"

/* Proposes `a + (b * c)` for `(a + b) * c` and the reverse, where `binary` is the outer operation. */
void site_regroup(Site *site, const Node *binary);
