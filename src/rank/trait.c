#include "rank/trait.h"

#include "java/hole.h"

#include <math.h>
#include <string.h>

const char *const MANNER_NAMES[MANNER_COUNT] = {"replaces", "extends", "inserts"};
const char *const TRAIT_NAMES[TRAIT_COUNT] = {
    "manner",   "distance",     "frequency",  "size",          "literal",      "null",
    "creation", "constant",     "negation",   "in-file",       "in-method",    "natural",
    "foreign",  "in-statement", "parameter",  "unused",        "void",         "slot-name",
    "likeness", "same-type",    "same-shape", "old-slot-name", "old-repeated", "old-last-use",
};

#define MAX_LEXEMES 256
#define NEARBY_TOKENS 40
#define LETTER_PAIR_WORDS 8

/* Interned lexemes, which compare by address. */
typedef struct {
    const char *of[MAX_LEXEMES];
    guint count;
} Lexemes;

/* Indices into the unit's tokens. */
typedef struct {
    guint first, end;
} Span;

typedef struct {
    guint uses;
    gboolean is_parameter;
} Local;

struct Surroundings {
    const Unit *unit;
    Span method;
    Span statement;
    GHashTable *locals; /* name -> Local */
};

static Span span_of(const Unit *unit, guint start, guint end) {
    return (Span){unit_token_at(unit, start), unit_token_at(unit, end)};
}

