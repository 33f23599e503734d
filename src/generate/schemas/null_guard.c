/* T3: a check that each reference which the statement dereferences is not null. */
#include "generate/schemas/schema.h"
#include "generate/site/hazard.h"

void propose_null_guard(Site *site) {
    site_protect_from(site, HAZARD_NULL);
}
