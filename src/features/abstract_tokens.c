#include "features/abstract_tokens.h"

#include "java/token.h"

#include <string.h>

/* Globs between spaces. */
typedef struct {
    char letter;
    const char *words;
} Kind;

static const Kind METHODS[] = {
    {LETTER_SIZE, "length size"},
    {'e', "isEmpty"},
    {'q', "equals equalsIgnoreCase"},
    {'x', "min max"},
    {'a', "abs"},
    {'k', "clone copy*"},
    {'w', "clear* close* reset* flush* remove* release*"},
    {'t', "trim toLowerCase toUpperCase"},
    {'j', "toString valueOf hashCode getClass"},
    {'b', "is* has* contains* can* startsWith endsWith"},
    {'s', "set* add* put* append*"},
    {'g', "get*"},
    {'v', "check* assert* validate* ensure* require*"},
    {'m', "*"},
};

static const Kind OTHERS[] = {
    {'0', "0 0.0 0L 0f 0d"},
    {'1', "1 1.0 1L 1f 1d"},
    {'Y', "true"},
    {'N', "false"},
    {'_', "null"},
    {LETTER_SIZE, "length"},
    {'W', "new"},
    {'h', "this super"},
    {'r', "return"},
    {'o', "throw"},
    {'I', "if"},
    {'c', "continue"},
    {'B', "break"},
    {'O', "instanceof"},
    {'P', "byte short char int long float double boolean"},
    {'E', "=="},
    {'D', "!="},
    {'L', "<="},
    {'G', ">="},
    {'A', "&&"},
    {'V', "||"},
    {'U', "+= -= /= |= &="},
    {'u', "++ --"},
    {'&', "| ^ ~ << >> >>>"},
    {'\0', "{ }"},
};

static const Kind *find_kind(const Kind *kinds, gsize count, const char *lexeme) {
    for (const Kind *kind = kinds; kind < kinds + count; kind++) {
        g_auto(GStrv) words = g_strsplit(kind->words, " ", -1);
        for (GStrv word = words; *word; word++)
            if (g_pattern_match_simple(*word, lexeme))
                return kind;
    }
    return NULL;
}

static char classify(const char *lexeme, gboolean is_called) {
    guchar first = (guchar)lexeme[0];
    const Kind *kind = is_called && g_ascii_islower(first) && !token_is_keyword(lexeme, strlen(lexeme))
                           ? find_kind(METHODS, G_N_ELEMENTS(METHODS), lexeme)
                           : find_kind(OTHERS, G_N_ELEMENTS(OTHERS), lexeme);
    if (kind)
        return kind->letter;
    if (g_ascii_isdigit(first))
        return 'n';
    if (g_ascii_isupper(first))
        return !lexeme[1] || g_ascii_isupper(lexeme[1]) || lexeme[1] == '_' ? LETTER_CONSTANT : 'T';
    if (g_ascii_ispunct(first) && first != '_' && first != '$')
        return (char)first;
    return token_is_keyword(lexeme, strlen(lexeme)) ? 'K' : LETTER_FIELD;
}

char abstract_letter(const char *lexeme, gboolean is_called) {
    /* The same few lexemes come up in thousands of candidates. */
    static _Thread_local struct {
        const char *lexeme;
        char letter;
    } known[2][1021];
    gsize slot = GPOINTER_TO_SIZE(lexeme) % G_N_ELEMENTS(known[0]);
    if (known[is_called][slot].lexeme != lexeme) {
        known[is_called][slot].lexeme = lexeme;
        known[is_called][slot].letter = classify(lexeme, is_called);
    }
    return known[is_called][slot].letter;
}
