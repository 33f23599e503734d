/* One source file with its tokens and its typed tree. */
#pragma once

#include "java/facts.h"
#include "java/node.h"
#include "java/phrase_index.h"
#include "java/source.h"
#include "java/token.h"

struct Unit {
    Analysis *analysis;
    const Source *source;
    const Node *root;
    const char *package;
    GStrv imports;
    GArray *tokens;       /* of Token */
    const char **lexemes; /* the interned text of each token */
    guint *code_lines;    /* the line of each token, counting only lines that have a token */
    PhraseIndex *phrases;
    guint64 *digests; /* element N is a hash of the first N tokens */
};

/* From the worker's answer to "tree". */
Unit *unit_new(Analysis *analysis, const Source *source, const Facts *facts, const json_t *answer,
               GError **error);
void unit_free(Unit *unit);

/* The index of the first token that starts at or after `offset`; the number of tokens if none does. */
guint unit_token_at(const Unit *unit, guint offset);
guint node_token_count(const Node *node);

/* A hash of the file's tokens with `text` in place of the range, which must not cut a token. Equal programs
 * give equal hashes, however they are laid out and whichever edit made them. */
guint64 unit_digest_with(const Unit *unit, guint start, guint end, const char *text);
/* The same hash, of the tokens of one node. */
guint64 node_digest(const Node *node);

/* Whether `node` is something to repair: a statement that does something itself, or an initialised field. */
gboolean node_is_location(const Node *node);

/* The locations that have a token of their own on `line`, in the order of the text. */
GPtrArray *unit_locations_at(const Unit *unit, guint line);

/* The shortest way to write the class of `type` in this file, without type arguments; for g_free. */
char *unit_spell_class(const Unit *unit, const Type *type);

/* The class that `name`, simple or qualified, stands for in this file; NULL if there is none. */
const Type *unit_resolve_class(const Unit *unit, const char *name);
