#include "rank/cue.h"

#include <math.h>
#include <string.h>

typedef struct {
    Cue *cues;
    guint count;
} Cues;

static void add(Cues *list, guint row, guint column, float value) {
    if (value != 0)
        list->cues[list->count++] = (Cue){row * COLUMN_COUNT + column, value};
}

static guint letter_column(char letter) {
    return COLUMN_LETTERS + letter - FIRST_LETTER;
}

static void add_letters(Cues *list, guint row, const char *outline) {
    for (const char *at = outline; *at; at++)
        if (strchr(outline, *at) == at)
            add(list, row, letter_column(*at), 1);
}

static void add_row(Cues *list, guint row, const Traits *traits) {
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        add(list, row, trait, traits->of[trait]);
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        add(list, row, COLUMN_SETTINGS + setting, (float)(traits->settings >> setting & 1));
    add(list, row, COLUMN_PEERS, logf((float)traits->peers));
    add_letters(list, row, traits->added);
}

static char last_letter(const char *outline) {
    if (!*outline)
        return LETTER_EDGE;
    return outline[strlen(outline) - 1];
}

guint cues_of(const Traits *traits, guint form_row, Cue cues[MAX_CUES]) {
    Cues list = {cues, 0};
    add_row(&list, traits->manner, traits);
    if (form_row)
        add_row(&list, form_row, traits);
    add_letters(&list, ROW_REMOVES, traits->removed);
    char before = LETTER_EDGE;
    for (const char *at = traits->added; *at; before = *at++)
        add(&list, ROW_AFTER + before - FIRST_LETTER, letter_column(*at), 1);
    add(&list, ROW_AFTER + before - FIRST_LETTER, letter_column(LETTER_EDGE), 1);
    if (*traits->removed)
        add(&list, ROW_FOR + last_letter(traits->removed) - FIRST_LETTER, letter_column(before), 1);
    return list.count;
}

char *cue_column_name(guint column) {
    if (column >= COLUMN_LETTERS)
        return g_strdup_printf("'%c'", FIRST_LETTER + column - COLUMN_LETTERS);
    return g_strdup(column >= COLUMN_SETTINGS ? SETTING_NAMES[column - COLUMN_SETTINGS]
                    : column == COLUMN_PEERS  ? "peers"
                                              : TRAIT_NAMES[column]);
}

char *cue_row_name(guint row) {
    if (row >= ROW_FOR)
        return g_strdup_printf("for'%c'", FIRST_LETTER + row - ROW_FOR);
    if (row >= ROW_AFTER)
        return g_strdup_printf("after'%c'", FIRST_LETTER + row - ROW_AFTER);
    return g_strdup(row == ROW_REMOVES ? "removes" : MANNER_NAMES[row]);
}
