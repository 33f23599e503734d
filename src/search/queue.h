/* The order of work: which candidate comes next. Locations are expanded only when their turn is near. */
#pragma once

#include "base/shard.h"
#include "features/failure.h"
#include "search/preset.h"

typedef struct CandidateQueue CandidateQueue;

/* Borrows its arguments. `locations` is an array of Location, most suspicious first. Every shard expands
 * them all, so that each program falls to exactly one. */
CandidateQueue *candidate_queue_new(const Preset *preset, const GPtrArray *locations, const BugReport *report,
                                    const Symptoms *symptoms, Shard shard);
void candidate_queue_free(CandidateQueue *queue);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CandidateQueue, candidate_queue_free)

/* A new array of up to `count` next Candidates, which are the caller's. Their priorities fall, roughly. It is
 * empty when none is left, and may be cut short by the deadline. */
GPtrArray *candidate_queue_take(CandidateQueue *queue, guint count, Deadline deadline, GError **error);

guint candidate_queue_locations_opened(const CandidateQueue *queue);
