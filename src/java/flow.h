/* What javac's flow analysis will say (JLS 14.22 and 16), closely enough to avoid most candidates that it
 * would refuse. javac still has the last word. */
#pragma once

#include "java/node.h"

gboolean flow_can_complete(const Node *statement);

/* Whether a switch statement covers every value. */
gboolean flow_is_exhaustive(const Node *statement);

/* Whether `variable`, a local or a blank final field, is definitely assigned where `node` begins. */
gboolean flow_is_assigned_at(const Node *node, const Symbol *variable);

/* Whether `variable` is definitely assigned after `node`, by `node` alone. */
gboolean flow_assigns(const Node *node, const Symbol *variable);

/* Whether `use` reads a local that nothing outside `node` definitely assigns before it. */
gboolean flow_reads_thanks_to(const Node *use, const Node *node);

/* Whether the program still compiles when `statement` may be skipped. */
gboolean flow_can_skip(const Node *statement);

/* Whether the local that `declaration` declares may be captured by a lambda or a class (JLS 4.12.4). */
gboolean flow_is_effectively_final(const Node *declaration);

/* Whether code at `node` may throw `exception` (JLS 11.2). */
gboolean flow_may_throw(const Node *node, const Type *exception);

/* The checked exception that a catch around `node` expects and only `node` can throw, or NULL. */
const Type *flow_sole_exception(const Node *node);

/* The declaration of a variable, if the unit of `near` has it. */
const Node *flow_declaration(const Node *near, const Symbol *variable);

/* Whether code at `node` may assign to `variable` once more. */
gboolean flow_may_assign(const Node *node, const Symbol *variable);

/* Whether `continue` may stand at `node`. */
gboolean flow_is_in_loop(const Node *node);

/* Whether a `break` or `continue` in `statement` would be caught by a new loop around it. */
gboolean flow_jumps_out_of(const Node *statement);

/* Whether the code after the loop or switch around `node` still compiles once a `break` can leave it. */
gboolean flow_may_break(const Node *node);
