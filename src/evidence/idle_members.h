/* What code declares and does not put to use. Someone meant to, so a fix often does. */
#pragma once

#include "java/unit.h"

/* A new set of interned names of private members: methods that nothing calls, fields that nothing reads, and
 * fields that are read but never get a value. */
GHashTable *idle_members(const Unit *unit);

/* The same of the locals and parameters that a method never reads. */
GHashTable *idle_variables(const Node *member);
