/* The call by which a method hands its work to the one that it overrides. */
#pragma once

#include "generate/ingredients/ingredients.h"

/* `super.name(parameters)` as a new Expression; NULL unless a superclass other than Object has a body for it.
 */
Expression *super_call_of(const Ingredients *ingredients);
