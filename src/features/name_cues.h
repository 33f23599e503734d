/* The cues of the variables and methods that an edit brings to one statement. */
#pragma once

#include "evidence/ngrams.h"
#include "features/cues.h"
#include "features/seam.h"

typedef struct NameCues NameCues;

NameCues *name_cues_new(const Node *statement, const Ngrams *project);
void name_cues_free(NameCues *names);

/* `node` is the one that the edit rewrites or stands beside. */
void name_cues_read(NameCues *names, const Node *node, const Difference *difference, const Seam *seam,
                    Cues *cues);
