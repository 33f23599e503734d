/* The candidate queue: which comes next. A location is opened only when one of its candidates might. */
#pragma once

#include "base/deadline.h"
#include "base/shard.h"
#include "search/space.h"

typedef struct CandidateQueue CandidateQueue;

/* Borrows the space. Every shard opens all its locations, so that each program falls to exactly one. */
CandidateQueue *candidate_queue_new(const SearchSpace *space, Shard shard);
void candidate_queue_free(CandidateQueue *queue);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CandidateQueue, candidate_queue_free)

/* A new array that owns up to `count` next Candidates. Priorities never rise, unless it hurries. It is empty
 * when none is left, and may be cut short by the deadline. */
GPtrArray *candidate_queue_take(CandidateQueue *queue, guint count, Deadline deadline, GError **error);

/* The bound allows for evidence that few candidates meet, so by it hundreds of locations may be due before
 * the first test. From now on a good candidate above `least` does not wait for those that are unlikely to
 * beat it. */
void candidate_queue_hurry(CandidateQueue *queue, double least);

/* Takes a verdict's word that edits at this location bear on the failure: its other candidates come sooner,
 * though their priorities stay. */
void candidate_queue_favour(CandidateQueue *queue, const Location *location);

/* No candidate that is yet to come has a higher priority. */
double candidate_queue_frontier(const CandidateQueue *queue);

guint candidate_queue_locations_opened(const CandidateQueue *queue);
