/* What the JDK asks of a value by a static method. The pool has these only if the file uses their class. */
#pragma once

#include "java/type.h"

/* Texts in which @ stands for the value, with NULL after the last. NULL if there are none for the type. */
const char *const *static_predicates(const Type *type);
