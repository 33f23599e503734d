/* The candidates of a pass that came close, from which a second look grows patches of two edits. */
#pragma once

#include "patch/near_miss.h"
#include "validate/judgement.h"

typedef struct NearMisses NearMisses;

NearMisses *near_misses_new(void);
void near_misses_free(NearMisses *misses);

/* Copies what it needs of a judgement. */
void near_misses_note(NearMisses *misses, const Judgement *judgement);

/* The best of those above that priority, or NULL if there is none. `misses` owns them. Call it once. */
const Leads *near_misses_choose(NearMisses *misses, double least_priority);
