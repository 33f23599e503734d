/* Identifiers and prose as lower-cased words. */
#pragma once

#include <glib.h>

/* Splits UTF-8 text at whatever is no letter or digit, and at camel-case humps: "cAvailableLocaleSet"
 * gives c, available, locale, set. Repeats are kept. For g_strfreev. */
GStrv words_split(const char *text, gssize length);

/* The punctuation and the escapes of a string literal, each as a character literal. For g_strfreev. */
GStrv string_signs(const char *literal, guint length);
