/* A repair expression: one sentence of the paper's grammar (its figure 6), with its scores. */
#pragma once

#include "features/context.h"
#include "score/model.h"

typedef enum {
    EXPRESSION_LITERAL,
    EXPRESSION_VARIABLE, /* a local, a field by its simple name, or `this` */
    EXPRESSION_FIELD,    /* id.id */
    EXPRESSION_ARRAY,    /* id[expression] */
    EXPRESSION_CALL,     /* with `new` */
} ExpressionKind;

typedef struct {
    ExpressionKind kind;
    const Type *type;
    const Symbol *symbol; /* the variable, field or method; NULL for the rest */
    char *text;
    PaperFeatures features;
    double score;     /* higher is better */
    GArray *elements; /* of Element; NULL in a call, which is no part of anything */
} Expression;

void expression_free(Expression *expression);
gboolean expression_is_constant(const Expression *expression);

/* How expressions are put in order. */
typedef struct {
    enum {
        ORDER_MODEL,
        ORDER_SOURCE,
        ORDER_RANDOM,
    } order;
    const Model *model;
    guint32 seed;
    double per_argument; /* added to the score of a call for each of its arguments */
} Ranking;

/* Which expressions exist. */
typedef enum {
    GRAMMAR_PAPER,
    GRAMMAR_BASELINE, /* calls use only the names and arguments of other calls in the method */
    GRAMMAR_WIDE,     /* the paper's, with strings and characters and more relevant classes */
} Grammar;

/* The score of code with these features. A random one depends on the seed and on `identity` alone. */
double ranking_score(const Ranking *ranking, const PaperFeatures *features, guint64 identity);

/* Sorts an array of Expression, best first; equals keep their order. */
void expressions_sort(GPtrArray *expressions);
