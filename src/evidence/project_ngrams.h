/* The n-grams of a project's sources, counted when first asked for. */
#pragma once

#include "evidence/near_sources.h"
#include "evidence/ngrams.h"

typedef struct ProjectNgrams ProjectNgrams;

/* Borrows what `sources` points to. The files of the `locations`, which may be NULL, count however far they
 * are. */
ProjectNgrams *project_ngrams_new(NearSources sources, const GPtrArray *locations);
void project_ngrams_free(ProjectNgrams *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ProjectNgrams, project_ngrams_free)

/* In a large project, only of the nearest files. */
const Ngrams *project_ngrams_of_all(ProjectNgrams *project);
const Ngrams *project_ngrams_of_file(ProjectNgrams *project, const Unit *unit);
