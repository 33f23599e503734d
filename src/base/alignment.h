/* Two sequences compared by the fewest removals and additions. */
#pragma once

#include <glib.h>

/* A longest stretch without a common item. Either side may be empty. */
typedef struct {
    guint old_first, old_end;
    guint new_first, new_end;
} Gap;

typedef gboolean (*SameItems)(gconstpointer data, guint old, guint new);

/* A new array of Gap, in order. Past 2,000 changes, all between the first and the last is one gap. */
GArray *align_items(guint old_count, guint new_count, SameItems are_same, gconstpointer data);

GArray *align_hashes(const guint64 *old, guint old_count, const guint64 *new, guint new_count);

/* How many items the gaps remove and add. */
guint gaps_size(const GArray *gaps);
