#include "features/context.h"

#include "evidence/words.h"

#include <stdlib.h>

#define CONTEXT_LINES 3

typedef struct {
    gboolean is_in_report;
    guint64 last_score; /* the two below belong to this call of context_score */
    guint own_identifiers;
} Word;

struct Vocabulary {
    const BugReport *report;
    GHashTable *words;       /* text -> Word */
    GHashTable *identifiers; /* interned name -> array of its distinct Words */
    guint64 scores;
};

/* What the context knows of one name or literal. */
typedef struct Lexeme {
    const GPtrArray *words;
    guint *holders; /* for each word, the distinct identifiers of the surrounding lines that have it */
    guint nearest;  /* lines to the nearest occurrence */
    guint occurrences;
    gboolean surrounds;
    guint64 last_score;
} Lexeme;

struct Context {
    Vocabulary *vocabulary;
    GHashTable *lexemes; /* interned text -> Lexeme */
    GHashTable *holders; /* Word -> count, over the surrounding lines */
    guint method_lines;
    guint most_occurrences;
    GPtrArray *words; /* room for context_score */
    GArray *word_holders;
    GArray *elements;
};

Vocabulary *vocabulary_new(const BugReport *report) {
    Vocabulary *vocabulary = g_new0(Vocabulary, 1);
    vocabulary->report = report;
    vocabulary->words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    vocabulary->identifiers = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    return vocabulary;
}

void vocabulary_free(Vocabulary *vocabulary) {
    g_hash_table_unref(vocabulary->words);
    g_hash_table_unref(vocabulary->identifiers);
    g_free(vocabulary);
}

static Word *vocabulary_word(Vocabulary *vocabulary, const char *text) {
    Word *word = g_hash_table_lookup(vocabulary->words, text);
    if (!word) {
        word = g_new0(Word, 1);
        word->is_in_report = vocabulary->report && g_hash_table_contains(vocabulary->report->words, text);
        g_hash_table_insert(vocabulary->words, g_strdup(text), word);
    }
    return word;
}

static const GPtrArray *vocabulary_words(Vocabulary *vocabulary, const char *lexeme) {
    GPtrArray *words = g_hash_table_lookup(vocabulary->identifiers, lexeme);
    if (words)
        return words;
    words = g_ptr_array_new();
    g_hash_table_insert(vocabulary->identifiers, (gpointer)lexeme, words);
    Token token;
    if (!token_next(lexeme, 0, &token) || token.kind != TOKEN_IDENTIFIER)
        return words;
    g_auto(GStrv) texts = words_split(lexeme, -1);
    for (char **text = texts; *text; text++) {
        Word *word = vocabulary_word(vocabulary, *text);
        if (!g_ptr_array_find(words, word, NULL))
            g_ptr_array_add(words, word);
    }
    return words;
}

static void lexeme_free(gpointer data) {
    g_free(((Lexeme *)data)->holders);
    g_free(data);
}

static Lexeme *lexeme_of(Context *context, const char *text) {
    Lexeme *lexeme = g_hash_table_lookup(context->lexemes, text);
    if (!lexeme) {
        lexeme = g_new0(Lexeme, 1);
        lexeme->words = vocabulary_words(context->vocabulary, text);
        lexeme->nearest = G_MAXUINT;
        g_hash_table_insert(context->lexemes, (gpointer)text, lexeme);
    }
    return lexeme;
}

static void add_surrounding(Context *context, Lexeme *lexeme) {
    for (guint i = 0; !lexeme->surrounds && i < lexeme->words->len; i++) {
        gpointer word = g_ptr_array_index(lexeme->words, i);
        guint holders = GPOINTER_TO_UINT(g_hash_table_lookup(context->holders, word));
        g_hash_table_insert(context->holders, word, GUINT_TO_POINTER(holders + 1));
    }
    lexeme->surrounds = TRUE;
}

/* Of a compound statement, only the header is the location. */
static void own_lines(const Node *statement, guint *first, guint *last) {
    const Unit *unit = statement->unit;
    g_autoptr(GPtrArray) nodes = node_own_nodes(statement);
    const Node *from = statement->kind == NODE_DO && nodes->len > 1 ? g_ptr_array_index(nodes, 1) : statement;
    const Node *to = g_ptr_array_index(nodes, nodes->len - 1);
    *first = unit->code_lines[unit_token_at(unit, from->start)];
    *last = MAX(*first, unit->code_lines[unit_token_at(unit, to->start)]);
}

static void count_variables(Context *context, const Node *method) {
    FOR_EACH_WITHIN(node, method) {
        if (!symbol_is_variable(node->symbol))
            continue;
        guint occurrences = ++lexeme_of(context, node->symbol->name)->occurrences;
        context->most_occurrences = MAX(context->most_occurrences, occurrences);
    }
}

