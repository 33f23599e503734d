/* What the failing tests wait for, read from their failures and their source. */
#pragma once

#include "generate/selection.h"
#include "suite/suite.h"

Expectations expectations_of(const Suite *suite);
void expectations_clear(Expectations *expectations);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Expectations, expectations_clear)
