#include "features/name_cues.h"

#include "features/name_uses.h"
#include "features/spelling.h"

#include <math.h>
#include <string.h>

#define MOST_OWN_NAMES 24
#define MOST_NEW_NAMES 6

enum {
    KIND_FOREIGN = 1, /* the file does not have it */
    KIND_LOCAL,
    KIND_PARAMETER,
    KIND_MEMBER, /* and eight more, by its owner and modifiers */
};

typedef struct {
    guint8 of[NAME_CUE_COUNT];
} Known;

struct NameCues {
    const Node *statement;
    const Ngrams *project;
    GHashTable *uses;  /* name -> NameUses */
    GHashTable *known; /* name -> Known */
    Spelling method;
    guint own_count;
    const char *own[MOST_OWN_NAMES]; /* the statement's names */
    Spelling own_spellings[MOST_OWN_NAMES];
};

NameCues *name_cues_new(const Node *statement, const Ngrams *project) {
    NameCues *names = g_new(NameCues, 1);
    *names = (NameCues){statement, project, name_uses_around(statement),
                        .known = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    const Symbol *method = node_member(statement)->symbol;
    if (method)
        names->method = spelling_of(&method->name, 1);
    g_autoptr(GPtrArray) nodes = node_own_nodes(statement);
    for (guint i = 0; i < nodes->len && names->own_count < MOST_OWN_NAMES; i++) {
        const Node *node = nodes->pdata[i];
        if (!node->symbol || node->kind == NODE_NAME)
            continue;
        names->own[names->own_count] = node->symbol->name;
        names->own_spellings[names->own_count++] = spelling_of(&node->symbol->name, 1);
    }
    return names;
}

void name_cues_free(NameCues *names) {
    g_hash_table_unref(names->uses);
    g_hash_table_unref(names->known);
    g_free(names);
}

static guint8 kind_cue(const Node *statement, const Symbol *symbol) {
    if (symbol->kind <= SYMBOL_PARAMETER)
        return symbol->kind == SYMBOL_LOCAL ? KIND_LOCAL : KIND_PARAMETER;
    const Type *owner = symbol->owner;
    const Node *class = node_enclosing(statement, NODE_CLASS);
    gboolean is_own = class && class->type && owner && class->type->class_name == owner->class_name;
    gboolean is_of_jdk = owner && owner->package && g_str_has_prefix(owner->package, "java.");
    gboolean is_final_field = symbol->flags & FLAG_FINAL && symbol->kind == SYMBOL_FIELD;
    return KIND_MEMBER +
           3 * (is_own      ? 0
                : is_of_jdk ? 1
                            : 2) +
           (symbol->flags & FLAG_STATIC ? 2 : is_final_field);
}

static guint8 likeness_cue(float likeness) {
    return 1 + (guint8)ceilf(MIN(likeness, 1) * 5 - 0.001F);
}

static void read_uses(const NameUses *uses, guint8 *of) {
    static const Use HABITS[] = {USE_NULL_CHECKED, USE_SET_NULL, USE_TESTED, USE_STEPPED};
    of[NAME_TYPE] = cue_of_type(uses->symbol->type);
    of[NAME_BEFORE] = uses->before;
    of[NAME_WITHIN] = uses->within;
    of[NAME_AFTER] = uses->after;
    of[NAME_CONTROL] = uses->is_in_body + 2 * uses->is_in_guard;
    of[NAME_HABITS] = 1;
    for (guint i = 0; i < G_N_ELEMENTS(HABITS); i++)
        of[NAME_HABITS] += (uses->file_uses >> HABITS[i] & 1) << i;
    of[NAME_IN_METHOD] = 1 + MIN(uses->in_method, 1U + cue_of_count(uses->in_method));
    of[NAME_IN_FILE] = cue_of_count(uses->in_file);
    of[NAME_TOKENS_BEFORE] = uses->before ? 1 + cue_of_count(uses->tokens_before / 8) : 0;
}

static const Known *known_of(NameCues *names, const char *name) {
    Known *known = g_hash_table_lookup(names->known, name);
    if (known)
        return known;
    g_hash_table_insert(names->known, (gpointer)name, known = g_new0(Known, 1));
    const NameUses *uses = g_hash_table_lookup(names->uses, name);
    if (uses)
        read_uses(uses, known->of);
    guint64 word = ngram_word(name);
    Spelling spelling = spelling_of(&name, 1);
    float best = 0;
    for (guint i = 0; i < names->own_count; i++)
        if (names->own[i] != name)
            best = fmaxf(best, spelling_likeness(&spelling, &names->own_spellings[i]));
    known->of[NAME_KIND] = uses ? kind_cue(names->statement, uses->symbol) : KIND_FOREIGN;
    known->of[NAME_IN_PROJECT] = 1 + cue_of_count(ngrams_count(names->project, &word, 1));
    known->of[NAME_LIKE_METHOD] = likeness_cue(spelling_likeness(&spelling, &names->method));
    known->of[NAME_LIKE_STATEMENT] = likeness_cue(best);
    return known;
}

/* Gives the name, which is that lexeme of the seam. */
static const char *read_name(NameCues *names, const Seam *seam, guint at, guint8 *of) {
    const Known *known = known_of(names, seam->lexemes[at]);
    for (NameCue cue = 0; cue < NAME_CUE_COUNT; cue++)
        of[cue] = known->of[cue];
    guint first = at >= 2 && seam->lexemes[at - 1][0] == '.' ? at - 2 : at;
    guint64 words[3];
    guint length = MIN(G_N_ELEMENTS(words), seam->count - first);
    for (guint i = 0; i < length; i++)
        words[i] = ngram_word(seam->lexemes[first + i]);
    guint8 digits = cue_of_count(ngrams_count(names->project, words, length));
    of[NAME_PHRASE] = 1 + MIN(digits, 7);
    return seam->lexemes[at];
}

static gboolean is_member_or_local(const char *lexeme) {
    char letter = abstract_letter(lexeme, FALSE);
    return letter == LETTER_FIELD || letter == LETTER_CONSTANT || letter == LETTER_SIZE;
}

static gboolean is_called(const char *const *lexemes, guint count, guint at) {
    return at + 1 < count && lexemes[at + 1][0] == '(';
}

/* The first name there, or with `prefers_call` the first that is called, if any is. */
static const char *first_name(const Unit *unit, Span span, gboolean prefers_call) {
    const char *first = NULL;
    for (guint at = span.first; at < MIN(span.end, span.first + SEAM_LONGEST); at++) {
        if (!is_member_or_local(unit->lexemes[at]))
            continue;
        if (!prefers_call || is_called(unit->lexemes, unit->tokens->len, at))
            return unit->lexemes[at];
        first = first ? first : unit->lexemes[at];
    }
    return first;
}

static guint8 affixes_cue(const char *old, const char *fresh) {
    gsize old_length = strlen(old);
    gsize length = strlen(fresh);
    gsize shorter = MIN(old_length, length);
    gsize front = 0;
    gsize back = 0;
    while (front < shorter && old[front] == fresh[front])
        front++;
    while (back < shorter &&
           g_ascii_tolower(old[old_length - 1 - back]) == g_ascii_tolower(fresh[length - 1 - back]))
        back++;
    int starts = front == shorter ? 3 : front >= 5 ? 2 : front >= 3;
    int ends = back == shorter ? 3 : back >= 6 ? 2 : back >= 3;
    return 1 + ends + 4 * starts + 16 * (old_length == length);
}

void name_cues_read(NameCues *names, const Node *node, const Difference *difference, const Seam *seam,
                    Cues *cues) {
    const Lexemes *added = &difference->added;
    const char *variable = NULL;
    const char *call = NULL;
    /* The seam also has what the edit only keeps. */
    for (guint at = seam->fresh.first, next = 0; at < seam->fresh.end && next < added->count; at++) {
        if (seam->lexemes[at] != added->of[next] || !is_member_or_local(added->of[next++]))
            continue;
        cues->of[CUE_NAMES] += cues->of[CUE_NAMES] < MOST_NEW_NAMES;
        if (!is_called(seam->lexemes, seam->count, at))
            variable = variable ? variable : read_name(names, seam, at, cues->of + CUE_VARIABLE);
        else if (!call || !g_hash_table_contains(names->uses, seam->lexemes[at]))
            call = read_name(names, seam, at, cues->of + CUE_CALL);
    }
    const Unit *unit = node->unit;
    Span subject = difference->action == ACTION_REPLACES ? seam->old : span_of(unit, node->start, node->end);
    const char *old = call || variable ? first_name(unit, subject, call != NULL) : NULL;
    cues->of[CUE_AFFIXES] = old ? affixes_cue(old, call ? call : variable) : 0;
}
