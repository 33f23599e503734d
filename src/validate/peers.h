/* The candidates of a batch that may share a verdict, and the code that finds out. */
#pragma once

#include "patch/candidate.h"
#include "validate/verdict.h"

typedef struct Peers Peers;

Peers *peers_new(const Candidate *const *candidates, guint count);
void peers_free(Peers *peers);

Peerage peers_of(const Peers *peers, guint index);

/* Appends the text of `source` from `start` to `end`, with the probes of the statements that begin in it, or,
 * if `with_end`, at its end. Calls go through the text in order, and each probe is written once. */
void peers_copy(Peers *peers, const Source *source, guint start, guint end, gboolean with_end, GString *out);
