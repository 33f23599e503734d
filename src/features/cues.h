/* The features of an edit that only the network reads. Each is a small whole number: a class, such as the
 * kind of a variable, or an amount, such as the binary digits of a count. Stored models depend on every
 * value. */
#pragma once

#include "features/abstract_tokens.h"
#include "java/type.h"

/* So that a table can hold a cue as one printable character. The class 0 means that there is none. */
#define CUE_VALUES LETTER_COUNT

/* Of one name that the edit adds. */
typedef enum {
    NAME_KIND,
    NAME_TYPE,
    NAME_BEFORE, /* its Use before, within and after the statement's header */
    NAME_WITHIN,
    NAME_AFTER,
    NAME_CONTROL, /* whether it is in the statement's body, or in a condition above it */
    NAME_HABITS,  /* whether the file checks it for null, sets it to null, tests it, or steps it */
    NAME_IN_METHOD,
    NAME_IN_FILE,
    NAME_IN_PROJECT,
    NAME_TOKENS_BEFORE,
    NAME_LIKE_METHOD, /* in spelling, as is the next */
    NAME_LIKE_STATEMENT,
    NAME_PHRASE, /* how often the project has it with its receiver, or with the next two tokens */
    NAME_CUE_COUNT,
} NameCue;

typedef enum {
    /* Of the statement */
    CUE_AROUND,
    CUE_NEXT,
    CUE_BODY_END,
    CUE_FIRST_CALL,
    CUE_METHOD_SIZE,
    CUE_STATEMENT_SURPRISE,
    /* Of the place in it */
    CUE_NODE,
    CUE_PARENT,
    CUE_OPERATOR,
    CUE_SIDE, /* an insertion before or after the node, or another name for a call */
    CUE_OLD_TYPE,
    CUE_NEW_TYPE,
    CUE_LETTER_BEFORE,
    CUE_LETTER_AFTER,
    /* Of the new names */
    CUE_AFFIXES, /* whether one starts or ends as the old name does */
    CUE_NAMES,
    /* With how many neighbours the file has the new code, or the old, elsewhere */
    CUE_MATCH_LEFT,
    CUE_MATCH_RIGHT,
    CUE_MATCH_BOTH,
    CUE_OLD_MATCH,
    /* By counts of n-grams. A peak is the most surprising token, and a gain is over the old code */
    CUE_COPIES,
    CUE_FILE_SURPRISE,
    CUE_FILE_PEAK,
    CUE_FILE_GAIN,
    CUE_PROJECT_SURPRISE,
    CUE_PROJECT_PEAK,
    CUE_PROJECT_GAIN,
    CUE_OLD_PEAK,
    /* The NameCues of the first new variable, and of a new call */
    CUE_VARIABLE,
    CUE_CALL = CUE_VARIABLE + NAME_CUE_COUNT,
    CUE_COUNT = CUE_CALL + NAME_CUE_COUNT,
} Cue;

typedef struct {
    gboolean are_read;
    guint8 of[CUE_COUNT];
} Cues;

/* What stored files call it. For g_free. */
char *cue_name(Cue cue);
gboolean cue_is_amount(Cue cue);

/* The amount for a count: its binary digits. */
guint8 cue_of_count(guint count);
/* Takes NULL. */
guint8 cue_of_type(const Type *type);
/* The class of an interned lexeme, by its abstract letter. */
guint8 cue_of_lexeme(const char *lexeme, gboolean is_called);
