#pragma once

#include <glib.h>

/* The classes that TestNG suite files name, alone or by package, among those below the folder `classes`. */
GStrv testng_suite_classes(char *const *files, const char *classes);
