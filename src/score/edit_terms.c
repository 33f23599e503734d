#include "score/edit_terms.h"

#include <math.h>
#include <string.h>

typedef struct {
    Term *terms;
    guint count;
} Terms;

static void add(Terms *list, guint row, guint column, float value) {
    if (value != 0)
        list->terms[list->count++] = (Term){row * COLUMN_COUNT + column, value};
}

static guint letter_column(char letter) {
    return COLUMN_LETTERS + letter - FIRST_LETTER;
}

guint letters_of(const char *letters, guint first, Term *terms) {
    guint count = 0;
    for (const char *at = letters; *at; at++)
        if (strchr(letters, *at) == at)
            terms[count++] = (Term){first + *at - FIRST_LETTER, 1};
    return count;
}

guint columns_of(const EditFeatures *edit_features, Term *terms) {
    Terms list = {terms, 0};
    for (EditFeature feature = 0; feature < EDIT_FEATURE_COUNT; feature++)
        add(&list, 0, feature, edit_features->of[feature]);
    for (StatementFeature feature = 0; feature < STATEMENT_FEATURE_COUNT; feature++)
        add(&list, 0, COLUMN_STATEMENT + feature, (float)(edit_features->statement_features >> feature & 1));
    add(&list, 0, COLUMN_ALTERNATIVES, logf((float)edit_features->alternatives));
    return list.count + letters_of(edit_features->added, COLUMN_LETTERS, terms + list.count);
}

static char last_letter(const char *letters) {
    if (!*letters)
        return LETTER_EDGE;
    return letters[strlen(letters) - 1];
}

guint terms_of(const EditFeatures *edit_features, guint form_row, Term terms[MAX_TERMS]) {
    Terms list = {terms, columns_of(edit_features, terms)};
    for (guint i = 0, columns = list.count; i < columns; i++) {
        if (form_row)
            add(&list, form_row, terms[i].weight, terms[i].value);
        terms[i].weight += edit_features->action * COLUMN_COUNT;
    }
    list.count +=
        letters_of(edit_features->removed, ROW_REMOVES * COLUMN_COUNT + COLUMN_LETTERS, terms + list.count);
    char before = LETTER_EDGE;
    for (const char *at = edit_features->added; *at; before = *at++)
        add(&list, ROW_AFTER + before - FIRST_LETTER, letter_column(*at), 1);
    add(&list, ROW_AFTER + before - FIRST_LETTER, letter_column(LETTER_EDGE), 1);
    if (*edit_features->removed)
        add(&list, ROW_FOR + last_letter(edit_features->removed) - FIRST_LETTER, letter_column(before), 1);
    return list.count;
}

char *term_column_name(guint column) {
    if (column >= COLUMN_LETTERS)
        return g_strdup_printf("'%c'", FIRST_LETTER + column - COLUMN_LETTERS);
    return g_strdup(column >= COLUMN_STATEMENT      ? STATEMENT_FEATURE_NAMES[column - COLUMN_STATEMENT]
                    : column == COLUMN_ALTERNATIVES ? "peers"
                                                    : EDIT_FEATURE_NAMES[column]);
}

char *term_row_name(guint row) {
    if (row >= ROW_FOR)
        return g_strdup_printf("for'%c'", FIRST_LETTER + row - ROW_FOR);
    if (row >= ROW_AFTER)
        return g_strdup_printf("after'%c'", FIRST_LETTER + row - ROW_AFTER);
    return g_strdup(row == ROW_REMOVES ? "removes" : ACTION_NAMES[row]);
}
