/* Java's character encodings, one character at a time, so that offsets can be followed through them. */
#pragma once

#include <glib.h>

typedef struct Charset Charset;

/* `name` is as Java knows it. The file's `bytes` settle the byte order of UTF-16 and UTF-32. */
Charset *charset_open(const char *name, GBytes *bytes, GError **error);
void charset_free(Charset *charset);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Charset, charset_free)

/* How many of the first bytes are ASCII characters that stand for themselves. */
gsize charset_plain_prefix(const Charset *charset, const char *bytes, gsize size);

/* Appends the first character to `text` in UTF-8, and gives the number of bytes that it took. What cannot
 * be decoded becomes U+FFFD, as in javac; so does NUL, which would end the text. */
gsize charset_decode_one(Charset *charset, const char *bytes, gsize size, GString *text);

/* Appends UTF-8 `text` to `bytes`, with a Unicode escape (JLS 3.3) for each character that is lacking. */
void charset_encode(Charset *charset, const char *text, GString *bytes);
