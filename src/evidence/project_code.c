#include "evidence/project_code.h"

#include "evidence/near_sources.h"
#include "evidence/pieces.h"

#include <string.h>

#define MOST_BYTES (4 << 20)
#define LONGEST_PIECE 160

/* Two calls are close within so many tokens. */
#define CLOSE 40
#define LEAST_PAIRS 2

typedef struct {
    guint places;
    GHashTable *partners; /* name -> at how many of the places */
} Habit;

struct ProjectCode {
    NearSources sources;                  /* none once they are read */
    GHashTable *texts[PIECE_KIND_COUNT];  /* a set that owns them */
    GHashTable *pieces[PIECE_KIND_COUNT]; /* variable -> array of those */
    GHashTable *habits;                   /* method -> Habit */
};

static void habit_free(gpointer habit) {
    g_hash_table_unref(((Habit *)habit)->partners);
    g_free(habit);
}

ProjectCode *project_code_new(const GPtrArray *locations) {
    ProjectCode *code = g_new0(ProjectCode, 1);
    code->sources = near_sources_of(locations);
    for (PieceKind kind = 0; kind < PIECE_KIND_COUNT; kind++) {
        code->texts[kind] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        code->pieces[kind] = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    }
    code->habits = g_hash_table_new_full(NULL, NULL, NULL, habit_free);
    return code;
}

void project_code_free(ProjectCode *code) {
    for (PieceKind kind = 0; kind < PIECE_KIND_COUNT; kind++) {
        g_hash_table_unref(code->pieces[kind]);
        g_hash_table_unref(code->texts[kind]);
    }
    g_hash_table_unref(code->habits);
    g_free(code);
}

/* What these mean depends on the method or the class around them. */
static gboolean is_bound_to_place(const char *piece) {
    static const char *const WORDS[] = {"return", "throw", "break", "continue", "yield",
                                        "super",  "->",    "::",    NULL};
    for (Token token = {0}; token_next(piece, token.end, &token);)
        if (g_strv_contains(WORDS, token_lexeme(piece, &token)))
            return TRUE;
    return FALSE;
}

/* Takes `piece`, which may be NULL. */
static void add_piece(ProjectCode *code, PieceKind kind, char *piece) {
    if (!piece || strlen(piece) > LONGEST_PIECE || g_hash_table_contains(code->texts[kind], piece) ||
        is_bound_to_place(piece)) {
        g_free(piece);
        return;
    }
    g_hash_table_add(code->texts[kind], piece);
    for (Token token = {0}, last = {0}; token_next(piece, token.end, &token); last = token) {
        if (token.kind != TOKEN_IDENTIFIER || piece[last.start] == '.' || piece[token.end] == '(')
            continue;
        const char *variable = token_lexeme(piece, &token);
        if (!g_hash_table_contains(code->pieces[kind], variable))
            g_hash_table_insert(code->pieces[kind], (gpointer)variable, g_ptr_array_new());
        GPtrArray *pieces = g_hash_table_lookup(code->pieces[kind], variable);
        if (pieces->len == 0 || pieces->pdata[pieces->len - 1] != piece)
            g_ptr_array_add(pieces, piece);
    }
}

static void read_pieces(ProjectCode *code, const char *text) {
    for (Token token = {0}, last = {0}; token_next(text, token.end, &token); last = token) {
        if (token.kind == TOKEN_KEYWORD)
            add_piece(code, PIECE_CONDITION, piece_condition_at(text + token.start));
        if (last.kind == TOKEN_PUNCTUATOR && strchr(";{}", text[last.start]))
            add_piece(code, PIECE_STATEMENT, piece_statement_at(text + token.start));
    }
}

static void count_partners(Habit *habit, const GArray *calls, const VariableCall *call) {
    const VariableCall *first = call;
    const VariableCall *all = (const VariableCall *)calls->data;
    while (first > all && first[-1].place + CLOSE >= call->place)
        first--;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (const VariableCall *other = first; other < all + calls->len && other->place <= call->place + CLOSE;
         other++) {
        if (other->variable != call->variable || other->method == call->method ||
            !g_hash_table_add(seen, (gpointer)other->method))
            continue;
        guint count = GPOINTER_TO_UINT(g_hash_table_lookup(habit->partners, other->method));
        g_hash_table_insert(habit->partners, (gpointer)other->method, GUINT_TO_POINTER(count + 1));
    }
}

static void read_habits(ProjectCode *code, const char *text) {
    g_autoptr(GArray) calls = variable_calls_in(text);
    for (guint i = 0; i < calls->len; i++) {
        const VariableCall *call = &g_array_index(calls, VariableCall, i);
        if (!g_hash_table_contains(code->habits, call->method))
            g_hash_table_insert(code->habits, (gpointer)call->method,
                                g_memdup2(&(Habit){0, g_hash_table_new(NULL, NULL)}, sizeof(Habit)));
        Habit *habit = g_hash_table_lookup(code->habits, call->method);
        habit->places++;
        count_partners(habit, calls, call);
    }
}

static void read_text(gpointer code, const char *text) {
    read_pieces(code, text);
    read_habits(code, text);
}

static void read_sources(ProjectCode *code) {
    near_sources_visit(&code->sources, MOST_BYTES, read_text, code);
    code->sources = (NearSources){0};
}

const GPtrArray *project_code_pieces(ProjectCode *code, PieceKind kind, const char *variable) {
    read_sources(code);
    return g_hash_table_lookup(code->pieces[kind], variable);
}

double project_code_pairing(ProjectCode *code, const char *method, const char *partner) {
    read_sources(code);
    const Habit *habit = g_hash_table_lookup(code->habits, method);
    guint pairs = habit ? GPOINTER_TO_UINT(g_hash_table_lookup(habit->partners, partner)) : 0;
    return pairs >= LEAST_PAIRS ? (double)pairs / habit->places : 0;
}
