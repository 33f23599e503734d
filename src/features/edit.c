#include "features/edit.h"

#include "features/spelling.h"
#include "java/hole.h"

#include <math.h>
#include <string.h>

const char *const ACTION_NAMES[ACTION_COUNT] = {"replaces", "extends", "inserts"};
const char *const EDIT_FEATURE_NAMES[EDIT_FEATURE_COUNT] = {
    "manner",        "distance",     "frequency",    "size",      "literal",     "null",       "creation",
    "constant",      "negation",     "in-file",      "in-method", "natural",     "foreign",    "in-statement",
    "parameter",     "unused",       "void",         "slot-name", "likeness",    "same-type",  "same-shape",
    "old-slot-name", "old-repeated", "old-last-use", "old-size",  "old-natural", "lost-names", "twice",
    "just-set",      "used-later",   "usual-pairs",
};

#define NEARBY_TOKENS 40

/* In nodes. Within a larger table, comparing each new element with all the others would take minutes. */
#define LARGEST_PARENT 200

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

static void read_added(const Surroundings *surroundings, const Lexemes *added, float *of) {
    Span later = {surroundings->statement.end, surroundings->method.end};
    guint names = 0;
    for (guint i = 0; i < added->count; i++) {
        const char *lexeme = added->of[i];
        const Local *local = g_hash_table_lookup(surroundings->locals, lexeme);
        gboolean flags[EDIT_FEATURE_COUNT] = {
            [EDIT_LITERAL] = is_literal(lexeme),
            [EDIT_NULL] = g_str_equal(lexeme, "null"),
            [EDIT_CREATION] = g_str_equal(lexeme, "new"),
            [EDIT_CONSTANT] = is_constant(lexeme),
            [EDIT_NEGATION] = lexeme[0] == '!',
            [EDIT_PARAMETER] = local && local->letter == LETTER_PARAMETER,
            [EDIT_UNUSED] = local && local->uses == 0,
        };
        for (EditFeature feature = EDIT_LITERAL; feature <= EDIT_UNUSED; feature++)
            of[feature] = flags[feature] ? 1 : of[feature];
        if (!is_name(lexeme) || is_literal(lexeme) || token_is_keyword(lexeme, strlen(lexeme)))
            continue;
        names++;
        of[EDIT_JUST_SET] = local && local->is_just_set ? 1 : of[EDIT_JUST_SET];
        of[EDIT_USED_LATER] +=
            (float)phrase_occurs(surroundings->unit->phrases, &lexeme, 1, later, G_MAXUINT);
        of[EDIT_FOREIGN] += (float)!phrase_index_has(surroundings->unit->phrases, lexeme);
        of[EDIT_IN_STATEMENT] +=
            (float)phrase_occurs(surroundings->unit->phrases, &lexeme, 1, surroundings->statement, G_MAXUINT);
    }
    of[EDIT_FOREIGN] /= (float)MAX(names, 1);
    of[EDIT_IN_STATEMENT] /= (float)MAX(names, 1);
    of[EDIT_USED_LATER] /= (float)MAX(names, 1);
    of[EDIT_SIZE] = log1pf((float)added->count);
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
        difference->action == ACTION_REPLACES ? difference->removed : span_of(unit, node->start, node->end);
    const char *const *old = unit->lexemes + span.first;
    guint count = MIN(span.end - span.first, MAX_LEXEMES);
    const char *slot = slot_name(node);
    Spelling of_slot = spelling_of(&slot, slot != NULL);
    Spelling of_old = spelling_of(old, count);
    Spelling of_new = spelling_of(difference->added.of, difference->added.count);
    of[EDIT_SLOT_NAME] = spelling_likeness(&of_new, &of_slot);
    of[EDIT_OLD_SLOT_NAME] = spelling_likeness(&of_old, &of_slot);
    of[EDIT_LIKENESS] = spelling_likeness(&of_new, &of_old);
    of[EDIT_SAME_SHAPE] =
        (float)(shape_of(old, count) == shape_of(difference->added.of, difference->added.count));
    Span nearby = {MAX(span.first, NEARBY_TOKENS) - NEARBY_TOKENS,
                   MIN(span.end + NEARBY_TOKENS, unit->tokens->len)};
    of[EDIT_OLD_REPEATED] = (float)phrase_occurs(unit->phrases, old, count, nearby, span.first);
    for (guint i = 0; difference->action == ACTION_REPLACES && i < count; i++) {
        const Local *local = g_hash_table_lookup(surroundings->locals, old[i]);
        of[EDIT_OLD_LAST_USE] = local && local->uses == 1 ? 1 : of[EDIT_OLD_LAST_USE];
    }
}

