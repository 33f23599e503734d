/* T7's whole-call form for calls that keep their name and most of their arguments. */
#pragma once

#include "generate/site/site.h"

/* Proposes `call` with one argument more, fewer, moved or of another type, wherever one of `members`, the
 * Symbols that it chooses from, takes the result. */
void propose_overloads(Site *site, const Node *call, const GPtrArray *members);

/* Whether `call` could call `method` instead, if its arguments fitted. */
gboolean call_could_use(const Node *call, const Symbol *method);

/* Whether the call of `argument`, in the class `from`, still resolves if that has the other `type`. */
gboolean has_overload_for(const Node *argument, const Type *type, const Type *from);
