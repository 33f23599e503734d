/* The reports in JUnit's XML that Surefire and Gradle write. */
#pragma once

#include <glib.h>

/* The failed tests, as pkg.Class#label, of the reports in the folder. Removes the reports, so that none can
 * pass for a later run's. */
GStrv junit_xml_take_failures(const char *folder);
