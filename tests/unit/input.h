/* Input files that a test writes for itself. */
#pragma once

#include <glib.h>

/* A cmocka group's set-up and tear-down: the state is a folder of its own. */
int input_folder_new(void **state);
int input_folder_remove(void **state);

/* Writes a file into that folder and gives its path, for g_free. A `size` of -1 is that of the string. */
char *input_write(void **state, const char *name, const char *data, gssize size);

/* Fails the test unless there is an error whose message holds `part`. Clears the error. */
void assert_refused(GError **error, const char *part);
