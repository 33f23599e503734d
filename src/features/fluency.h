/* The cues that say how far new code reads like the rest of its file and project. */
#pragma once

#include "evidence/ngrams.h"
#include "features/cues.h"
#include "features/seam.h"

typedef struct {
    const Unit *unit;
    const Ngrams *file, *project;
    /* Many edits in a row replace the same tokens, so what is known of the last ones is kept. */
    Span old;
    Surprise old_in_file, old_in_project;
    guint8 old_match;
} Fluency;

/* Also reads the cue of a statement with that header. */
Fluency fluency_of(const Unit *unit, Span header, const Ngrams *file, const Ngrams *project, Cues *cues);

void fluency_read(Fluency *fluency, const Seam *seam, Cues *cues);
