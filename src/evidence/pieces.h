/* Short pieces of Java, cut from a text that javac has not typed. Each is on one line and for g_free, or is
 * NULL if the text has none there. */
#pragma once

#include <glib.h>

char *piece_between(const char *text, guint start, guint end);

/* Of the `if` or `while` with which the text starts. */
char *piece_condition_at(const char *text);

/* The simple statement with which it starts, or the `if` with those inside it. */
char *piece_statement_at(const char *text);

/* `variable.method(`, with interned names. */
typedef struct {
    const char *variable;
    const char *method;
    guint place; /* in tokens */
} VariableCall;

/* A new array, in the order of the text. */
GArray *variable_calls_in(const char *text);
