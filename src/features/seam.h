/* The tokens that an edit puts in, between their neighbours. */
#pragma once

#include "java/difference.h"

/* In tokens: of the neighbours on each side, and of the new ones. */
#define SEAM_REACH 8
#define SEAM_LONGEST 24

typedef struct {
    const char *lexemes[SEAM_LONGEST + 2 * SEAM_REACH];
    guint count;
    Span fresh; /* in `lexemes` */
    Span old;   /* what they replace, in the file */
} Seam;

void seam_read(const Unit *unit, const Difference *difference, Seam *seam);
