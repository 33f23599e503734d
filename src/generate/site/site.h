/* What a schema sees of one location, and how it proposes candidates there. In each proposal `form` names the
 * kind of edit, and `scored` is the new code from which the feature scores come. */
#pragma once

#include "generate/ingredients/donors.h"
#include "generate/ingredients/pool.h"
#include "generate/selection.h"
#include "java/hole.h"
#include "patch/candidate.h"
#include "score/scorer.h"

typedef struct {
    const Location *location;
    const Node *statement;
    GPtrArray *nodes; /* the statement's own */
    GPtrArray *holes; /* those of them that are values, without the insides of parentheses */
    const Selection *selection;
    const Scorer *scorer; /* may be NULL */
    guint width;          /* the selection's */
    Context *context;
    GHashTable *pools;     /* by scope anchor */
    GHashTable *clauses;   /* by pool */
    GHashTable *questions; /* by pool */
    GHashTable *donors;    /* by scope */
    GPtrArray *proposals;  /* of Candidate, since the caller last emptied it */
} Site;

/* NULL if javac could not type the statement's class. */
Site *site_new(const Location *location, Vocabulary *vocabulary, const Selection *selection,
               const Scorer *scorer);
void site_free(Site *site);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Site, site_free)

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments make a declaration */
#define FOR_EACH_IN(type, item, array)                                                                       \
    for (const GPtrArray *item##_of = (array); item##_of; item##_of = NULL)                                  \
        for (type *const *item##_at = (type *const *)item##_of->pdata, *item = NULL;                         \
             item##_at && item##_at < (type *const *)item##_of->pdata + item##_of->len &&                    \
             (item = *item##_at, TRUE);                                                                      \
             item##_at++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* FALSE in the paper's presets, where the paper's schemas make only the paper's edits. */
gboolean site_is_wide(const Site *site);

/* The pool, and the scope, in which `node` stands. */
Pool *site_pool(Site *site, const Node *node);
const Scope *site_scope(Site *site, const Node *node);

/* From now on the statement's pool has the local that it declares, and so serves only for code after it. */
void site_pass_statement(Site *site);

/* Of Donor: the code elsewhere in the file that could stand at `node`. */
const GPtrArray *site_donors(Site *site, const Node *node);

/* Whether the value of `target`, the left side of an assignment, may be read there. */
gboolean site_can_read(Site *site, const Node *target);

/* One candidate of several rewrites, whose texts it takes. */
void site_propose_together(Site *site, const char *form, const Rewrite *rewrites, guint count,
                           const char *scored);

/* Takes the rewrite's text. */
void site_propose(Site *site, const char *form, Rewrite rewrite, const char *scored);

/* A new statement before this one. One after it is left to the next statement, if there is one. */
void site_insert(Site *site, const char *form, const char *code, const char *scored);

void site_propose_expression(Site *site, const char *form, Rewrite rewrite, const Expression *expression);

/* The rewrite that puts the text of the expression `other` in place of `node`. */
Rewrite rewrite_with_node(const Node *node, const Node *other);

/* Proposes `text`, which binds as tightly as `binding`, for the expression `node`. */
void site_replace(Site *site, const char *form, const Node *node, const char *text, Binding binding,
                  const char *scored);

void site_put(Site *site, const char *form, const Node *hole, const Expression *expression);

/* Proposes each of the Expressions that may stand in `hole`. */
void site_fill(Site *site, const char *form, const Node *hole, const GPtrArray *expressions);

/* Proposes `op` as the operator of a binary expression. */
void site_change_operator(Site *site, const char *form, const Node *binary, const char *op);

/* Proposes `condition op clause`, or with `leading` the other way round, where `op` is && or ||. */
void site_join(Site *site, const char *form, const Node *condition, const char *op, const char *clause,
               gboolean leading);

/* Proposes the ways to run `node` only when `safe` holds: an `if` around the statement, and within a
 * condition a leading `safe &&` or `unsafe ||`. */
void site_protect(Site *site, const Node *node, const char *safe, const char *unsafe);

/* Whether a replacement for `node` that calls `method` (or NULL) leaves every catch something to catch. */
gboolean site_keeps_catches(const Node *node, const Symbol *method);
