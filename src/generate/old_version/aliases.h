/* What the values of the old version are called now, member by member. */
#pragma once

#include "evidence/recent_change.h"
#include "java/unit.h"

/* A new array. It starts with the parameters of extracted methods, which stand for what their callers pass.
 */
GArray *aliases_new(const RecentChange *change, const Unit *unit);

/* The two statements are one, so what they declare is one variable, unless the old name is still in use. */
void aliases_add_declared(GArray *aliases, const Node *old, const Node *now);

/* The old code for which an interned name stands in `member`; or else that name. */
const char *aliases_old_name(const GArray *aliases, const Node *member, const char *name);

/* Old code with the names that it would have in `member`, for g_free. */
char *aliases_translate(const GArray *aliases, const Node *member, const char *text);
