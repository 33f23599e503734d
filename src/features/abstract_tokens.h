/* An abstract token sequence: code with one letter for each token, which keeps its kind and forgets its name.
 * So `i < rows.size()` is "i<l.z()" in any project. Stored models depend on these letters. */
#pragma once

#include <glib.h>

#define ABSTRACT_LENGTH 16

/* Every letter is a printable character of ASCII. */
#define FIRST_LETTER '!'
#define LETTER_COUNT ('~' - FIRST_LETTER + 1)

enum {
    LETTER_EDGE = '~', /* before the first letter, and after the last */
    LETTER_LOCAL = 'l',
    LETTER_PARAMETER = 'p',
    LETTER_COUNTER = 'i', /* a variable of a for loop */
    LETTER_FIELD = 'f',
    LETTER_CONSTANT = 'C',
    LETTER_OWN_METHOD = 'R',
    LETTER_SIZE = 'z',
};

/* The letter of an interned lexeme, or NUL for a brace. A variable is taken for a field. */
char abstract_letter(const char *lexeme, gboolean is_called);
