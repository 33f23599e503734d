/* What a test has to do with the clock. */
#pragma once

#include "suite/suite.h"

/* Whether its failure is that of a time limit, its framework's or a library's. */
gboolean test_has_timed_out(const Test *test);

/* Whether its class seems to set a time limit. */
gboolean test_may_have_time_limit(const Test *test);

/* Whether its class reads a clock, and so may assert how long something takes. */
gboolean test_may_measure_time(const Test *test);
