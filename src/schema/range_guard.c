/* T4: a check that each access to an array, a list or a string is within range. */
#include "schema/hazard.h"
#include "schema/schema.h"

void propose_range_guard(Site *site) {
    site_protect_from(site, HAZARD_RANGE);
}
