/* What the files of this folder share: the slips that someone may have made in writing one new statement. */
#pragma once

#include "generate/site/site.h"

typedef struct {
    Site *site;
    const Evidence *evidence;
    GPtrArray *made;                        /* of Candidate, not yet scored */
    gboolean inserts_before, inserts_after; /* where new statements go */
} Slips;

/* Moves what the site has proposed to `made`. Each gets the feature, and counts as one of so many choices. */
void slips_collect(Slips *slips, const Feature *kind, guint choices);

/* A new array of the Symbols that could stand for the name in `node`, an identifier, a field access or a
 * call: those in `scope` or of its receiver that have the same type, and the same parameters. */
GPtrArray *names_like(const Scope *scope, const Node *node);

/* The token of that name. */
Token name_token_of(const Node *node);

/* The source of `node` with `text` in place of one of its tokens, for g_free. */
char *text_with_token(const Node *node, Token token, const char *text);

/* Every other operator, neighbouring number, truth value or name for one token of a changed line. */
void slips_correct_tokens(Slips *slips);

/* A new array of texts, likeliest first: calls for a new statement here, which use what the method leaves
 * idle or has lost. */
GPtrArray *slips_complete(const Slips *slips);

/* A call as a new statement beside this one, or as one more link after one of its values. Call it last: it
 * may move the site past its statement. */
void slips_add_calls(Slips *slips);
