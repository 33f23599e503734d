/* Many candidates written into one program behind a run-time switch (mutant schemata). */
#pragma once

#include "java/compiler.h"
#include "validate/region.h"
#include "validate/verdict.h"

typedef struct Schemata Schemata;

/* Every change of the candidates must have a region. Paths in the result start at `root`. */
Schemata *schemata_new(const Candidate *const *candidates, guint count, const char *root,
                       gboolean with_watches);
void schemata_free(Schemata *schemata);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Schemata, schemata_free)

const SourceText *schemata_files(const Schemata *schemata, guint *count);

/* The value of the switch that turns on candidate number `index`, and the site that it runs at. */
int schemata_id(const Schemata *schemata, guint index);
int schemata_site(const Schemata *schemata, guint index);
Membership schemata_membership(const Schemata *schemata, guint index);

/* The index of the candidate whose own code has this error, or -1. */
int schemata_blame(Schemata *schemata, const CompileError *error);

/* The site of the switched expression that has this error, as when its cases disagree in type; or -1. */
int schemata_blame_site(Schemata *schemata, const CompileError *error);
