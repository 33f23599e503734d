/* What later code needs from a condition: the pattern variables that it binds, and the locals that it is
 * first to assign (JLS 6.3.1, 16.1). */
#pragma once

#include "java/node.h"

/* Whether that code keeps its variables when a clause is joined to `condition` by `op`, && or ||. */
gboolean condition_may_join(const Node *condition, const char *op, gboolean leading);

/* Whether the locals that `inner` reads can already be read where its ancestor `outer` begins. */
gboolean condition_may_hoist(const Node *inner, const Node *outer);

/* Whether the rest of the block uses a pattern variable of this statement's condition (JLS 6.3.2). */
gboolean condition_outlives(const Node *statement);

/* Whether `node` has the first assignment of a local that is declared before it. */
gboolean condition_first_assigns(const Node *node);
