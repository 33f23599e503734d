/* Tables for a terminal. */
#pragma once

#include <glib.h>

/* Appends `rows`, lines of tab-separated cells, with the columns lined up: those that hold only numbers below
 * their heading to the right, the rest to the left. */
void columns_append(GString *text, const char *rows);

/* The middle of an array of double, which this sorts; 0 if it is empty. */
double median_of(GArray *numbers);
