#include "generate/site/far_donors.h"

#include "generate/ingredients/callees.h"
#include "java/difference.h"
#include "java/flow.h"

#include <string.h>

/* Of the pieces that use one variable. */
#define MOST_READ 200
#define DEEPEST 8

typedef struct {
    const Scope *scope;
    const Type *last;            /* of the operand that has just ended; may be NULL */
    const Type *opened[DEEPEST]; /* for each open bracket, the type of what it will end */
    guint depth;
} Reading;

/* Arguments are not typed, so each overload must be harmless. */
static const Symbol *find_symbol(const GPtrArray *symbols, const char *name, gboolean is_call,
                                 const Node *place) {
    const Symbol *found = NULL;
    FOR_EACH_IN(const Symbol, symbol, symbols) {
        if (symbol->name != name || symbol_is_variable(symbol) == is_call)
            continue;
        if (is_call && !method_is_callable(symbol, place))
            return NULL;
        found = found ? found : symbol;
    }
    return found;
}

static gboolean assigns(const char *code, Token next) {
    return token_is(code, next, "++") || token_is(code, next, "--") ||
           (next.kind == TOKEN_PUNCTUATOR && code[next.end - 1] == '=' && !strchr("!<>", code[next.start]) &&
            !token_is(code, next, "=="));
}

static gboolean read_name(Reading *reading, const char *code, Token token, gboolean is_member) {
    const Scope *scope = reading->scope;
    const char *name = token_lexeme(code, &token);
    Token next = token;
    gboolean is_call = token_next(code, token.end, &next) && code[next.start] == '(';
    if (is_member && reading->last && reading->last->kind == TYPE_ARRAY) {
        reading->last = NULL;
        return !is_call && g_str_equal(name, "length");
    }
    const GPtrArray *symbols = is_member ? type_members(reading->last, scope->self)
                               : is_call ? scope->methods
                                         : scope->variables;
    const Symbol *symbol = find_symbol(symbols, name, is_call, scope->node);
    if (symbol) {
        reading->last = symbol->type;
        return is_call || !assigns(code, next) || flow_may_assign(scope->node, symbol);
    }
    reading->last =
        !is_member && !is_call && g_ascii_isupper(*name) ? unit_resolve_class(scope->node->unit, name) : NULL;
    return reading->last != NULL;
}

static gboolean read_sign(Reading *reading, char sign) {
    if (sign == '(' || sign == '[') {
        if (reading->depth == DEEPEST)
            return FALSE;
        reading->opened[reading->depth++] =
            sign == '[' && reading->last ? reading->last->element : reading->last;
    }
    if ((sign == ')' || sign == ']') && reading->depth > 0)
        reading->last = reading->opened[--reading->depth];
    else if (sign != '.')
        reading->last = NULL;
    return TRUE;
}

/* A constructor is neither a method nor a class here, so nothing is created unless `may_create`. */
static gboolean makes_sense(const Scope *scope, const char *code, gboolean may_create) {
    Reading reading = {.scope = scope};
    for (Token token = {0}, last = {0}; token_next(code, token.end, &token); last = token) {
        gboolean is_member = last.kind == TOKEN_PUNCTUATOR && code[last.start] == '.';
        if (may_create && token_is(code, last, "new")) {
            while (!strchr("([", code[token.end]) && token_next(code, token.end, &token))
                continue;
            reading.last = NULL;
        } else if (token_is(code, token, "this")) {
            if (!scope->has_this || is_member || code[token.end] != '.')
                return FALSE;
            reading.last = scope->self;
        } else if (token.kind == TOKEN_IDENTIFIER ? !read_name(&reading, code, token, is_member)
                                                  : !read_sign(&reading, code[token.start])) {
            return FALSE;
        }
    }
    return TRUE;
}

gboolean code_makes_sense_at(const Node *node, const char *code) {
    g_autoptr(Scope) scope = scope_at(node);
    return scope && makes_sense(scope, code, TRUE);
}

static gboolean stands_in(const Unit *unit, const char *code) {
    Lexemes lexemes;
    lexemes.count = 0;
    for (Token token = {0}; lexemes.count < MAX_LEXEMES && token_next(code, token.end, &token);)
        lexemes.of[lexemes.count++] = token_lexeme(code, &token);
    return phrase_occurs(unit->phrases, lexemes.of, lexemes.count, (Span){0, unit->tokens->len}, G_MAXUINT);
}

static int fewest_first(gconstpointer one, gconstpointer other) {
    return (int)(*(const GPtrArray *const *)one)->len - (int)(*(const GPtrArray *const *)other)->len;
}

GPtrArray *site_far_donors(Site *site, const Node *node, PieceKind kind, guint most) {
    ProjectCode *project = site->selection->project_code;
    g_autoptr(GPtrArray) lists = g_ptr_array_new();
    FOR_EACH_IN(const Node, own, project ? site->nodes : NULL) {
        const GPtrArray *pieces = own->kind == NODE_IDENTIFIER && own->symbol && !symbol_is_fixed(own->symbol)
                                      ? project_code_pieces(project, kind, own->symbol->name)
                                      : NULL;
        if (pieces && !g_ptr_array_find(lists, pieces, NULL))
            g_ptr_array_add(lists, (gpointer)pieces);
    }
    /* A rare name is likelier to mean the same in both places. */
    g_ptr_array_sort(lists, fewest_first);
    GPtrArray *found = g_ptr_array_new();
    FOR_EACH_IN(const GPtrArray, pieces, lists)
        for (guint i = 0; i < MIN(pieces->len, MOST_READ) && found->len < most; i++)
            if (!g_ptr_array_find(found, pieces->pdata[i], NULL) &&
                !stands_in(node->unit, pieces->pdata[i]) &&
                makes_sense(site_scope(site, node), pieces->pdata[i], FALSE))
                g_ptr_array_add(found, pieces->pdata[i]);
    return found;
}
