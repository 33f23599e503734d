/* What the file has near a place, nearest first. Each function gives a new array. */
#pragma once

#include "generate/site/site.h"

/* Of Node: up to `most` nodes around `origin` for which `is_wanted(node, origin)` holds, each text once. */
GPtrArray *nearby_nodes(const Node *origin, gboolean (*is_wanted)(const Node *node, const Node *origin),
                        guint most);

/* Of Type, erased: the classes that the file names. */
GPtrArray *nearby_classes(const Node *origin);

/* Of Expression: the best `most` variables that are no constants and for which `is_wanted(type)` holds. */
GPtrArray *nearby_variables(Site *site, const Node *origin, gboolean (*is_wanted)(const Type *type),
                            guint most);

/* Of Expression: the best `most` lengths and sizes. */
GPtrArray *nearby_sizes(Site *site, const Node *origin, guint most);
