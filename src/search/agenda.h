/* The order of work: which candidate comes next. Locations are expanded only when their turn is near. */
#pragma once

#include "base/shard.h"
#include "search/preset.h"
#include "search/symptom.h"

typedef struct Agenda Agenda;

/* Borrows its arguments. `locations` is an array of Location, most suspicious first. Every shard expands
 * them all, so that each program falls to exactly one. */
Agenda *agenda_new(const Preset *preset, const GPtrArray *locations, const BugReport *report,
                   const Symptoms *symptoms, Shard shard);
void agenda_free(Agenda *agenda);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Agenda, agenda_free)

/* A new array of up to `count` next Candidates, which are the caller's. Their priorities fall, roughly. It is
 * empty when none is left, and may be cut short by the deadline. */
GPtrArray *agenda_take(Agenda *agenda, guint count, Deadline deadline, GError **error);

guint agenda_locations_opened(const Agenda *agenda);
