#pragma once

#include "suite/suite.h"

/* Names the tests that decide nothing, and those that cannot be run alone. Sets Suite.has_gaps. It is an
 * error if all the failing tests are beyond the sandbox. */
gboolean suite_tell(Suite *suite, GError **error);
