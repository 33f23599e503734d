/* Which statement of the old version each statement of a changed file was, wherever it has moved. */
#pragma once

#include "evidence/recent_change.h"
#include "java/analysis.h"

typedef struct Counterparts Counterparts;

/* Asks javac for the old trees. Borrows both; `unit` is of one of the change's files. */
Counterparts *counterparts_new(const RecentChange *change, const Unit *unit);
void counterparts_free(Counterparts *counterparts);

/* The same statement in the other version, perhaps edited; NULL if it was added or removed. */
const Node *counterpart_of(const Counterparts *counterparts, const Node *statement);

/* The old statement that is most like this one, even if it is not the same: one that was rewritten, or that
 * this was extracted from. May be NULL. */
const Node *counterpart_origin(const Counterparts *counterparts, const Node *statement);

/* A new array of the old calls and assignments that are gone, from this file's hunk around `place` or from
 * its method. */
GPtrArray *counterparts_lost_near(const Counterparts *counterparts, const Node *place);

/* `text`, which is old code, with the names that it would have in the member around `place`. For g_free. */
char *counterparts_translate(const Counterparts *counterparts, const Node *place, const char *text);
