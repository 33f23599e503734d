/* T3: a check that each reference which the statement dereferences is not null. */
#include "schema/hazard.h"
#include "schema/schema.h"

void propose_null_guard(Site *site) {
    site_protect_from(site, HAZARD_NULL);
}
