#include "java/token.h"

#include <stdlib.h>
#include <string.h>

static const char KEYWORDS[][sizeof "synchronized"] = {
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

/* For each length and first letter, a bit for each keyword that has them. */
static guint64 keywords_like[sizeof KEYWORDS[0]]['z' - 'a' + 1];
G_STATIC_ASSERT(G_N_ELEMENTS(KEYWORDS) <= 64);

__attribute__((constructor)) static void index_keywords(void) {
    for (size_t i = 0; i < G_N_ELEMENTS(KEYWORDS); i++)
        keywords_like[strlen(KEYWORDS[i])][KEYWORDS[i][0] - 'a'] |= G_GUINT64_CONSTANT(1) << i;
}

gboolean token_is_keyword(const char *word, size_t length) {
    if (length >= sizeof KEYWORDS[0] || !g_ascii_islower(word[0]))
        return FALSE;
    for (guint64 alike = keywords_like[length][word[0] - 'a']; alike; alike &= alike - 1)
        if (memcmp(KEYWORDS[__builtin_ctzll(alike)], word, length) == 0)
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
    if (at[1] == '=' || at[1] == '>' || (at[1] == at[0] && at[0] != '(' && at[0] != ')'))
        for (size_t i = 0; i < G_N_ELEMENTS(OPERATORS); i++)
            if (at[0] == OPERATORS[i][0] && strncmp(at, OPERATORS[i], strlen(OPERATORS[i])) == 0)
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

const char *token_lexeme(const char *text, const Token *token) {
    /* The same few come up in millions of candidates, and GLib's table takes a lock and a copy. */
    static _Thread_local struct {
        const char *lexeme;
        guint64 hash;
    } known[4096];
    guint64 hash = token_hash(text, token);
    gsize slot = hash % G_N_ELEMENTS(known);
    if (known[slot].hash != hash || !known[slot].lexeme) {
        g_autofree char *copy = g_strndup(text + token->start, token->end - token->start);
        known[slot].lexeme = g_intern_string(copy);
        known[slot].hash = hash;
    }
    return known[slot].lexeme;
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

char *tokens_on_one_line(const char *code) {
    GString *line = g_string_new(NULL);
    guint last_end = 0;
    for (Token token = {0}; token_next(code, token.end, &token); last_end = token.end) {
        if (line->len > 0 && token.start > last_end)
            g_string_append_c(line, ' ');
        g_string_append_len(line, code + token.start, token.end - token.start);
    }
    return g_string_free(line, FALSE);
}

gboolean token_is(const char *text, Token token, const char *word) {
    return token.end - token.start == strlen(word) && g_str_has_prefix(text + token.start, word);
}

Token token_closing_parenthesis(const char *text, guint offset) {
    Token token = {.end = offset};
    for (int depth = 1; depth > 0 && token_next(text, token.end, &token);)
        depth += (text[token.start] == '(') - (text[token.start] == ')');
    return token;
}

Token token_first_condition(const char *text) {
    Token token = {0};
    while (token_next(text, token.end, &token) && !token_is(text, token, "if")) {
    }
    token_next(text, token.end, &token);
    return (Token){.start = token.end, .end = token_closing_parenthesis(text, token.end).start};
}
