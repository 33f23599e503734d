/* Donors from the project's other files. javac has not typed those, so they are taken by their names. */
#pragma once

#include "generate/site/site.h"

/* A new array of up to `most` texts, which it does not own: pieces that use a variable of the statement, that
 * its file lacks, and whose names all mean something harmless where `node` stands. */
GPtrArray *site_far_donors(Site *site, const Node *node, PieceKind kind, guint most);

/* Whether every name in the code, which is from elsewhere, means something where `node` begins. */
gboolean code_makes_sense_at(const Node *node, const char *code);
