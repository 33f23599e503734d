/* T4: a check that each access to an array, a list or a string is within range. */
#include "generate/schemas/schema.h"
#include "generate/site/hazard.h"

void propose_range_guard(Site *site) {
    site_protect_from(site, HAZARD_RANGE);
}
