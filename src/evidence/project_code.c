#include "evidence/project_code.h"

#include "base/compare.h"
#include "base/files.h"
#include "evidence/pieces.h"
#include "patch/location.h"
#include "project/module.h"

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
    const Location *origin;               /* NULL once the sources are read */
    GHashTable *texts[PIECE_KIND_COUNT];  /* a set that owns them */
    GHashTable *pieces[PIECE_KIND_COUNT]; /* variable -> array of those */
    GHashTable *habits;                   /* method -> Habit */
};

static void habit_free(gpointer habit) {
    g_hash_table_unref(((Habit *)habit)->partners);
    g_free(habit);
}

/* The locations may come in any order. */
static gboolean goes_before(const Location *one, const Location *other) {
    return one->score != other->score
               ? one->score > other->score
               : strcmp(one->statement->unit->source->path, other->statement->unit->source->path) < 0;
}

ProjectCode *project_code_new(const GPtrArray *locations) {
    ProjectCode *code = g_new0(ProjectCode, 1);
    for (guint i = 0; i < locations->len; i++)
        if (!code->origin || goes_before(locations->pdata[i], code->origin))
            code->origin = locations->pdata[i];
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

static guint common_length(const char *one, const char *other) {
    guint length = 0;
    while (one[length] && one[length] == other[length])
        length++;
    return length;
}

static int nearest_first(gconstpointer one, gconstpointer other, gpointer package) {
    const char *a = *(const char *const *)one;
    const char *b = *(const char *const *)other;
    int nearness = COMPARE(common_length(b, package), common_length(a, package));
    return nearness ? nearness : strcmp(a, b);
}

/* Gives the bytes that it has read, which stop at about `room`. */
static gssize read_root(ProjectCode *code, const Location *origin, const char *root, gssize room) {
    const char *own = origin->statement->unit->package;
    g_autofree char *package = g_strdelimit(g_strconcat(own ? own : "", "/", NULL), ".", '/');
    g_auto(GStrv) paths = folder_list(root, ".java");
    g_qsort_with_data(paths, (gint)g_strv_length(paths), sizeof *paths, nearest_first, package);
    gssize total = 0;
    for (GStrv path = paths; *path && total < room; path++) {
        g_autofree char *whole = g_build_filename(root, *path, NULL);
        g_autoptr(Source) source = module_has_source(origin->module, whole)
                                       ? source_read(root, *path, origin->module->encoding, NULL)
                                       : NULL;
        if (!source)
            continue;
        read_pieces(code, source->text);
        read_habits(code, source->text);
        total += source->length;
    }
    return total;
}

static void read_sources(ProjectCode *code) {
    const Location *origin = g_steal_pointer(&code->origin);
    gssize room = MOST_BYTES;
    for (GStrv root = origin && origin->module ? origin->module->source_roots : NULL; root && *root; root++)
        room -= read_root(code, origin, *root, room);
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