Context *context_new(Vocabulary *vocabulary, const Node *statement) {
    const Unit *unit = statement->unit;
    const Node *method = node_member(statement);
    Context *context = g_new0(Context, 1);
    context->vocabulary = vocabulary;
    context->lexemes = g_hash_table_new_full(NULL, NULL, NULL, lexeme_free);
    context->holders = g_hash_table_new(NULL, NULL);
    context->words = g_ptr_array_new();
    context->word_holders = g_array_new(FALSE, FALSE, sizeof(guint));
    context->elements = g_array_new(FALSE, FALSE, sizeof(Element));
    context->method_lines = unit->code_lines[unit_token_at(unit, method->end) - 1] -
                            unit->code_lines[unit_token_at(unit, method->start)] + 1;
    context->most_occurrences = 1;
    count_variables(context, method);
    guint first = 0;
    guint last = 0;
    own_lines(statement, &first, &last);
    for (guint i = 0; i < unit->tokens->len; i++) {
        guint line = unit->code_lines[i];
        guint lines = line < first ? first - line : line - MIN(line, last);
        if (lines > MAX(context->method_lines, CONTEXT_LINES) ||
            g_array_index(unit->tokens, Token, i).kind == TOKEN_PUNCTUATOR)
            continue;
        Lexeme *lexeme = lexeme_of(context, unit->lexemes[i]);
        lexeme->nearest = MIN(lexeme->nearest, lines);
        if (lines > 0 && lines <= CONTEXT_LINES)
            add_surrounding(context, lexeme);
    }
    return context;
}

void context_free(Context *context) {
    g_hash_table_unref(context->lexemes);
    g_hash_table_unref(context->holders);
    g_ptr_array_unref(context->words);
    g_array_unref(context->word_holders);
    g_array_unref(context->elements);
    g_free(context);
}

Element context_element(Context *context, const char *name, ElementKind kind) {
    Lexeme *lexeme = lexeme_of(context, name);
    if (!lexeme->holders) {
        lexeme->holders = g_new0(guint, lexeme->words->len + 1);
        for (guint i = 0; i < lexeme->words->len; i++)
            lexeme->holders[i] =
                GPOINTER_TO_UINT(g_hash_table_lookup(context->holders, g_ptr_array_index(lexeme->words, i)));
    }
    return (Element){lexeme, kind};
}

static gboolean is_element_keyword(const char *text) {
    return g_str_equal(text, "true") || g_str_equal(text, "false") || g_str_equal(text, "null") ||
           g_str_equal(text, "this");
}

void context_read_elements(Context *context, const char *code, GArray *elements) {
    for (Token token = {0}; token_next(code, token.end, &token);) {
        if (token.kind == TOKEN_PUNCTUATOR)
            continue;
        const char *text = token_lexeme(code, &token);
        if (token.kind == TOKEN_KEYWORD && !is_element_keyword(text))
            continue;
        ElementKind kind = ELEMENT_VARIABLE;
        if (token.kind != TOKEN_IDENTIFIER || code[token.end] == '(')
            kind = ELEMENT_NAME;
        else if (code[token.end] == '.' && g_ascii_isupper(text[0]) && g_ascii_islower(text[1]))
            kind = ELEMENT_QUALIFIER;
        Element element = context_element(context, text, kind);
        g_array_append_val(elements, element);
    }
}

static float ratio(float part, guint whole) {
    return whole ? part / (float)whole : 0;
}

/* Gathers the distinct words of the elements, and counts for each the surrounding identifiers that are the
 * expression's own. */
static void gather_words(Context *context, const Element *elements, guint count) {
    guint64 score = ++context->vocabulary->scores;
    g_ptr_array_set_size(context->words, 0);
    g_array_set_size(context->word_holders, 0);
    for (guint e = 0; e < count; e++) {
        Lexeme *lexeme = elements[e].lexeme;
        for (guint i = 0; lexeme->last_score != score && i < lexeme->words->len; i++) {
            Word *word = g_ptr_array_index(lexeme->words, i);
            if (word->last_score != score) {
                *word = (Word){word->is_in_report, score, 0};
                g_ptr_array_add(context->words, word);
                g_array_append_val(context->word_holders, lexeme->holders[i]);
            }
            word->own_identifiers += lexeme->surrounds;
        }
        lexeme->last_score = score;
    }
}

static void score_words(Context *context, PaperFeatures *features) {
    guint surrounding = g_hash_table_size(context->holders);
    guint shared = 0;
    guint reported = 0;
    for (guint i = 0; i < context->words->len; i++) {
        const Word *word = g_ptr_array_index(context->words, i);
        guint holders = g_array_index(context->word_holders, guint, i);
        shared += holders > word->own_identifiers;
        surrounding -= holders > 0 && holders == word->own_identifiers;
        reported += word->is_in_report;
    }
    const BugReport *report = context->vocabulary->report;
    guint own = context->words->len;
    features->of[FEATURE_CONTEXT] = ratio((float)shared, own + surrounding - shared);
    features->of[FEATURE_REPORT] =
        report ? ratio((float)reported, own + g_hash_table_size(report->words) - reported) : 0;
}

PaperFeatures context_score(Context *context, const Element *elements, guint count) {
    float closeness = 0;
    guint placed = 0;
    guint occurrences = 0;
    guint variables = 0;
    for (guint i = 0; i < count; i++) {
        const Lexeme *lexeme = elements[i].lexeme;
        if (elements[i].kind == ELEMENT_QUALIFIER)
            continue;
        placed++;
        if (lexeme->nearest < context->method_lines)
            closeness += 1 - ratio((float)lexeme->nearest, context->method_lines);
        if (elements[i].kind == ELEMENT_VARIABLE) {
            variables++;
            occurrences += lexeme->occurrences;
        }
    }
    PaperFeatures features = {0};
    features.of[FEATURE_DISTANCE] = ratio(closeness, placed);
    features.of[FEATURE_FREQUENCY] = ratio((float)occurrences, variables * context->most_occurrences);
    gather_words(context, elements, count);
    score_words(context, &features);
    return features;
}

PaperFeatures context_score_code(Context *context, const char *code) {
    g_array_set_size(context->elements, 0);
    context_read_elements(context, code, context->elements);
    return context_score(context, (const Element *)context->elements->data, context->elements->len);
}
