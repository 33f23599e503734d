/* Small slips in a regular expression. */
#pragma once

#include "java/node.h"

/* Whether the string is compiled or matched as a pattern, or is a field's and looks like one. */
gboolean literal_is_regex(const Node *literal);

/* Whether `argument` is what its call takes as a pattern. */
gboolean argument_is_regex(const Node *argument);

/* A new array of Java literals: `written`, which is one, with another quantifier or anchor, or with one of
 * the characters among `literals` (may be NULL) in one of its classes. */
GPtrArray *regex_variants(const char *written, char *const *literals);
