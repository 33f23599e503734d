/* Tables for a terminal. */
#pragma once

#include "base/json.h"

/* Appends `rows`, lines of tab-separated cells, with the columns lined up: those that hold only numbers below
 * their heading to the right, the rest to the left. */
void columns_append(GString *text, const char *rows);

/* Appends a line for each reason in `skipped`, an object of counts or NULL. */
void skipped_append(GString *text, json_t *skipped);

/* The middle of an array of double, which this sorts; 0 if it is empty. */
double median_of(GArray *numbers);
