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

gboolean token_is(const char *text, Token token, const char *word);

/* The one that matches the parenthesis just before `offset`; else the last token. */
Token token_closing_parenthesis(const char *text, guint offset);

/* What stands between the parentheses of the first `if`, as one token. The text must have an `if`. */
Token token_first_condition(const char *text);

gboolean token_is_keyword(const char *word, size_t length);

/* Of its text. Two tokens with one hash are taken to be the same. */
static inline guint64 token_hash(const char *text, const Token *token) {
    guint64 hash = G_GUINT64_CONSTANT(0xCBF29CE484222325);
    for (guint i = token->start; i < token->end; i++)
        hash = (hash ^ (guchar)text[i]) * G_GUINT64_CONSTANT(0x100000001B3);
    return hash ^ hash >> 29;
}

/* Its text, interned. */
const char *token_lexeme(const char *text, const Token *token);

/* An array of Token. */
GArray *tokens_read(const char *text);

/* Whether the two texts are the same up to white space and comments. */
gboolean tokens_equal(const char *one, const char *other);

/* The code without its comments and line breaks, for g_free. */
char *tokens_on_one_line(const char *code);
