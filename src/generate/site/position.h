/* The positions in arrays, lists and strings that a statement uses. */
#pragma once

#include "generate/site/site.h"

typedef struct {
    const Node *access;
    const Node *index;
    char *size; /* such as "names.size()" */
    gboolean may_equal_size;
} Position;

/* Of Position. It leaves out those whose container or index has an effect. */
GPtrArray *site_positions(Site *site);
