/* The terms of a candidate's score. Weights form a table: a row for each edit action, for each letter that
 * may come before or be replaced, and for each form; a column for each feature of the edit or its statement,
 * and each letter. */
#pragma once

#include "features/edit.h"

enum {
    COLUMN_ALTERNATIVES = EDIT_FEATURE_COUNT,
    COLUMN_STATEMENT,
    COLUMN_LETTERS = COLUMN_STATEMENT + STATEMENT_FEATURE_COUNT,
    COLUMN_COUNT = COLUMN_LETTERS + LETTER_COUNT,
};

enum {
    ROW_REMOVES = ACTION_COUNT,
    ROW_AFTER,                          /* one added letter after another */
    ROW_FOR = ROW_AFTER + LETTER_COUNT, /* the last added letter for the last removed one */
    ROW_FORMS = ROW_FOR + LETTER_COUNT,
};

typedef struct {
    guint weight; /* row * COLUMN_COUNT + column */
    float value;
} Term;

#define MAX_TERMS (2 * COLUMN_LETTERS + 4 * ABSTRACT_LENGTH + 2)

/* These give their number. The terms of the first row; one for each distinct letter, from the weight `first`
 * on. */
guint columns_of(const EditFeatures *edit_features, Term *terms);
guint letters_of(const char *letters, guint first, Term *terms);

/* All terms. `form_row` is 0 for a form that has no weights. */
guint terms_of(const EditFeatures *edit_features, guint form_row, Term terms[MAX_TERMS]);

/* What stored models call a column, or a row before the forms. For g_free. */
char *term_column_name(guint column);
char *term_row_name(guint row);
