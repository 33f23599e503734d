/* The files that java and javac read arguments from, as @FILE. */
#pragma once

#include <glib.h>

/* Appends one argument, quoted, on a line of its own. */
void argument_file_add(GString *text, const char *argument);
