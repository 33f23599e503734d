#include "patch/location.h"

gboolean location_is_run_by(const Location *location, guint test) {
    for (guint i = 0; location->tests && i < location->tests->len; i++)
        if (g_array_index(location->tests, guint, i) == test)
            return TRUE;
    return !location->tests;
}

gboolean location_is_constant(const Location *location) {
    const Node *statement = location->statement;
    return statement->kind == NODE_VARIABLE && statement->symbol &&
           (statement->symbol->flags & FLAG_CONSTANT);
}

Location *location_copy(const Location *location) {
    Location *copy = g_memdup2(location, sizeof *location);
    copy->tests = location->tests ? g_array_ref(location->tests) : NULL;
    copy->features = features_copy(&location->features);
    return copy;
}

void location_free(Location *location) {
    g_clear_pointer(&location->tests, g_array_unref);
    features_clear(&location->features);
    g_free(location);
}
