/* Which candidate is a past fix, apart from what differs between two people who write the same one. */
#pragma once

#include "corpus/change.h"
#include "patch/candidate.h"

/* The one of the Candidates at `statement` that makes the change; or NULL. */
const Candidate *fix_among(const GPtrArray *candidates, const Change *change, const Node *statement);
