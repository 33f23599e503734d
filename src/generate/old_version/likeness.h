/* How alike two pieces of code are, by the tokens that they share in any order. */
#pragma once

#include <glib.h>

/* An empty multiset of tokens, for g_array_unref. */
GArray *bag_new(void);

/* Adds the tokens of the text, but for brackets and separators, which all code has. */
void bag_add(GArray *bag, const char *text);

/* Dice's coefficient, from 0 to 1. */
double bag_likeness(const GArray *one, const GArray *other);
double text_likeness(const char *one, const char *other);
