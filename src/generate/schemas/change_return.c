/* T2: the returned expression, or any part of it, becomes another of a compatible type. */
#include "generate/schemas/schema.h"

void propose_change_return(Site *site) {
    if (site->statement->kind != NODE_RETURN)
        return;
    FOR_EACH_IN(const Node, hole, site->holes)
        site_fill(site, hole->parent == site->statement ? "whole" : "part", hole,
                  pool_expressions(site_pool(site, hole), hole_type(hole)));
}
