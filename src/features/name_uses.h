/* How a file uses each of its variables and methods, as seen from one statement. */
#pragma once

#include "java/unit.h"

/* Stored models depend on this order. */
typedef enum {
    USE_NONE,
    USE_OTHER,
    USE_PASSED,
    USE_RETURNED,
    USE_OPERAND,
    USE_DECLARED,
    USE_TESTED,
    USE_COMPARED,
    USE_SET,
    USE_SET_NEW,
    USE_SET_BY_CALL,
    USE_SET_NULL,
    USE_STEPPED,
    USE_INDEX,
    USE_DEREFERENCED,
    USE_NULL_CHECKED,
} Use;

typedef struct {
    const Symbol *symbol; /* the one nearest to the statement */
    guint nearest;        /* how near, in nodes */
    guint in_file, in_method;
    guint file_uses; /* a bit for each Use */
    /* The mentions in the method that are closest before and after the statement's header */
    Use before, after;
    guint tokens_before;
    Use within;           /* the latest in the order above */
    gboolean is_in_body;  /* of the statement */
    gboolean is_in_guard; /* a condition that the statement stands under */
} NameUses;

/* Interned name -> NameUses. */
GHashTable *name_uses_around(const Node *statement);
