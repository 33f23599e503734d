#include "localize/location.h"

gboolean location_is_run_by(const Location *location, guint test) {
    for (guint i = 0; location->tests && i < location->tests->len; i++)
        if (g_array_index(location->tests, guint, i) == test)
            return TRUE;
    return !location->tests;
}
