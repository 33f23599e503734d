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

/* A new array that owns up to `count` next Candidates. Priorities never rise. It is empty when none is left,
 * and may be cut short by the deadline. */
GPtrArray *candidate_queue_take(CandidateQueue *queue, guint count, Deadline deadline, GError **error);

guint candidate_queue_locations_opened(const CandidateQueue *queue);
