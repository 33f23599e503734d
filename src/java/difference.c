#include "java/difference.h"

#include <string.h>

Span span_of(const Unit *unit, guint start, guint end) {
    return (Span){unit_token_at(unit, start), unit_token_at(unit, end)};
}

static void push(Lexemes *lexemes, const char *lexeme) {
    if (lexemes->count < MAX_LEXEMES)
        lexemes->of[lexemes->count++] = lexeme;
}

/* Past `java.util.` in `java.util.List`, where a person would have written an import. */
static guint skip_package(const char *text, guint start) {
    guint end = start;
    guint parts = 0;
    for (guint at = start;; at++) {
        if (text[at] == '.' && at > end) {
            end = at + 1;
            parts++;
        } else if (!g_ascii_islower(text[at]) && !g_ascii_isdigit(text[at])) {
            break;
        }
    }
    return parts > 1 && g_ascii_isupper(text[end]) && g_ascii_islower(text[end + 1]) ? end : start;
}

static void read_lexemes(const char *text, Lexemes *lexemes) {
    for (Token token = {0}; lexemes->count < MAX_LEXEMES && token_next(text, token.end, &token);) {
        guint name = skip_package(text, token.start);
        if (name > token.start)
            token_next(text, name, &token);
        push(lexemes, token_lexeme(text, &token));
    }
}

static void keep_unmatched(const Unit *unit, Span old, const Lexemes *fresh, Difference *difference) {
    for (guint i = 0; i < fresh->count; i++) {
        if (old.first < old.end && fresh->of[i] == unit->lexemes[old.first])
            old.first++;
        else
            push(&difference->added, fresh->of[i]);
    }
    difference->action = old.first == old.end ? ACTION_EXTENDS : ACTION_REPLACES;
}

void difference_read(const Unit *unit, const Edit *edit, Difference *difference) {
    Lexemes fresh;
    fresh.count = difference->added.count = difference->seam.count = 0;
    read_lexemes(edit->text, &fresh);
    Span old = span_of(unit, edit->start, edit->end);
    keep_unmatched(unit, old, &fresh, difference);
    if (old.first == old.end)
        difference->action = ACTION_INSERTS;
    Span kept = {0, fresh.count};
    while (old.first < old.end && kept.first < kept.end && fresh.of[kept.first] == unit->lexemes[old.first]) {
        old.first++;
        kept.first++;
    }
    while (old.first < old.end && kept.first < kept.end &&
           fresh.of[kept.end - 1] == unit->lexemes[old.end - 1]) {
        old.end--;
        kept.end--;
    }
    difference->removed = old;
    if (difference->action == ACTION_REPLACES)
        difference->added.count = 0;
    for (guint i = MAX(old.first, 2) - 2; i < old.first; i++)
        push(&difference->seam, unit->lexemes[i]);
    for (guint i = kept.first; i < kept.end; i++) {
        push(&difference->seam, fresh.of[i]);
        if (difference->action == ACTION_REPLACES)
            push(&difference->added, fresh.of[i]);
    }
    for (guint i = old.end; i < old.end + 2 && i < unit->tokens->len; i++)
        push(&difference->seam, unit->lexemes[i]);
}

gboolean lexemes_are_step_of_one(const char *const *lexemes, guint count) {
    return count == 2 && strchr("+-", lexemes[0][0]) && !lexemes[0][1] && g_str_equal(lexemes[1], "1");
}
