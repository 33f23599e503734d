#include "evidence/quotes.h"

#include "java/difference.h"

#include <string.h>

/* A shorter run is often shared by chance. */
#define RUN 7

/* A run that a file has more often than this is an idiom, and points at no place. */
#define MOST_PLACES 2

struct Quotes {
    GHashTable *of_report; /* the hashes of its runs */
    GHashTable *by_unit;   /* Unit -> Known, for the files that were asked about */
};

typedef struct {
    GHashTable *runs;  /* the hash of each of its runs -> how often it stands there */
    guint8 *is_quoted; /* by token */
} Known;

static void known_free(gpointer data) {
    Known *known = data;
    g_hash_table_unref(known->runs);
    g_free(known->is_quoted);
    g_free(known);
}

/* The last tokens read. */
typedef struct {
    guint64 hashes[RUN];
    guint count;
    guint64 run; /* a polynomial of the hashes */
} Window;

/* Gives the hash of the run that ends in this token, or NULL if it is still too short. */
static gpointer push(Window *window, const char *text, const Token *token) {
    static const guint64 BASE = 1000003;
    guint64 *oldest = &window->hashes[window->count++ % RUN];
    guint64 weight = 1;
    for (guint i = 0; i < RUN; i++)
        weight *= BASE;
    guint64 hash = token_hash(text, token);
    window->run = window->run * BASE - *oldest * weight + hash;
    *oldest = hash;
    return window->count < RUN ? NULL : GSIZE_TO_POINTER(window->run | 1);
}

static void add_runs(GHashTable *runs, const char *text, Window *window) {
    for (Token token = {0}; token_next(text, token.end, &token);) {
        gpointer run = push(window, text, &token);
        if (run)
            g_hash_table_insert(runs, run,
                                GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(runs, run)) + 1));
    }
}

Quotes *quotes_new(const BugReport *report) {
    Quotes *quotes = g_new(Quotes, 1);
    *quotes = (Quotes){g_hash_table_new(NULL, NULL), g_hash_table_new_full(NULL, NULL, NULL, known_free)};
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

static const Known *known_of(Quotes *quotes, const Unit *unit) {
    Known *known = g_hash_table_lookup(quotes->by_unit, unit);
    if (known)
        return known;
    known = g_new(Known, 1);
    *known = (Known){g_hash_table_new(NULL, NULL), g_new0(guint8, unit->tokens->len + 1)};
    g_hash_table_insert(quotes->by_unit, (gpointer)unit, known);
    add_runs(known->runs, unit->source->text, &(Window){0});
    Window window = {0};
    for (guint i = 0; i < unit->tokens->len; i++) {
        gpointer run = push(&window, unit->source->text, &g_array_index(unit->tokens, Token, i));
        if (g_hash_table_contains(quotes->of_report, run) &&
            GPOINTER_TO_UINT(g_hash_table_lookup(known->runs, run)) <= MOST_PLACES)
            memset(known->is_quoted + i + 1 - RUN, TRUE, RUN);
    }
    return known;
}

static gboolean is_new_quote(Quotes *quotes, const Unit *unit, gpointer run) {
    return g_hash_table_contains(quotes->of_report, run) &&
           !g_hash_table_contains(known_of(quotes, unit)->runs, run);
}

guint quotes_count_new(Quotes *quotes, const Unit *unit, const Edit *edit) {
    const Token *tokens = (const Token *)unit->tokens->data;
    Span span = span_of(unit, edit->start, edit->end);
    Window window = {0};
    guint count = 0;
    for (guint i = MAX(span.first, RUN - 1) - (RUN - 1); i < span.first; i++)
        push(&window, unit->source->text, &tokens[i]);
    for (Token token = {0}; token_next(edit->text, token.end, &token);)
        count += is_new_quote(quotes, unit, push(&window, edit->text, &token));
    for (guint i = span.end; i < MIN(span.end + RUN - 1, unit->tokens->len); i++)
        count += is_new_quote(quotes, unit, push(&window, unit->source->text, &tokens[i]));
    return count;
}

gboolean quotes_show_statement(Quotes *quotes, const Node *statement) {
    guint end = statement->end;
    FOR_EACH_CHILD(child, statement)
        if (node_is_statement(child) && child->role != ROLE_INIT && child->start < end)
            end = child->start;
    /* A run may spill over from a neighbour by the brace or the first word. */
    Span span = span_of(statement->unit, statement->start, end);
    span.first += span.first + 1 < span.end;
    span.end -= span.first + 1 < span.end;
    return memchr(known_of(quotes, statement->unit)->is_quoted + span.first, TRUE, span.end - span.first) !=
           NULL;
}
