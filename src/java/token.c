#include "java/token.h"

#include <stdlib.h>
#include <string.h>

static const char *const KEYWORDS[] = {
    "abstract",   "assert",  "boolean",    "break",        "byte",      "case",   "catch",  "char",
    "class",      "const",   "continue",   "default",      "do",        "double", "else",   "enum",
    "extends",    "false",   "final",      "finally",      "float",     "for",    "goto",   "if",
    "implements", "import",  "instanceof", "int",          "interface", "long",   "native", "new",
    "null",       "package", "private",    "protected",    "public",    "return", "short",  "static",
    "strictfp",   "super",   "switch",     "synchronized", "this",      "throw",  "throws", "transient",
    "true",       "try",     "void",       "volatile",     "while",
};

/* Longest first. */
static const char *const OPERATORS[] = {
    ">>>=", "<<=", ">>=", ">>>", "...", "->", "::", "++", "--", "&&", "||", "==", "!=",
    "<=",   ">=",  "+=",  "-=",  "*=",  "/=", "&=", "|=", "^=", "%=", "<<", ">>",
};

gboolean token_is_keyword(const char *word, size_t length) {
    for (size_t i = 0; i < G_N_ELEMENTS(KEYWORDS) && KEYWORDS[i][0] <= word[0]; i++)
        if (KEYWORDS[i][0] == word[0] && strncmp(KEYWORDS[i], word, length) == 0 && !KEYWORDS[i][length])
            return TRUE;
    return FALSE;
}

static gboolean is_word_part(char c) {
    return g_ascii_isalnum(c) || c == '_' || c == '$' || c == '\\' || (guchar)c >= 0x80;
}

static const char *skip_blank(const char *at) {
    for (;;) {
        if (g_ascii_isspace(*at)) {
            at++;
        } else if (at[0] == '/' && at[1] == '/') {
            at += strcspn(at, "\r\n");
        } else if (at[0] == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            at = close ? close + 2 : at + strlen(at);
        } else {
            return at;
        }
    }
}

static const char *skip_number(const char *at) {
    const char *exponents = at[0] == '0' && g_ascii_tolower(at[1]) == 'x' ? "pP" : "eE";
    for (at++; g_ascii_isalnum(*at) || *at == '_' || *at == '.' ||
               ((*at == '+' || *at == '-') && strchr(exponents, at[-1]));)
        at++;
    return at;
}

static const char *skip_quoted(const char *at) {
    const char *quote = at;
    size_t length = strncmp(at, "\"\"\"", 3) == 0 ? 3 : 1;
    for (at += length; *at && (length == 3 || *at != '\n'); at++) {
        if (strncmp(at, quote, length) == 0)
            return at + length;
        if (*at == '\\' && at[1])
            at++;
    }
    return at;
}

static const char *skip_punctuator(const char *at) {
    if (at[1] && strchr("=<>.:+-&|", at[1]))
        for (size_t i = 0; i < G_N_ELEMENTS(OPERATORS); i++)
            if (strncmp(at, OPERATORS[i], strlen(OPERATORS[i])) == 0)
                return at + strlen(OPERATORS[i]);
    return at + 1;
}

gboolean token_next(const char *text, guint offset, Token *token) {
    const char *start = skip_blank(text + offset);
    const char *end = start;
    if (!*start)
        return FALSE;
    if (g_ascii_isdigit(start[0]) || (start[0] == '.' && g_ascii_isdigit(start[1]))) {
        token->kind = TOKEN_NUMBER;
        end = skip_number(start);
    } else if (is_word_part(*start)) {
        while (is_word_part(*end))
            end++;
        token->kind = token_is_keyword(start, end - start) ? TOKEN_KEYWORD : TOKEN_IDENTIFIER;
    } else if (*start == '"' || *start == '\'') {
        token->kind = TOKEN_STRING;
        end = skip_quoted(start);
    } else {
        token->kind = TOKEN_PUNCTUATOR;
        end = skip_punctuator(start);
    }
    token->start = start - text;
    token->end = end - text;
    return TRUE;
}

GArray *tokens_read(const char *text) {
    GArray *tokens = g_array_new(FALSE, FALSE, sizeof(Token));
    for (Token token = {0}; token_next(text, token.end, &token);)
        g_array_append_val(tokens, token);
    return tokens;
}

gboolean tokens_equal(const char *one, const char *other) {
    for (Token a = {0}, b = {0};;) {
        gboolean has_a = token_next(one, a.end, &a);
        gboolean has_b = token_next(other, b.end, &b);
        if (!has_a || !has_b)
            return has_a == has_b;
        if (a.end - a.start != b.end - b.start ||
            memcmp(one + a.start, other + b.start, a.end - a.start) != 0)
            return FALSE;
    }
}
