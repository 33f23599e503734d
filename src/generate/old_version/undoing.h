/* What the files of this folder share: the ways to take back a part of the change at one statement. */
#pragma once

#include "generate/old_version/counterparts.h"
#include "patch/candidate.h"

typedef struct {
    const Location *location;
    const Counterparts *counterparts;
    GPtrArray *made; /* of Candidate, not yet scored */
} Undoing;

/* These take the texts of the rewrites. `form` names the kind of part. */
void undoing_offer(Undoing *undoing, const char *form, const Rewrite *rewrites, guint count);

/* Offers `node` with `text` in place of the range, which lies within it. */
void undoing_splice(Undoing *undoing, const char *form, const Node *node, guint start, guint end,
                    const char *text);

/* A range of the old node's file, or the node itself, as it would be written at the location. For g_free. */
char *undoing_spell_range(const Undoing *undoing, const Node *old, guint start, guint end);
char *undoing_spell(const Undoing *undoing, const Node *old);

/* The same for an old statement, as code for layout.h. */
char *undoing_spell_statement(const Undoing *undoing, const Node *old);

/* Each offers every way of its kind to make the location, or the node `now` in it, more like the old code. */
void undo_statements(Undoing *undoing);
void undo_within_statement(Undoing *undoing, const Node *old, const Node *now);
void undo_expression(Undoing *undoing, const Node *old, const Node *now);
void undo_text(Undoing *undoing, const Node *old, const Node *now);

/* These give FALSE if neither expression is such a list. */
gboolean undo_operands(Undoing *undoing, const Node *old, const Node *now);
gboolean undo_links(Undoing *undoing, const Node *old, const Node *now);
gboolean undo_arguments(Undoing *undoing, const Node *old, const Node *now);