static gboolean has_lexeme(const Lexemes *lexemes, const char *lexeme) {
    for (guint i = 0; i < lexemes->count; i++)
        if (lexemes->of[i] == lexeme)
            return TRUE;
    return FALSE;
}

static void read_loss(const Unit *unit, const Difference *difference, float *of) {
    Span old = difference->removed;
    guint lost = 0;
    for (guint i = old.first; i < old.end; i++)
        lost += is_name(unit->lexemes[i]) && !has_lexeme(&difference->added, unit->lexemes[i]);
    of[EDIT_LOST_NAMES] = log1pf((float)lost);
    of[EDIT_OLD_SIZE] = log1pf((float)(old.end - old.first));
    Span seam = {MAX(old.first, 2) - 2,
                 MIN(MIN(old.end, old.first + ABSTRACT_LENGTH) + 2, unit->tokens->len)};
    for (guint i = seam.first; i + 3 <= seam.end; i++)
        of[EDIT_OLD_NATURAL] +=
            (float)phrase_occurs(unit->phrases, unit->lexemes + i, 3, (Span){0, unit->tokens->len}, i) /
            (float)(seam.end - seam.first - 2);
}

/* As in `a - a`, `a = a` and `f(a, a)`. */
static gboolean repeats_neighbour(const Node *node, const Lexemes *added) {
    if (!node_is_expression(node) || node->parent->after - node->parent > LARGEST_PARENT)
        return FALSE;
    FOR_EACH_CHILD(other, node->parent) {
        Span span = span_of(node->unit, other->start, other->end);
        if (other != node && span.end - span.first == added->count &&
            phrase_occurs(node->unit->phrases, added->of, added->count, span, G_MAXUINT))
            return TRUE;
    }
    return FALSE;
}

/* The share of the seam's runs of `length` tokens that stand in `within`. */
static float share_known(const Unit *unit, const Lexemes *seam, guint length, Span within) {
    float share = 0;
    for (guint i = 0; i + length <= seam->count; i++)
        share += (float)phrase_occurs(unit->phrases, seam->of + i, length, within, G_MAXUINT) /
                 (float)(seam->count - length + 1);
    return share;
}

EditFeatures edit_features_of(const Surroundings *surroundings, const Node *node, const Edit *edit,
                              const Type *type, const PaperFeatures *features) {
    const Unit *unit = surroundings->unit;
    Difference difference;
    difference_read(unit, edit, &difference);
    EditFeatures edit_features = {.action = difference.action,
                                  .of[EDIT_ACTION] = 1,
                                  .statement_features = surroundings->statement_features};
    float *of = edit_features.of;
    of[EDIT_DISTANCE] = features->of[FEATURE_DISTANCE];
    of[EDIT_FREQUENCY] = features->of[FEATURE_FREQUENCY];
    read_added(surroundings, &difference.added, of);
    read_old(surroundings, node, &difference, of);
    Span file = {0, unit->tokens->len};
    const Lexemes *added = &difference.added;
    of[EDIT_IN_FILE] = (float)phrase_occurs(unit->phrases, added->of, added->count, file, G_MAXUINT);
    of[EDIT_IN_METHOD] = (float)(of[EDIT_IN_FILE] > 0 && phrase_occurs(unit->phrases, added->of, added->count,
                                                                       surroundings->method, G_MAXUINT));
    of[EDIT_NATURAL] = share_known(unit, &difference.seam, 3, file);
    of[EDIT_USUAL_PAIRS] = share_known(unit, &difference.seam, 2, surroundings->method);
    Span old = difference.removed;
    const char *next = old.end < file.end ? unit->lexemes[old.end] : "";
    surroundings_abstract(surroundings, added->of, added->count,
                          difference.action == ACTION_REPLACES ? next : "", edit_features.added);
    if (difference.action == ACTION_REPLACES) {
        read_loss(unit, &difference, of);
        of[EDIT_TWICE] = (float)repeats_neighbour(node, added);
        surroundings_abstract(surroundings, unit->lexemes + old.first, old.end - old.first, next,
                              edit_features.removed);
    }
    of[EDIT_VOID] = (float)(type && type->kind == TYPE_VOID);
    of[EDIT_SAME_TYPE] = (float)(type && type == node->type);
    if (surroundings->cues)
        edit_features.cues = cue_reader_read(surroundings->cues, node, edit, &difference, type);
    return edit_features;
}
