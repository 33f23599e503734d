/* One of several equal parts of some work. */
#pragma once

#include <glib.h>

typedef struct {
    guint index; /* from 0 */
    guint count; /* 0 for work that is not split */
} Shard;

/* Reads the value of --shard, "I/N" with I from 1; NULL is the whole. */
gboolean shard_parse(const char *text, Shard *shard, GError **error);

static inline gboolean shard_has(Shard shard, guint item) {
    return shard.count == 0 || item % shard.count == shard.index;
}
