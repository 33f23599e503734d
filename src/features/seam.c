#include "features/seam.h"

void seam_read(const Unit *unit, const Difference *difference, Seam *seam) {
    Span old = seam->old = difference->removed;
    guint before = MIN(old.first, 2);
    guint after = MIN(unit->tokens->len - old.end, 2);
    guint length = MIN(difference->seam.count - before - after, SEAM_LONGEST);
    seam->count = 0;
    for (guint i = MAX(old.first, SEAM_REACH) - SEAM_REACH; i < old.first; i++)
        seam->lexemes[seam->count++] = unit->lexemes[i];
    seam->fresh = (Span){seam->count, seam->count + length};
    for (guint i = 0; i < length; i++)
        seam->lexemes[seam->count++] = difference->seam.of[before + i];
    for (guint i = old.end; i < MIN(old.end + SEAM_REACH, unit->tokens->len); i++)
        seam->lexemes[seam->count++] = unit->lexemes[i];
}
