/* Identifiers and prose as lower-cased words. */
#pragma once

#include <glib.h>

/* Splits UTF-8 text at whatever is no letter or digit, and at camel-case humps: "cAvailableLocaleSet"
 * gives c, available, locale, set. Repeats are kept. For g_strfreev. */
GStrv words_split(const char *text, gssize length);
