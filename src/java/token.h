/* Java's tokens (JLS 3), without comments and white space. */
#pragma once

#include <glib.h>

typedef enum {
    TOKEN_IDENTIFIER,
    TOKEN_KEYWORD, /* with true, false and null */
    TOKEN_NUMBER,
    TOKEN_STRING, /* with characters and text blocks */
    TOKEN_PUNCTUATOR,
} TokenKind;

typedef struct {
    TokenKind kind;
    guint start;
    guint end;
} Token;

/* Reads the first token at or after `offset` of a text that ends in a NUL. FALSE when none is left. Never
 * fails: what is not Java becomes punctuators. */
gboolean token_next(const char *text, guint offset, Token *token);

gboolean token_is_keyword(const char *word, size_t length);

/* An array of Token. */
GArray *tokens_read(const char *text);

/* Whether the two texts are the same up to white space and comments. */
gboolean tokens_equal(const char *one, const char *other);
