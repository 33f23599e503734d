/* Counts of statements by kind, and of those among them that involve a call. A creation with `new` counts as
 * a call, as it does for the schemas. */
#pragma once

#include "base/json.h"
#include "corpus/change.h"
#include "java/unit.h"

/* {"count", "with_call", "kinds": {KIND: {"count", "with_call"}}} */
json_t *tally_new(void);

/* Counts each statement of the unit. Of an `if` or a loop, only the header is looked at. */
void tally_statements(json_t *tally, const Unit *unit);

/* Counts a fix, unless it is at no statement. `unit` is the tree of `side`, and `other_call` says whether
 * side_changes_call holds of the fix's other side. */
void tally_fix(json_t *tally, const Side *side, const Unit *unit, gboolean other_call);

/* Whether the changed tokens are part of a call: of its receiver, name or arguments. */
gboolean side_changes_call(const Side *side, const Unit *unit);
