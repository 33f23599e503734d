/* The terms of a candidate's score. Weights form a table: a row for each manner, for each letter that may
 * come before or be replaced, and for each form; a column for each trait, setting and letter. */
#pragma once

#include "rank/trait.h"

enum {
    COLUMN_PEERS = TRAIT_COUNT,
    COLUMN_SETTINGS,
    COLUMN_LETTERS = COLUMN_SETTINGS + SETTING_COUNT,
    COLUMN_COUNT = COLUMN_LETTERS + LETTER_COUNT,
};

enum {
    ROW_REMOVES = MANNER_COUNT,
    ROW_AFTER,                          /* one added letter after another */
    ROW_FOR = ROW_AFTER + LETTER_COUNT, /* the last added letter for the last removed one */
    ROW_FORMS = ROW_FOR + LETTER_COUNT,
};

typedef struct {
    guint weight; /* row * COLUMN_COUNT + column */
    float value;
} Cue;

#define MAX_CUES (2 * COLUMN_LETTERS + 4 * OUTLINE_LENGTH + 2)

/* Gives their number. `form_row` is 0 for a form that has no weights. */
guint cues_of(const Traits *traits, guint form_row, Cue cues[MAX_CUES]);

/* What stored models call a column, or a row before the forms. For g_free. */
char *cue_column_name(guint column);
char *cue_row_name(guint row);
