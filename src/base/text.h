/* Text files as people save them. */
#pragma once

#include <glib.h>

/* UTF-8 with LF line ends, from UTF-8, UTF-16, UTF-32, a declared encoding or else Windows-1252. `bytes`
 * is followed by a NUL, as from file_read. The error says what is wrong, but not with which file. */
char *text_decode(GBytes *bytes, GError **error);

/* What file_read gave, up to its first NUL. */
const char *bytes_text(GBytes *bytes);

/* A search of bytes by a Perl pattern. */
gboolean text_matches(const char *text, const char *pattern);
