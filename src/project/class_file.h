/* What the class files below a folder say of how they were compiled. */
#pragma once

#include <glib.h>

/* The Java level that they are for; 0 if there are none. */
int class_files_level(const char *folder);

gboolean class_files_have_lines(const char *folder);
