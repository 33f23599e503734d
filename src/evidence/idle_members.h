/* The private members that a file declares and does not put to use. Someone meant to, so a fix often does. */
#pragma once

#include "java/unit.h"

/* A new set of interned names: methods that nothing calls, fields that nothing reads, and fields that are
 * read but never get a value. */
GHashTable *idle_members(const Unit *unit);
