/* Patterns that name tests: [pkg.]Class or [pkg.]Class#method, in which * stands for any text. */
#pragma once

#include <glib.h>

/* One regular expression for all the patterns, which GRegex and Java read alike; NULL if there are none. */
char *patterns_to_regex(char *const *patterns);

/* The same, compiled; NULL matches nothing. */
GRegex *patterns_compile(char *const *patterns);
gboolean patterns_match(const GRegex *patterns, const char *name);
