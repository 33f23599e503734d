#include "search/quotes.h"

/* A shorter run is often shared by chance. */
#define RUN 7

struct Quotes {
    GHashTable *of_report; /* the hashes of its runs */
    GHashTable *by_unit;   /* Unit -> the same, for the files that were asked about */
};

/* The last tokens read. */
typedef struct {
    guint hashes[RUN];
    guint count;
} Window;

/* Gives the hash of the run that ends in this token, or NULL if it is still too short. */
static gpointer push(Window *window, const char *text, const Token *token) {
    guint hash = 0;
    for (guint at = token->start; at < token->end; at++)
        hash = hash * 33 + (guchar)text[at];
    window->hashes[window->count++ % RUN] = hash;
    gsize run = 0;
    for (guint i = 0; i < RUN; i++)
        run = run * 1000003 + window->hashes[(window->count + i) % RUN];
    return window->count < RUN ? NULL : GSIZE_TO_POINTER(run | 1);
}

static void add_runs(GHashTable *runs, const char *text, Window *window) {
    for (Token token = {0}; token_next(text, token.end, &token);) {
        gpointer run = push(window, text, &token);
        if (run)
            g_hash_table_add(runs, run);
    }
}

Quotes *quotes_new(const BugReport *report) {
    Quotes *quotes = g_new(Quotes, 1);
    *quotes = (Quotes){g_hash_table_new(NULL, NULL),
                       g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref)};
    /* Line by line, so that a stray quote or comment mark in the prose hides little. */
    g_auto(GStrv) lines = g_strsplit(report->description, "\n", 0);
    Window window = {0};
    for (char **line = lines; *line; line++)
        add_runs(quotes->of_report, *line, &window);
    return quotes;
}

void quotes_free(Quotes *quotes) {
    g_hash_table_unref(quotes->of_report);
    g_hash_table_unref(quotes->by_unit);
    g_free(quotes);
}

static gboolean is_new_quote(Quotes *quotes, const Unit *unit, gpointer run) {
    if (!g_hash_table_contains(quotes->of_report, run))
        return FALSE;
    if (!g_hash_table_contains(quotes->by_unit, unit)) {
        g_hash_table_insert(quotes->by_unit, (gpointer)unit, g_hash_table_new(NULL, NULL));
        add_runs(g_hash_table_lookup(quotes->by_unit, unit), unit->source->text, &(Window){0});
    }
    return !g_hash_table_contains(g_hash_table_lookup(quotes->by_unit, unit), run);
}

gboolean quotes_show(Quotes *quotes, const Unit *unit, const Edit *edit) {
    const Token *tokens = (const Token *)unit->tokens->data;
    guint first = unit_token_at(unit, edit->start);
    guint end = unit_token_at(unit, edit->end);
    Window window = {0};
    for (guint i = MAX(first, RUN - 1) - (RUN - 1); i < first; i++)
        push(&window, unit->source->text, &tokens[i]);
    for (Token token = {0}; token_next(edit->text, token.end, &token);)
        if (is_new_quote(quotes, unit, push(&window, edit->text, &token)))
            return TRUE;
    for (guint i = end; i < MIN(end + RUN - 1, unit->tokens->len); i++)
        if (is_new_quote(quotes, unit, push(&window, unit->source->text, &tokens[i])))
            return TRUE;
    return FALSE;
}
