/* How the statements of a typed file stand to the recent change. */
#pragma once

#include "evidence/recent_change.h"
#include "java/unit.h"

/* A new array of guint: the indexes of the tokens that belong to no statement inside this one. */
GArray *statement_tokens(const Node *statement);

/* Whether it is on a changed line, or has lost one. `is_old` if it is of the old version's tree. */
gboolean statement_is_changed(const Versions *versions, const Node *statement, gboolean is_old);

/* The same of a statement of today, or lines were removed just before or after it. */
gboolean statement_is_at_change(const RecentChange *change, const Node *statement);
gboolean statement_is_at_cause(const RecentChange *change, const Node *statement);

gboolean token_is_on_changed_line(const RecentChange *change, const Unit *unit, guint index);

/* Whether all of the method or field around it is new. */
gboolean statement_is_in_new_member(const RecentChange *change, const Node *statement);

/* A new set of interned names: the variables that the cause assigns and the methods that it is in. Without a
 * cause, those of the whole change. */
GHashTable *changed_names(const RecentChange *change);

/* A new array of the interned names that the change took out of this method or field, and left nowhere in it.
 */
GPtrArray *names_lost_from(const RecentChange *change, const Node *member);

/* Whether it uses one of these names, or runs under a changed header. */
gboolean statement_depends_on_change(const RecentChange *change, GHashTable *names, const Node *statement);
