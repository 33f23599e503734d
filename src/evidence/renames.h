/* The variables, methods and classes that a change has only given another name. */
#pragma once

#include "evidence/versions.h"

typedef struct Renames Renames;

Renames *renames_new(void);
void renames_free(Renames *renames);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Renames, renames_free)

/* Notes those that one file declares. Call it for every file before the next function. */
void renames_find(Renames *renames, const Versions *versions);

/* The old text with today's names, for g_free; NULL if it has them already. */
char *renames_apply(const Renames *renames, const Versions *versions);
