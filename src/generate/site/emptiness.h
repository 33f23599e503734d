/* The questions that ask whether a value has nothing in it. Past fixes add these more than any others. */
#pragma once

#include "generate/site/site.h"

/* Appends new strings: the conditions that tell a zero or empty `value` from others. */
void emptiness_add_tests(const Expression *value, const Type *from, GPtrArray *conditions);