Surroundings *surroundings_new(const Node *statement) {
    const Node *method = node_member(statement);
    const Unit *unit = statement->unit;
    Surroundings *surroundings = g_new(Surroundings, 1);
    *surroundings = (Surroundings){unit, span_of(unit, method->start, method->end),
                                   span_of(unit, statement->start, statement->end),
                                   g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    FOR_EACH_WITHIN(node, method) {
        if (!node->symbol || node->symbol->kind > SYMBOL_PARAMETER)
            continue;
        Local *local = g_hash_table_lookup(surroundings->locals, node->symbol->name);
        if (!local) {
            local = g_memdup2(&(Local){0, node->symbol->kind == SYMBOL_PARAMETER}, sizeof(Local));
            g_hash_table_insert(surroundings->locals, (gpointer)node->symbol->name, local);
        }
        local->uses +=
            node->kind != NODE_VARIABLE && !(node->role == ROLE_LEFT && node->parent->kind == NODE_ASSIGN);
    }
    return surroundings;
}

void surroundings_free(Surroundings *surroundings) {
    g_hash_table_unref(surroundings->locals);
    g_free(surroundings);
}

static void push(Lexemes *lexemes, const char *lexeme) {
    if (lexemes->count < MAX_LEXEMES)
        lexemes->of[lexemes->count++] = lexeme;
}

static void read_lexemes(const char *text, Lexemes *lexemes) {
    char lexeme[MAX_LEXEMES];
    for (Token token = {0}; token_next(text, token.end, &token);) {
        g_strlcpy(lexeme, text + token.start, MIN(sizeof lexeme, token.end - token.start + 1));
        push(lexemes, g_intern_string(lexeme));
    }
}

/* What an edit does to the tokens. */
typedef struct {
    Manner manner;
    Lexemes added;
    Lexemes seam; /* the new tokens in their place, with two neighbours either side */
    Span removed;
} Difference;

static void keep_unmatched(const Unit *unit, Span old, const Lexemes *fresh, Difference *difference) {
    for (guint i = 0; i < fresh->count; i++) {
        if (old.first < old.end && fresh->of[i] == unit->lexemes[old.first])
            old.first++;
        else
            push(&difference->added, fresh->of[i]);
    }
    difference->manner = old.first == old.end ? MANNER_EXTENDS : MANNER_REPLACES;
}

static void compare(const Unit *unit, const Edit *edit, Difference *difference) {
    Lexemes fresh = {.count = 0};
    read_lexemes(edit->text, &fresh);
    Span old = span_of(unit, edit->start, edit->end);
    keep_unmatched(unit, old, &fresh, difference);
    if (old.first == old.end)
        difference->manner = MANNER_INSERTS;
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
    if (difference->manner == MANNER_REPLACES)
        difference->added.count = 0;
    for (guint i = MAX(old.first, 2) - 2; i < old.first; i++)
        push(&difference->seam, unit->lexemes[i]);
    for (guint i = kept.first; i < kept.end; i++) {
        push(&difference->seam, fresh.of[i]);
        if (difference->manner == MANNER_REPLACES)
            push(&difference->added, fresh.of[i]);
    }
    for (guint i = old.end; i < old.end + 2 && i < unit->tokens->len; i++)
        push(&difference->seam, unit->lexemes[i]);
}

static gboolean is_name(const char *lexeme) {
    return g_ascii_isalpha(lexeme[0]) || lexeme[0] == '_';
}

static gboolean is_literal(const char *lexeme) {
    return g_ascii_isdigit(lexeme[0]) || lexeme[0] == '"' || lexeme[0] == '\'' ||
           g_str_equal(lexeme, "true") || g_str_equal(lexeme, "false");
}

static gboolean is_constant(const char *lexeme) {
    return g_ascii_isupper(lexeme[0]) && (g_ascii_isupper(lexeme[1]) || lexeme[1] == '_');
}

/* Whether the tokens stand somewhere in `within`, but for at `except`. */
static gboolean occurs(const Unit *unit, const char *const *lexemes, guint count, Span within, guint except) {
    guint rarest = 0;
    const GArray *places = NULL;
    for (guint i = 0; i < count; i++) {
        const GArray *own = g_hash_table_lookup(unit->places, lexemes[i]);
        if (!own)
            return FALSE;
        if (!places || own->len < places->len) {
            places = own;
            rarest = i;
        }
    }
    for (guint i = 0; places && i < places->len; i++) {
        guint at = g_array_index(places, guint, i);
        if (at >= within.first + rarest && at - rarest + count <= within.end && at - rarest != except &&
            memcmp((const void *)(unit->lexemes + at - rarest), (const void *)lexemes,
                   count * sizeof *lexemes) == 0)
            return TRUE;
    }
    return FALSE;
}

static void read_added(const Surroundings *surroundings, const Lexemes *added, float *of) {
    guint names = 0;
    for (guint i = 0; i < added->count; i++) {
        const char *lexeme = added->of[i];
        const Local *local = g_hash_table_lookup(surroundings->locals, lexeme);
        gboolean flags[TRAIT_COUNT] = {
            [TRAIT_LITERAL] = is_literal(lexeme),          [TRAIT_NULL] = g_str_equal(lexeme, "null"),
            [TRAIT_CREATION] = g_str_equal(lexeme, "new"), [TRAIT_CONSTANT] = is_constant(lexeme),
            [TRAIT_NEGATION] = lexeme[0] == '!',           [TRAIT_PARAMETER] = local && local->is_parameter,
            [TRAIT_UNUSED] = local && local->uses == 0,
        };
        for (Trait trait = TRAIT_LITERAL; trait <= TRAIT_UNUSED; trait++)
            of[trait] = flags[trait] ? 1 : of[trait];
        if (!is_name(lexeme) || is_literal(lexeme) || token_is_keyword(lexeme, strlen(lexeme)))
            continue;
        names++;
        of[TRAIT_FOREIGN] += (float)!g_hash_table_contains(surroundings->unit->places, lexeme);
        of[TRAIT_IN_STATEMENT] +=
            (float)occurs(surroundings->unit, &lexeme, 1, surroundings->statement, G_MAXUINT);
    }
    of[TRAIT_FOREIGN] /= (float)MAX(names, 1);
    of[TRAIT_IN_STATEMENT] /= (float)MAX(names, 1);
    of[TRAIT_SIZE] = log1pf((float)added->count);
}

/* A set of the pairs of neighbouring letters in some names, hashed into bits. */
typedef struct {
    guint64 bits[LETTER_PAIR_WORDS];
} Spelling;

static Spelling spelling_of(const char *const *lexemes, guint count) {
    Spelling spelling = {0};
    for (guint i = 0; i < count; i++) {
        for (const char *at = lexemes[i]; g_ascii_isalnum(lexemes[i][0]) && *at; at++) {
            guint pair = ((guint)g_ascii_tolower(at[0]) * 37 + (guint)g_ascii_tolower(at[1])) %
                         (64 * LETTER_PAIR_WORDS);
            spelling.bits[pair / 64] |= G_GUINT64_CONSTANT(1) << pair % 64;
        }
    }
    return spelling;
}

/* Dice's coefficient. */
static float likeness(const Spelling *one, const Spelling *other) {
    int shared = 0;
    int all = 0;
    for (guint i = 0; i < LETTER_PAIR_WORDS; i++) {
        shared += __builtin_popcountll(one->bits[i] & other->bits[i]);
        all += __builtin_popcountll(one->bits[i]) + __builtin_popcountll(other->bits[i]);
    }
    return all ? 2 * (float)shared / (float)all : 0;
}

static const char *slot_name(const Node *node) {
    if (!node_is_expression(node) && node->kind != NODE_NAME)
        return NULL;
    node = node_with_parentheses(node->kind == NODE_NAME ? node->parent : node);
    const Node *parent = node->parent;
    const Symbol *taker = parent->kind == NODE_ASSIGN && node->role == ROLE_RIGHT ? parent[1].symbol
                          : parent->kind == NODE_RETURN ? node_member(parent)->symbol
                          : parent->kind == NODE_VARIABLE || node->role == ROLE_ARGUMENT ? parent->symbol
                                                                                         : NULL;
    if (!taker || node->role != ROLE_ARGUMENT)
        return taker ? taker->name : NULL;
    guint position = node_position(node);
    const char *name =
        position < taker->parameter_names->len ? g_ptr_array_index(taker->parameter_names, position) : NULL;
    return name && !g_str_has_prefix(name, "arg") ? name : taker->name;
}

static int shape_of(const char *const *lexemes, guint count) {
    if (count == 0)
        return 0;
    const char *last = lexemes[count - 1];
    return is_literal(last) ? 1 : is_constant(last) ? 2 : is_name(last) ? 3 : last[0];
}

static void read_old(const Surroundings *surroundings, const Node *node, const Difference *difference,
                     float *of) {
    const Unit *unit = surroundings->unit;
    Span span =
        difference->manner == MANNER_REPLACES ? difference->removed : span_of(unit, node->start, node->end);
    const char *const *old = unit->lexemes + span.first;
    guint count = MIN(span.end - span.first, MAX_LEXEMES);
    const char *slot = slot_name(node);
    Spelling of_slot = spelling_of(&slot, slot != NULL);
    Spelling of_old = spelling_of(old, count);
    Spelling of_new = spelling_of(difference->added.of, difference->added.count);
    of[TRAIT_SLOT_NAME] = likeness(&of_new, &of_slot);
    of[TRAIT_OLD_SLOT_NAME] = likeness(&of_old, &of_slot);
    of[TRAIT_LIKENESS] = likeness(&of_new, &of_old);
    of[TRAIT_SAME_SHAPE] =
        (float)(shape_of(old, count) == shape_of(difference->added.of, difference->added.count));
    Span nearby = {MAX(span.first, NEARBY_TOKENS) - NEARBY_TOKENS,
                   MIN(span.end + NEARBY_TOKENS, unit->tokens->len)};
    of[TRAIT_OLD_REPEATED] = (float)occurs(unit, old, count, nearby, span.first);
    for (guint i = 0; difference->manner == MANNER_REPLACES && i < count; i++) {
        const Local *local = g_hash_table_lookup(surroundings->locals, old[i]);
        of[TRAIT_OLD_LAST_USE] = local && local->uses == 1 ? 1 : of[TRAIT_OLD_LAST_USE];
    }
}

Traits traits_of(Surroundings *surroundings, const Node *node, const Edit *edit, const Type *type,
                 const Features *features) {
    const Unit *unit = surroundings->unit;
    Difference difference;
    difference.added.count = difference.seam.count = 0;
    compare(unit, edit, &difference);
    Traits traits = {difference.manner, {[TRAIT_MANNER] = 1}};
    float *of = traits.of;
    of[TRAIT_DISTANCE] = features->of[FEATURE_DISTANCE];
    of[TRAIT_FREQUENCY] = features->of[FEATURE_FREQUENCY];
    read_added(surroundings, &difference.added, of);
    read_old(surroundings, node, &difference, of);
    Span file = {0, unit->tokens->len};
    const Lexemes *added = &difference.added;
    of[TRAIT_IN_FILE] = (float)occurs(unit, added->of, added->count, file, G_MAXUINT);
    of[TRAIT_IN_METHOD] = (float)(of[TRAIT_IN_FILE] > 0 &&
                                  occurs(unit, added->of, added->count, surroundings->method, G_MAXUINT));
    for (guint i = 0; i + 3 <= difference.seam.count; i++)
        of[TRAIT_NATURAL] += (float)occurs(unit, difference.seam.of + i, 3, file, G_MAXUINT) /
                             (float)(difference.seam.count - 2);
    of[TRAIT_VOID] = (float)(type && type->kind == TYPE_VOID);
    of[TRAIT_SAME_TYPE] = (float)(type && type == node->type);
    return traits;
}
