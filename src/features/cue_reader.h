/* Reads the cues of the edits at one statement. */
#pragma once

#include "evidence/project_ngrams.h"
#include "features/cues.h"
#include "java/difference.h"

typedef struct CueReader CueReader;

CueReader *cue_reader_new(const Node *statement, ProjectNgrams *project);
void cue_reader_free(CueReader *reader);

/* `edit` rewrites `node` or inserts beside it; `type` is that of its new expression, or NULL. */
Cues cue_reader_read(CueReader *reader, const Node *node, const Edit *edit, const Difference *difference,
                     const Type *type);
