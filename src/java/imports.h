/* A candidate names a class of another package in full, so that it stays one edit. A patch imports it
 * instead. */
#pragma once

#include "java/edit.h"
#include "java/unit.h"

/* Shortens such names in the edits of the unit's file, where the short one is free, and appends their
 * imports. */
void edits_import_classes(GArray *edits, const Unit *unit);
