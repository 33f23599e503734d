/* What the failing tests and the bug report say beyond coverage. The default preset uses it. */
#pragma once

#include "evidence/bug_report.h"
#include "localize/location.h"
#include "suite/suite.h"

/* Sets each Location's `prior` and sorts by it. `report` may be NULL. */
void clues_weigh_locations(GPtrArray *locations, const Suite *suite, const BugReport *report);
